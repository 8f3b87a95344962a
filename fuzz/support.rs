//! What the targets share with the seeded tests.
#![allow(dead_code)]

#[path = "../reference/tests/untrusted/accepts.rs"]
pub mod accepts;
#[path = "../reference/tests/untrusted/valid.rs"]
pub mod valid;

use std::fs;

/// Starts the target's corpus. From nothing, a fuzzer hardly ever reaches a whole state.
pub fn seed(inputs: &[Vec<Vec<u8>>]) {
    let corpus = concat!(env!("CARGO_MANIFEST_DIR"), "/corpus/", env!("CARGO_BIN_NAME"));
    fs::create_dir_all(corpus).unwrap();
    for (number, bytes) in inputs.iter().flatten().enumerate() {
        fs::write(format!("{corpus}/seed-{number}"), bytes).unwrap();
    }
}
