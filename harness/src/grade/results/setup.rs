//! What a whole run has in common.

use reductio_class::Layout;
use serde::{Deserialize, Serialize};

use crate::common::points::Points;
use crate::course::late::LatePolicy;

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

impl Setup {
    pub fn max_score(&self) -> Points {
        self.exercises.iter().map(|exercise| exercise.max_score).sum()
    }
}
