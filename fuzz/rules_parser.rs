//! In the notation of any example, any text is refused at a place in it, or runs.
#![no_main]

#[allow(dead_code)]
#[path = "../reference/rules/tests/rules/accepts.rs"]
mod accepts;
mod support;

use std::sync::LazyLock;

use rules::Semantics;

static EXAMPLES: LazyLock<Vec<Semantics>> = LazyLock::new(|| {
    accepts::FILES.iter().map(|(_, text)| Semantics::new(rules::check(text).unwrap())).collect()
});

libfuzzer_sys::fuzz_target!(
    init: support::seed(&[support::valid::kfae_programs()]),
    |text: &str| EXAMPLES.iter().for_each(|semantics| accepts::program(semantics, text))
);
