//! The outcome of a check, as data. Every format renders this one value, and
//! nothing secret about a hidden case is in it.

use std::fmt;

use reductio_text::Place;
use reference::Rule;
use serde::{Deserialize, Serialize};

use crate::kinds::{Explanation, Film};
use crate::points::Points;
use crate::registry::Exercise;

pub struct Report {
    pub exercises: Vec<ExerciseReport>,
}

pub struct ExerciseReport {
    pub exercise: &'static Exercise,
    /// The path of the student's file.
    pub file: String,
    /// Why nothing ran, if nothing did.
    pub problem: Option<Problem>,
    pub warnings: Option<String>,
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
    pub standing: Standing,
    pub verdict: Verdict,
    pub max_score: Points,
    pub divergence: Option<Divergence>,
    /// What the student's code printed.
    pub output: String,
    /// Where its cause stands in [`ExerciseReport::findings`].
    pub finding: Option<usize>,
}

/// The cases of one file of cases, or all the hidden ones.
pub struct Group<'a> {
    pub name: &'a str,
    pub cases: Vec<&'a CaseReport>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Public,
    Hidden,
    /// The student's own: checked, but worth no points.
    Own,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    WrongState,
    WrongResult,
    Todo,
    Panic,
    Timeout,
    Memory,
    Crash,
    CompileError,
    Missing,
}

#[derive(Clone, Copy, Debug)]
pub struct Divergence {
    pub step: Option<u64>,
    pub rule: Option<&'static Rule>,
}

#[derive(Clone, Copy)]
pub struct RuleReport {
    pub rule: &'static Rule,
    pub status: RuleStatus,
}

/// In order of precedence: what one trial shows can only raise a rule's status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RuleStatus {
    Unchecked,
    Ok,
    Todo,
    Wrong,
}

/// One cause of failure, shown on one example.
pub struct Finding {
    pub verdict: Verdict,
    pub rule: Option<&'static Rule>,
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
    pub film: Option<Film>,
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
        self.cases.iter().any(|case| case.standing != Standing::Own)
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
        format!("{}{}", self.verdict, self.divergence.map(|at| at.to_string()).unwrap_or_default())
    }
}

impl Counterexample {
    /// As TOML, to paste into a file of cases.
    pub fn as_case(&self, finding: &Finding) -> String {
        let rule = finding.rule.map_or("kept", |rule| rule.name).to_lowercase();
        let mark = &crate::hash::fingerprint([&self.program])[..4];
        let program = toml::Value::from(self.program.as_str());
        let steps = self.steps.map(|steps| format!("\nsteps = {steps}")).unwrap_or_default();
        format!("[[case]]\nname = \"{rule}_{mark}\"\nprogram = {program}{steps}")
    }
}

impl Finding {
    /// `wrong state at step 9, rule App2Cont`
    pub fn headline(&self) -> String {
        let at = Divergence { step: self.step, rule: self.rule };
        format!("{}{at}", self.verdict.in_words())
    }
}

impl Annotation {
    pub fn at(place: Place, message: String) -> Annotation {
        Annotation { place, message }
    }
}

impl Verdict {
    /// `wrong state`
    pub fn in_words(self) -> String {
        self.to_string().replace('-', " ")
    }

    /// Whether the code ran to an answer, and that was wrong.
    pub fn is_wrong_answer(self) -> bool {
        matches!(self, Verdict::WrongState | Verdict::WrongResult)
    }
}

/// What follows a verdict: ` at step 9, rule App2Cont`.
impl fmt::Display for Divergence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.step.map_or(Ok(()), |step| write!(f, " at step {step}"))?;
        self.rule.map_or(Ok(()), |rule| write!(f, ", rule {}", rule.name))
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl fmt::Display for RuleStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
