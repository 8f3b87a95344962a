//! The known wrong answers, and what a suite makes of each.

use anyhow::{Result, bail};
use serde::Deserialize;
use toml::Spanned;

use crate::common::source::Source;
use crate::exercise::Exercise;
use crate::judge::{Depth, Options, Parallelism, PreparedSuite};
use crate::languages::{Compiler, Submission};
use crate::report::RuleStatus;

pub struct Mistake {
    pub name: String,
    /// The one rule that must be blamed.
    pub rule: String,
    /// The hint that must be given, or `None` if none must be.
    pub misconception: Option<String>,
    submission: Submission,
}

/// How a mistake fared.
pub struct Audited {
    pub mistake: Mistake,
    pub failing_cases: usize,
    pub blamed: Vec<String>,
    pub hinted: Vec<String>,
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
        let path = format!("reference/mistakes/{}.toml", exercise.name);
        let source = Source::new(&path, reductio_course::text(&path));
        let apply = |code: String, Edit { replace, with }: &Edit| {
            if code.matches(replace.get_ref()).count() != 1 {
                return Err(source.error(replace.span(), "this must occur once in the solution"));
            }
            Ok(code.replace(replace.get_ref(), with))
        };
        let Submission { name: file, content } = Submission::solution(exercise);
        let solution = String::from_utf8(content.unwrap_or_default())?;
        let mistake = |Written { name, rule, misconception, edits }| {
            let code = edits.iter().try_fold(solution.to_string(), apply)?;
            let submission = Submission::of_text(&file, &code);
            Ok(Mistake { name, rule, misconception, submission })
        };
        source.parse_toml::<File>()?.mistake.into_iter().map(mistake).collect()
    }

    pub fn audit(self, suite: &PreparedSuite, compiler: &Compiler) -> Result<Audited> {
        let submission = &self.submission;
        let built = compiler.build(&suite.exercise, submission)?;
        let Ok(executable) = &built else {
            // Failing every case for that reason would prove nothing about the cases.
            bail!("the mistake `{}` of {} cannot be built", self.name, suite.exercise.name);
        };
        let report = suite.judge(
            &submission.name,
            &built,
            Options { depth: Depth::Findings, parallelism: Parallelism::OneThread },
        )?;
        let is_faulted = |status| matches!(status, RuleStatus::Wrong | RuleStatus::Todo);
        let faulted = report.rules.iter().filter(|row| is_faulted(row.status));
        let findings = || report.findings.iter();
        let hints = findings().filter_map(|finding| finding.explanation.misconception.as_ref());
        let mut hinted: Vec<_> = hints.map(|hint| hint.name.clone()).collect();
        hinted.sort_unstable();
        hinted.dedup();
        Ok(Audited {
            failing_cases: report.cases.iter().filter(|case| !case.passes()).count(),
            blamed: faulted.map(|row| row.rule.name.to_string()).collect(),
            hinted,
            smallest: findings().filter_map(|one| Some(one.smallest.as_ref()?.nodes)).max(),
            needs_states: !report.passes() && suite.passes_on_results(executable)?,
            mistake: self,
        })
    }
}

impl Audited {
    pub fn is_caught(&self) -> bool {
        self.failing_cases > 0
    }

    pub fn is_misblamed(&self) -> bool {
        self.is_caught() && self.blamed != [&*self.mistake.rule]
    }

    pub fn is_mishinted(&self) -> bool {
        self.is_caught() && self.hinted != self.mistake.misconception.as_slice()
    }
}
