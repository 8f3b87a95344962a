//! Any text is refused at a place in it, or prints as text that parses to the same program.
#![no_main]

mod support;

use kit::cps_basics::grader::Basics;
use kit::fae_cps::grader::Fae;
use support::{accepts, seed, valid};

libfuzzer_sys::fuzz_target!(
    init: seed(&[valid::kfae_programs(), valid::calls()]),
    |bytes: &[u8]| {
        accepts::kfae_program(bytes);
        accepts::interpreter_program::<Fae>(bytes);
        accepts::interpreter_program::<Basics>(bytes);
    }
);
