//! One student's row.

use reductio_class::{Layout, Naming, Person, ReturnAddress, Student};
use serde::{Deserialize, Serialize};

use super::exercise::{ExerciseGrade, Status};
use crate::common::points::Points;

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
    /// In the order of the setup's exercises. Empty if nothing was judged.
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
