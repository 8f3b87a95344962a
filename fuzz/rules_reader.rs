//! Any rules file is refused at places in it, or can be run.
#![no_main]

#[path = "../reference/rules/tests/rules/accepts.rs"]
mod accepts;
mod support;

libfuzzer_sys::fuzz_target!(
    init: support::seed(&[accepts::FILES.iter().map(|(_, text)| text.as_bytes().to_vec()).collect()]),
    |text: &str| accepts::file(text)
);
