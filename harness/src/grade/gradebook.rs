//! `--gradebook`, for `grade` and `merge` alike.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use reductio_class::{Change, Filled, Mark, Matches, Naming};

use super::folder::{GRADEBOOK, SUMMARY};
use super::results::{Assignment, Grade, Results, Status};
use crate::common::prose::{count, printable};
use crate::common::source::{describe_problem, read_text_bytes};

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

/// A gradebook in which a class's rows have been found.
pub struct Gradebook {
    name: String,
    book: reductio_class::Gradebook,
    matches: Matches,
}

impl Options {
    /// Called before the grading, so that a wrong file wastes no time. It renames the students
    /// whose file's name the gradebook shows how to split.
    pub fn read(
        &self,
        exercises: &[Assignment],
        class: Vec<Naming>,
        out: &Path,
    ) -> Result<Option<Gradebook>> {
        let Some(path) = &self.gradebook else { return Ok(None) };
        let name = path.display().to_string();
        let bytes = read_text_bytes(path)?;
        let copy = out.join(GRADEBOOK).canonicalize().ok();
        ensure!(
            copy.is_none() || copy != path.canonicalize().ok(),
            "{name} is where the filled-in copy goes; keep your export outside that folder"
        );
        ensure!(
            exercises.iter().any(|exercise| exercise.max_score.as_f64() > 0.0),
            "the exercises are worth 0 points, so no score can be entered in {name}\n\
             help: give the cases points, or the exercises a weight above 0"
        );
        let exercises: Vec<_> = exercises.iter().map(|exercise| &*exercise.name).collect();
        let book = reductio_class::Gradebook::read(&bytes, self.column.as_deref(), &exercises);
        let refuse = |it| anyhow!(printable(&describe_problem(&name, &it)).into_owned());
        let book = book.map_err(refuse)?;
        let matches = book.find_rows(class).map_err(refuse)?;
        Ok(Some(Gradebook { name, book, matches }))
    }
}

impl Gradebook {
    pub fn fill(&self, results: &Results) -> Result<Filled> {
        let Gradebook { name, book, matches } = self;
        let marks: HashMap<_, _> =
            results.students.iter().map(|grade| (&*grade.student, mark(grade))).collect();
        let max_score = results.setup.max_score().as_f64();
        let filled = book.fill(matches, |label| marks[label], max_score);
        filled.map_err(|problem| anyhow!(describe_problem(name, &problem)))
    }
}

fn mark(grade: &Grade) -> Mark {
    let statuses = || grade.exercises.iter().map(|result| result.status);
    match grade.score {
        None => Mark::NotGraded,
        Some(_) if statuses().any(|status| status == Status::Unreadable) => Mark::Unreadable,
        Some(_) if statuses().all(|status| status == Status::Missing) => Mark::Missing,
        Some(score) => Mark::Score(score.as_f64()),
    }
}

/// Says what was written, and lists everyone who did not match. Of the cells that were blank,
/// it lists at most `most_blanks`.
pub fn describe(text: &mut String, filled: &Filled, most_blanks: usize) -> Result<()> {
    write!(text, "\nGradebook: {} in `{}`", count(filled.written, "score"), filled.column)?;
    match filled.scaled_to {
        Some(maximum) => writeln!(text, ", scaled to its maximum of {maximum}")?,
        None if filled.has_maximum => writeln!(text)?,
        None => writeln!(text, ", not scaled, since it states no maximum")?,
    }
    let (blanks, replaced): (Vec<_>, Vec<_>) =
        filled.changes.iter().partition(|change| change.old.is_empty());
    for Change { person, new, .. } in blanks.iter().take(most_blanks) {
        writeln!(text, "  entered: {person}, blank -> {new}")?;
    }
    if blanks.len() > most_blanks {
        writeln!(text, "  entered: {} more, listed in {SUMMARY}", blanks.len() - most_blanks)?;
    }
    for Change { person, old, new } in replaced {
        writeln!(text, "  changed: {person}, {old} -> {new}")?;
    }
    for student in &filled.left_out {
        writeln!(text, "  not entered: {student}")?;
    }
    for person in &filled.without_submission {
        writeln!(text, "  no submission, cell unchanged: {person}")?;
    }
    Ok(())
}
