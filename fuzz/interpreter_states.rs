//! Whatever a worker sends as an interpreter's state is refused, or can be printed,
//! diagnosed and sent again.
#![no_main]

mod support;

use kit::cps_basics::grader::Basics;
use kit::exceptions::grader::Exceptions;
use kit::fae_cps::grader::Fae;
use support::{accepts, seed, valid};

libfuzzer_sys::fuzz_target!(
    init: seed(&[
        valid::interpreter_states::<Basics>(),
        valid::interpreter_states::<Fae>(),
        valid::interpreter_states::<Exceptions>(),
    ]),
    |bytes: &[u8]| {
        accepts::interpreter_state::<Basics>(bytes, "fib(3)");
        accepts::interpreter_state::<Fae>(bytes, "(x => x)(1)");
        accepts::interpreter_state::<Exceptions>(bytes, "try raise(1) catch (x) x");
    }
);
