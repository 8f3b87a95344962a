//! Whatever a worker sends is refused, or can be printed and sent again.
#![no_main]

use kit::flow::grader::{abridged, decode, encode};

#[allow(dead_code)]
#[path = "../reference/tests/kfae/untrusted.rs"]
mod untrusted;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    untrusted::reply(bytes);
    untrusted::state(bytes);
    if let Some(term) = decode(bytes) {
        assert!(abridged(&term, 160).len() < 2000);
        assert_eq!(decode(&encode(&term)), Some(term));
    }
});
