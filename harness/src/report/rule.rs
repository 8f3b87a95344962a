//! An exercise's rules, and how each has fared.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// A rule's place among those of its exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub usize);

/// One case of an exercise's definition, and one stub of its skeleton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub name: Arc<str>,
    /// The rule as the handout states it.
    pub text: Arc<str>,
}

#[derive(Clone, Debug)]
pub struct Divergence {
    pub step: Option<u64>,
    pub rule: Option<Rule>,
}

pub struct RuleReport {
    pub rule: Rule,
    pub status: RuleStatus,
}

/// In order of precedence: what one run shows can only raise a rule's status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RuleStatus {
    Unchecked,
    Ok,
    Todo,
    Wrong,
}

/// What follows a verdict: ` at step 9, rule App2Cont`.
impl fmt::Display for Divergence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.step.map_or(Ok(()), |step| write!(f, " at step {step}"))?;
        self.rule.as_ref().map_or(Ok(()), |rule| write!(f, ", rule {}", rule.name))
    }
}

impl fmt::Display for RuleStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
