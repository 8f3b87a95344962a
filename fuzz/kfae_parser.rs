//! Any text is refused at a place in it, or prints as text that parses to the same program.
#![no_main]

#[allow(dead_code)]
#[path = "../reference/tests/kfae/untrusted.rs"]
mod untrusted;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    untrusted::program(bytes);
});
