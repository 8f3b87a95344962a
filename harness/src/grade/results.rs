//! A class's grades, as data. This is the format of `results.json`.
//!
//! Nothing here depends on the time, the machine's load or where a folder lies, so equal inputs
//! give equal bytes.

use std::fmt;
use std::path::Path;

use anyhow::{Result, ensure};
use reductio_class::{HandedIn, Layout, Naming, Person, ReturnAddress, Student};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::shard::Share;
use crate::common::files::read_json;
use crate::common::points::Points;
use crate::course::late::LatePolicy;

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
    /// Of the first download.
    pub layout: Layout,
    pub safety: Safety,
    #[serde(default)]
    pub late: Option<LatePolicy>,
    /// The layout of each download and section. Earlier releases wrote none.
    #[serde(default)]
    pub downloads: Vec<Layout>,
    /// Sentences on the names that are in several downloads.
    #[serde(default)]
    pub namesakes: Vec<String>,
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
    /// Of the download that `person` is from.
    #[serde(default)]
    pub layout: Layout,
    /// Whether the platform marks the graded work as late.
    pub late: bool,
    pub status: Status,
    /// The final score. `None` if the machine failed or the student is excused, and not a zero.
    pub score: Option<Points>,
    pub max_score: Points,
    /// The sum of the exercises' scores.
    #[serde(default)]
    pub raw_score: Option<Points>,
    #[serde(flatten)]
    pub adjustment: Adjustment,
    /// The name of the student's files in `feedback/`, without an extension.
    pub file_stem: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub return_address: Option<ReturnAddress>,
    pub notes: Vec<String>,
    /// The exercises that were left out because few besides this student worked on them.
    #[serde(default, rename = "strays")]
    pub uncounted: Vec<String>,
    /// In the order of [`Setup::exercises`]. Empty if nothing was judged.
    pub exercises: Vec<ExerciseGrade>,
}

/// What lies between the raw score and the final one.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Adjustment {
    /// `None` if it is open, or there is no raw score.
    pub penalty: Option<Points>,
    /// `None` if no policy applies.
    pub lateness: Option<Lateness>,
    pub days_late: Option<u32>,
    pub by_hand: Option<ByHand>,
    /// For the student too.
    pub explanation: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Lateness {
    OnTime,
    Late,
    /// By the platform's mark, which has no time.
    MarkedLate,
    /// The penalty depends on a time that is not known.
    Open,
    /// Nothing says whether it is late.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ByHand {
    Score,
    Add,
}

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

impl Results {
    pub fn read(file: &Path) -> Result<Results> {
        #[derive(Deserialize)]
        struct Versioned {
            schema: u32,
        }
        let (shown, Versioned { schema }) = (file.display(), read_json(file)?);
        ensure!(schema == SCHEMA, "{shown} was written by a newer reductio; use that one");
        let mut results: Results = read_json(file)?;
        for grade in &mut results.students {
            // These become paths.
            let mut names = grade.judgements().chain([&*grade.file_stem]);
            ensure!(!names.any(|name| name.contains(['/', '\\', ':'])), "{shown} is damaged");
            drop(names);
            // Earlier releases adjusted no score, and read one download.
            if results.setup.downloads.is_empty() {
                (grade.raw_score, grade.layout) = (grade.score, results.setup.layout);
            }
        }
        Ok(results)
    }

    /// Whether any report need show more than the raw scores.
    pub fn is_adjusted(&self) -> bool {
        self.setup.late.is_some() || self.students.iter().any(Grade::is_adjusted)
    }
}

impl Setup {
    pub fn max_score(&self) -> Points {
        self.exercises.iter().map(|exercise| exercise.max_score).sum()
    }
}

impl Grade {
    /// A row that says no more than who it is.
    pub fn ungraded(student: &Student, max_score: Points) -> Grade {
        Grade {
            student: student.label.clone(),
            person: student.person.clone(),
            layout: student.layout,
            late: student.is_marked_late(),
            status: Status::Error,
            score: None,
            max_score,
            raw_score: None,
            adjustment: Adjustment::default(),
            file_stem: student.file_stem.clone(),
            return_address: student.return_address.clone(),
            notes: Vec::new(),
            uncounted: Vec::new(),
            exercises: Vec::new(),
        }
    }

    pub fn naming(&mut self) -> Naming<'_> {
        let Grade { layout, person, student, file_stem, .. } = self;
        Naming { layout: *layout, person, label: student, file_stem }
    }

    pub fn has_grade(&self) -> bool {
        self.score.is_some() || self.status == Status::Excused
    }

    /// False for a row that only an exception made.
    pub fn was_in_a_download(&self) -> bool {
        !self.exercises.is_empty() || self.raw_score.is_none()
    }

    pub fn is_adjusted(&self) -> bool {
        self.adjustment.lateness.is_some() || !self.adjustment.explanation.is_empty()
    }

    /// The final score, or why there is none.
    pub fn outcome(&self) -> String {
        let without = if self.has_grade() { "excused" } else { "no grade" };
        self.score.map_or(without.to_owned(), |score| score.to_string())
    }

    /// The raw score, the penalty and the final score, for people.
    pub fn breakdown(&self) -> [String; 3] {
        let open = if self.adjustment.lateness == Some(Lateness::Open) { "open" } else { "none" };
        let shown =
            |points: Option<Points>, or: &str| points.map_or(or.to_owned(), |it| it.to_string());
        [shown(self.raw_score, "none"), shown(self.adjustment.penalty, open), self.outcome()]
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
