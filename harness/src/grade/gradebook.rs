//! `--gradebook`, for `grade` and `merge` alike.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use reductio_class::{Filled, Mark};

use super::folder::GRADEBOOK;
use super::results::{Assignment, Results};
use crate::points::Points;
use crate::prose::count;
use crate::source::{describe_problem, read_text_bytes};

#[derive(clap::Args)]
#[group(id = "gradebook_options")]
pub struct Options {
    /// Fill in a copy of this Canvas gradebook or Moodle grading worksheet
    #[arg(long, value_name = "FILE")]
    pub gradebook: Option<PathBuf>,
    /// The gradebook's column to fill in, if there is more than one assignment
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    column: Option<String>,
}

pub struct Gradebook {
    name: String,
    book: reductio_class::Gradebook,
}

impl Options {
    /// Called before the grading, so that a wrong file wastes no time.
    pub fn read(&self, exercises: &[Assignment], out: &Path) -> Result<Option<Gradebook>> {
        let Some(path) = &self.gradebook else { return Ok(None) };
        let name = path.display().to_string();
        let bytes = read_text_bytes(path)?;
        let copy = out.join(GRADEBOOK).canonicalize().ok();
        ensure!(
            copy.is_none() || copy != path.canonicalize().ok(),
            "{name} is where the filled-in copy goes; keep your export outside that folder"
        );
        let exercises: Vec<_> = exercises.iter().map(|exercise| &*exercise.name).collect();
        let book = reductio_class::Gradebook::read(&bytes, self.column.as_deref(), &exercises);
        let book = book.map_err(|problem| anyhow!(describe_problem(&name, &problem)))?;
        Ok(Some(Gradebook { name, book }))
    }
}

impl Gradebook {
    pub fn fill(&self, results: &Results) -> Result<Filled> {
        let marks = results.students.iter().map(|grade| Mark {
            person: &grade.person,
            label: &grade.student,
            score: grade.score.map(Points::as_f64),
        });
        let (layout, max_score) = (results.setup.layout, results.setup.max_score().as_f64());
        let filled = self.book.fill(layout, &marks.collect::<Vec<_>>(), max_score);
        filled.map_err(|problem| anyhow!(describe_problem(&self.name, &problem)))
    }
}

/// Says what was written, and lists everyone who did not match.
pub fn describe(filled: &Filled) -> Result<String> {
    let mut text =
        format!("\nGradebook: {} in `{}`", count(filled.written, "score"), filled.column);
    match filled.scaled_to {
        Some(maximum) => writeln!(text, ", scaled to its maximum of {maximum}")?,
        None if filled.has_maximum => writeln!(text)?,
        None => writeln!(text, ", not scaled, since it states no maximum")?,
    }
    for student in &filled.left_out {
        writeln!(text, "  not entered: {student}")?;
    }
    for person in &filled.without_submission {
        writeln!(text, "  no submission, cell unchanged: {person}")?;
    }
    Ok(text)
}
