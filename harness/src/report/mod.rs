//! The outcome of a check, as data. Every format renders this one value, and
//! nothing secret about a hidden case is in it.

mod finding;
mod not_graded;
mod rule;
mod trace;
mod verdict;

use std::time::Duration;

use reductio_text::Place;
use serde::{Deserialize, Serialize};

pub use finding::{Contrast, Counterexample, Example, Explanation, Finding, Misconception, Zoom};
pub use kit::notation::{Alphabet, NamedPart, Numbering};
pub use not_graded::NotGraded;
pub use rule::{Divergence, Rule, RuleId, RuleReport, RuleStatus};
pub use trace::{Capture, Column, Entry, Goal, Line, Listing, Picture, Snapshot, Trace, TracedRun};
pub use verdict::Verdict;

use crate::common::points::Points;

pub struct Report {
    pub exercises: Vec<ExerciseReport>,
}

pub struct ExerciseReport {
    pub name: String,
    /// The path of the student's file.
    pub file: String,
    /// Why nothing ran, if nothing did.
    pub problem: Option<Problem>,
    pub warnings: Option<String>,
    /// What was overlooked so that the file could be graded.
    pub notes: Vec<String>,
    pub cases: Vec<CaseReport>,
    pub rules: Vec<RuleReport>,
    /// One for each cause of failure, the first to mend first.
    pub findings: Vec<Finding>,
    pub unchecked: Unchecked,
}

pub struct CaseReport {
    /// For a hidden case, a number in place of its group and name.
    pub id: String,
    /// The last part of the id.
    pub name: String,
    pub group: String,
    pub kind: CaseKind,
    pub verdict: Verdict,
    pub max_score: Points,
    pub divergence: Option<Divergence>,
    /// What the student's code printed.
    pub output: String,
    /// The wall time of all its tries. Only JUnit shows it, so that the other formats repeat.
    pub time: Duration,
    /// Where its cause stands in [`ExerciseReport::findings`].
    pub finding: Option<usize>,
}

/// The cases of one file of cases, or all the hidden ones.
pub struct Group<'a> {
    pub name: &'a str,
    pub cases: Vec<&'a CaseReport>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseKind {
    Public,
    Hidden,
    /// The student's own: checked, but worth no points.
    Own,
}

/// Why a file gave no program to run.
#[derive(Clone, Debug)]
pub struct Problem {
    pub verdict: Verdict,
    pub message: String,
    pub annotations: Vec<Annotation>,
}

/// A message about one place in the student's file.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub place: Place,
    pub message: String,
}

/// The cases that exist but were not run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unchecked {
    /// Left out by `--case`.
    pub filtered: usize,
    /// Kept back by the instructor.
    pub hidden: usize,
}

impl Report {
    pub fn score(&self) -> Points {
        self.exercises.iter().map(ExerciseReport::score).sum()
    }

    pub fn max_score(&self) -> Points {
        self.exercises.iter().map(ExerciseReport::max_score).sum()
    }

    pub fn passes(&self) -> bool {
        self.exercises.iter().all(ExerciseReport::passes)
    }
}

impl ExerciseReport {
    pub fn score(&self) -> Points {
        self.cases.iter().map(CaseReport::score).sum()
    }

    pub fn max_score(&self) -> Points {
        self.cases.iter().map(|case| case.max_score).sum()
    }

    pub fn passes(&self) -> bool {
        self.cases.iter().all(CaseReport::passes)
    }

    /// In the order of their first cases.
    pub fn groups(&self) -> Vec<Group<'_>> {
        let mut groups = Vec::<Group>::new();
        for case in &self.cases {
            match groups.iter_mut().find(|group| group.name == case.group) {
                Some(group) => group.cases.push(case),
                None => groups.push(Group { name: &case.group, cases: vec![case] }),
            }
        }
        groups
    }

    /// Whether no rule has been written yet.
    pub fn is_untouched(&self) -> bool {
        let is_written =
            |rule: &RuleReport| matches!(rule.status, RuleStatus::Ok | RuleStatus::Wrong);
        self.cases.iter().all(|case| case.verdict == Verdict::Todo)
            && !self.rules.iter().any(is_written)
    }
}

impl Group<'_> {
    pub fn is_scored(&self) -> bool {
        self.cases.iter().any(|case| case.kind != CaseKind::Own)
    }

    pub fn score(&self) -> Points {
        self.cases.iter().map(|case| case.score()).sum()
    }

    pub fn max_score(&self) -> Points {
        self.cases.iter().map(|case| case.max_score).sum()
    }
}

impl CaseReport {
    pub fn passes(&self) -> bool {
        self.verdict == Verdict::Pass
    }

    pub fn score(&self) -> Points {
        if self.passes() { self.max_score } else { Points::ZERO }
    }

    /// `wrong-state at step 9, rule App2Cont`
    pub fn outcome(&self) -> String {
        format!(
            "{}{}",
            self.verdict,
            self.divergence.as_ref().map(|at| at.to_string()).unwrap_or_default()
        )
    }
}

impl Annotation {
    pub fn at(place: Place, message: String) -> Annotation {
        Annotation { place, message }
    }
}
