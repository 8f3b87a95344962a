//! The known wrong answers, and what a suite makes of each.

use anyhow::{Result, bail};
use serde::Deserialize;
use toml::Spanned;

use super::marking;
use crate::build::{Compiler, Submission};
use crate::exam::{Exam, Spread};
use crate::registry::Exercise;
use crate::report::RuleStatus;
use crate::source::Source;

pub struct Mistake {
    pub name: String,
    /// The one rule that must be blamed.
    pub rule: String,
    /// The hint that must be given, or `None` if none must be.
    pub misconception: Option<String>,
    code: String,
}

/// How a mistake fared.
pub struct Fate {
    pub mistake: Mistake,
    pub failing_cases: usize,
    pub blamed: Vec<&'static str>,
    pub hinted: Vec<&'static str>,
    /// The size of its counterexample, in syntax nodes.
    pub smallest: Option<u64>,
    /// Whether it is caught, but would not be if only outcomes were judged.
    pub needs_states: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    mistake: Vec<Written>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    name: String,
    rule: String,
    misconception: Option<String>,
    edits: Vec<Edit>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Edit {
    replace: Spanned<String>,
    with: String,
}

impl Mistake {
    pub fn all(exercise: &Exercise) -> Result<Vec<Mistake>> {
        let source = Source::new(format!("mistakes/{}.toml", exercise.name), exercise.mistakes());
        let apply = |code: String, Edit { replace, with }: &Edit| {
            if code.matches(replace.get_ref()).count() != 1 {
                return Err(source.error(replace.span(), "this must occur once in the solution"));
            }
            Ok(code.replace(replace.get_ref(), with))
        };
        let solution = exercise.solution();
        let mistake = |Written { name, rule, misconception, edits }| {
            let code = edits.iter().try_fold(solution.to_string(), apply)?;
            Ok(Mistake { name, rule, misconception, code })
        };
        source.parse_toml::<File>()?.mistake.into_iter().map(mistake).collect()
    }

    pub fn sit(self, exam: &Exam, compiler: &Compiler) -> Result<Fate> {
        let submission = Submission::of_text(exam.exercise.file_name(), &self.code);
        let built = compiler.build(exam.exercise, &submission)?;
        let Ok(program) = &built else {
            // Failing every case for that reason would prove nothing about the cases.
            bail!("the mistake `{}` of {} cannot be built", self.name, exam.exercise.name);
        };
        let report = exam.mark(&submission.name, &built, marking(Spread::OneThread))?;
        let is_faulted = |status| matches!(status, RuleStatus::Wrong | RuleStatus::Todo);
        let faulted = report.rules.iter().filter(|row| is_faulted(row.status));
        let findings = || report.findings.iter();
        let hints = findings().filter_map(|finding| finding.explanation.misconception);
        let mut hinted: Vec<_> = hints.map(|hint| hint.name).collect();
        hinted.sort_unstable();
        hinted.dedup();
        Ok(Fate {
            failing_cases: report.cases.iter().filter(|case| !case.passes()).count(),
            blamed: faulted.map(|row| row.rule.name).collect(),
            hinted,
            smallest: findings().filter_map(|one| Some(one.smallest.as_ref()?.nodes)).max(),
            needs_states: !report.passes() && exam.passes_on_results(program)?,
            mistake: self,
        })
    }
}

impl Fate {
    pub fn is_caught(&self) -> bool {
        self.failing_cases > 0
    }

    pub fn is_misblamed(&self) -> bool {
        self.is_caught() && self.blamed != [&self.mistake.rule]
    }

    pub fn is_mishinted(&self) -> bool {
        self.is_caught() && self.hinted != self.mistake.misconception.as_slice()
    }
}
