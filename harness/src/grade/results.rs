//! A class's grades, as data. This is the format of `results.json`.
//!
//! Nothing here depends on the time, the machine's load or where a folder lies, so equal inputs
//! give equal bytes.

use std::fmt;

use reductio_class::{Layout, Naming, Person};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::shard::Share;
use crate::common::points::Points;

pub const SCHEMA: u32 = 1;

#[derive(Deserialize)]
pub struct Results {
    pub setup: Setup,
    /// `None` for a whole class.
    pub shard: Option<Share>,
    /// In order of label.
    pub students: Vec<Grade>,
}

/// All that decides a grade, besides the student's files.
#[derive(Clone, Serialize, Deserialize)]
pub struct Setup {
    pub tool: Tool,
    pub settings_sha256: String,
    pub exercises: Vec<Assignment>,
    pub layout: Layout,
    pub safety: Safety,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Tool {
    pub version: String,
    /// Of the program, which holds the kit and the reference.
    pub sha256: String,
    /// The version of each that the class needed.
    #[serde(rename = "rustc")]
    pub compiler: String,
}

/// An exercise as it was set.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    pub name: String,
    pub max_score: Points,
    /// Empty in the results of releases that did not record it.
    #[serde(default)]
    pub definition_sha256: String,
    pub cases_sha256: String,
}

/// What the instructor chose to go on despite. Both are empty in a safe run.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Safety {
    pub missing_protections: Vec<String>,
    /// What graded code could have read: `cases`, `submissions` and so on.
    pub exposed: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Grade {
    /// Unique in the class.
    pub student: String,
    #[serde(flatten)]
    pub person: Person,
    pub late: bool,
    pub status: Status,
    /// `None` if the machine failed, which is not a zero.
    pub score: Option<Points>,
    pub max_score: Points,
    /// The name of the student's files in `feedback/`, without an extension.
    pub file_stem: String,
    pub notes: Vec<String>,
    /// The exercises that were left out because few besides this student worked on them.
    #[serde(default, rename = "strays")]
    pub uncounted: Vec<String>,
    /// In the order of [`Setup::exercises`]. Empty if there is no score.
    pub exercises: Vec<ExerciseGrade>,
}

/// One student's work on one exercise.
#[derive(Clone, Serialize, Deserialize)]
pub struct ExerciseGrade {
    pub name: String,
    pub status: Status,
    /// The path within the submission, and the hash that `sha256sum` gives.
    pub file: Option<String>,
    pub sha256: Option<String>,
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The name of its [`Judgement`](super::judgement::Judgement) in the output folder.
    pub judgement: String,
    /// The student's other files that might have been graded.
    #[serde(default, rename = "rivals")]
    pub alternatives: Vec<Alternative>,
    /// What is uncertain about the choice of the file, whatever the others score.
    #[serde(default)]
    pub doubts: Vec<String>,
    /// The exercise as `check --format json` gives it. It is loaded only to be written.
    #[serde(skip_deserializing)]
    pub report: Option<Box<RawValue>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Alternative {
    pub file: String,
    pub score: Points,
    pub judgement: String,
}

/// As much of a report as the class summary needs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Outcome {
    pub score: Points,
    pub wrong_rules: Vec<String>,
    pub todo_rules: Vec<String>,
    pub misconceptions: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// The cases were run, whatever came of them.
    Graded,
    /// Some of the exercises were graded, and others not.
    Partial,
    CompileError,
    Missing,
    /// The file may be in a damaged archive, behind a link, or beyond a cap.
    Unreadable,
    /// The machine's fault.
    Error,
}

impl Setup {
    pub fn max_score(&self) -> Points {
        self.exercises.iter().map(|exercise| exercise.max_score).sum()
    }
}

impl Grade {
    pub fn naming(&mut self, layout: Layout) -> Naming<'_> {
        let Grade { person, student, file_stem, .. } = self;
        Naming { layout, person, label: student, file_stem }
    }

    /// The names of all the judgements that it rests on.
    pub fn judgements(&self) -> impl Iterator<Item = &str> {
        let others = self.exercises.iter().flat_map(|it| &it.alternatives).map(|it| &*it.judgement);
        self.exercises.iter().map(|it| &*it.judgement).chain(others)
    }
}

impl Status {
    /// The status of a student whose exercises have these.
    pub fn overall(per_exercise: &[ExerciseGrade]) -> Status {
        let statuses = || per_exercise.iter().map(|result| result.status);
        match statuses().filter(|&status| status == Status::Graded).count() {
            all if all == per_exercise.len() => Status::Graded,
            0 if statuses().any(|status| status == Status::Unreadable) => Status::Unreadable,
            0 => statuses().min().unwrap_or(Status::Missing),
            _ => Status::Partial,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
