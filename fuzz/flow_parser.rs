//! Any text is refused at a place in it, or prints as text that parses to the same program.
#![no_main]

mod support;

use kit::exceptions::grader::Exceptions;
use support::{accepts, seed, valid};

libfuzzer_sys::fuzz_target!(
    init: seed(&[valid::flow_programs()]),
    |bytes: &[u8]| {
        accepts::flow_program(bytes);
        accepts::interpreter_program::<Exceptions>(bytes);
    }
);
