//! Any text is refused at a place in it, or prints as text that parses to the same program.
#![no_main]

#[allow(dead_code)]
#[path = "../reference/tests/untrusted/accepts.rs"]
mod accepts;

use kit::cps_basics::grader::Basics;
use kit::fae_cps::grader::Fae;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    accepts::kfae_program(bytes);
    accepts::interpreter_program::<Fae>(bytes);
    accepts::interpreter_program::<Basics>(bytes);
});
