//! Whatever a worker sends as a reply, a machine's state or a term is refused, or can
//! be printed and sent again.
#![no_main]

#[allow(dead_code)]
#[path = "../reference/tests/untrusted/accepts.rs"]
mod accepts;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    accepts::reply(bytes);
    accepts::kfae_state(bytes);
    accepts::flow_term(bytes);
});
