//! From the constant tables of the shipped exercises to the pipeline's values.

use crate::report::{Misconception, Rule, RuleId};

pub fn rules(table: &[reference::Rule]) -> Vec<Rule> {
    table.iter().map(|rule| Rule { name: rule.name.into(), text: rule.text.into() }).collect()
}

pub fn rule_id(table: &[reference::Rule], name: &str) -> Option<RuleId> {
    table.iter().position(|rule| rule.name == name).map(RuleId)
}

pub fn misconception(known: &reference::Misconception) -> Misconception {
    Misconception { name: known.name.to_owned(), hint: known.hint.to_owned() }
}
