//! A class's grades, as data. This is the format of `results.json`.
//!
//! Nothing here depends on the time, the machine's load or where a folder lies, so equal inputs
//! give equal bytes.

mod exercise;
mod row;
mod setup;

use std::path::Path;

use anyhow::{Result, ensure};
use serde::Deserialize;

pub use exercise::{Alternative, ExerciseGrade, Outcome, Status};
pub use row::{Adjustment, ByHand, Grade, Lateness};
pub use setup::{Assignment, Safety, Setup, Tool};

use super::shard::Share;
use crate::common::files::read_json;

pub const SCHEMA: u32 = 1;

#[derive(Deserialize)]
pub struct Results {
    pub setup: Setup,
    /// `None` for a whole class.
    pub shard: Option<Share>,
    /// In order of label.
    pub students: Vec<Grade>,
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
