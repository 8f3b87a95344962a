//! What came of one exercise.

use std::fmt;

use reductio_class::HandedIn;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::common::points::Points;

/// One student's work on one exercise.
#[derive(Clone, Serialize, Deserialize)]
pub struct ExerciseGrade {
    pub name: String,
    pub status: Status,
    /// The path within the submission, and the hash that `sha256sum` gives.
    pub file: Option<String>,
    pub sha256: Option<String>,
    #[serde(default, skip_serializing_if = "HandedIn::is_unknown")]
    pub handed_in: HandedIn,
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The name of its [`Judgement`](crate::grade::judgement::Judgement) in the output folder.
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
    #[serde(default, skip_serializing_if = "HandedIn::is_unknown")]
    pub handed_in: HandedIn,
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
    Excused,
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
