//! Whatever a worker sends as a reply, a machine's state or a term is refused, or can
//! be printed and sent again.
#![no_main]

mod support;

use support::{accepts, seed, valid};

libfuzzer_sys::fuzz_target!(
    init: seed(&[
        valid::replies().iter().map(accepts::without_length).collect(),
        valid::kfae_states(),
        valid::flow_terms(),
        valid::translations(),
    ]),
    |bytes: &[u8]| {
        accepts::reply(bytes);
        accepts::kfae_state(bytes);
        accepts::flow_term(bytes);
        accepts::translation(bytes);
    }
);
