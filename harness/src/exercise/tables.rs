//! From the constant tables of the shipped exercises to the pipeline's values.

use crate::report::{Misconception, Rule, RuleId};

pub fn rules(table: &[reference::Rule]) -> Vec<Rule> {
    table.iter().map(|rule| Rule { name: rule.name.into(), text: rule.text.into() }).collect()
}

pub fn rule_id(table: &[reference::Rule], name: &str) -> Option<RuleId> {
    table.iter().position(|rule| rule.name == name).map(RuleId)
}

/// The sizes of so many random programs. The small come first, since the first to fail is shown.
pub fn sizes(programs: usize, largest: usize) -> impl Iterator<Item = usize> {
    (1..=programs).map(move |number| (largest * (programs + 3 * number)).div_ceil(4 * programs))
}

pub fn misconception(known: &reference::Misconception) -> Misconception {
    Misconception { name: known.name.to_owned(), hint: known.hint.to_owned() }
}
