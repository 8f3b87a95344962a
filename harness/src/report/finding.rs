//! One cause of failure, and its explanation.

use kit::notation::{NamedPart, Numbering};

use super::rule::{Divergence, Rule};
use super::trace::Trace;
use super::verdict::Verdict;
use crate::common::hash::fingerprint;

/// One cause of failure, shown on one example.
pub struct Finding {
    pub verdict: Verdict,
    pub rule: Option<Rule>,
    pub step: Option<u64>,
    /// The line of the student's file that panicked.
    pub line: Option<u32>,
    /// `None` for a rule that was found wrong alone, since no case gets as far.
    pub example: Option<Example>,
    /// How many cases fail for this cause.
    pub cases: usize,
    pub explanation: Explanation,
    pub smallest: Option<Counterexample>,
    /// The steps around the fault, where they were asked for.
    pub trace: Option<Trace>,
}

pub struct Example {
    pub id: String,
    /// What `trace --case` takes. A generated program has no such name.
    pub name: Option<String>,
    /// Abridged if it is long.
    pub program: String,
    /// The case author's.
    pub hint: Option<String>,
    pub output: String,
}

pub struct Counterexample {
    pub program: String,
    pub nodes: u64,
    /// Set if the program does not end, and was compared for this many steps.
    pub steps: Option<u64>,
}

/// What a student is shown, once for each cause.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// The part of the program that is at fault, where that says more than a state.
    pub subterm: Option<String>,
    pub before: Option<String>,
    pub contrast: Option<Contrast>,
    pub zoom: Option<Zoom>,
    /// The names used above.
    pub definitions: Vec<NamedPart>,
    /// For a trace of the same fault, so that its σ₀ is the σ₀ above.
    pub numbering: Numbering,
    /// Whole sentences.
    pub notes: Vec<String>,
    pub misconception: Option<Misconception>,
}

/// What a wrong answer shows the student to have misunderstood.
#[derive(Clone, Debug)]
pub struct Misconception {
    /// In kebab case. Class summaries group students by it.
    pub name: String,
    pub hint: String,
}

#[derive(Clone, Debug)]
pub struct Contrast {
    pub expected: String,
    pub yours: String,
}

/// The differing part, where the whole hides it.
#[derive(Clone, Debug)]
pub struct Zoom {
    /// The way to it, from the outside in.
    pub path: Vec<String>,
    pub contrast: Contrast,
}

impl Counterexample {
    /// As TOML, to paste into a file of cases.
    pub fn as_case(&self, finding: &Finding) -> String {
        let rule = finding.rule.as_ref().map_or("kept", |rule| &rule.name).to_lowercase();
        let mark = &fingerprint([&self.program])[..4];
        let program = toml::Value::from(self.program.as_str());
        let steps = self.steps.map(|steps| format!("\nsteps = {steps}")).unwrap_or_default();
        format!("[[case]]\nname = \"{rule}_{mark}\"\nprogram = {program}{steps}")
    }
}

impl Finding {
    /// `wrong state at step 9, rule App2Cont`
    pub fn headline(&self) -> String {
        let at = Divergence { step: self.step, rule: self.rule.clone() };
        format!("{}{at}", self.verdict.in_words())
    }
}
