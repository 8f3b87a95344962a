//! Any text is refused at a place in it, or prints as text that parses to the same program.
#![no_main]

#[allow(dead_code)]
#[path = "../reference/tests/untrusted/accepts.rs"]
mod accepts;

use kit::exceptions::grader::Exceptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    accepts::flow_program(bytes);
    accepts::interpreter_program::<Exceptions>(bytes);
});
