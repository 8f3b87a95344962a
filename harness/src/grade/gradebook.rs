//! `--gradebook`, for `grade` and `merge` alike.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use reductio_class::{Change, Filled, Mark, Matches, Naming, Time};
use reductio_text::Problem;

use super::feedback;
use super::folder::{GRADEBOOK, SUMMARY};
use super::results::{Assignment, ByHand, Grade, Lateness, Results, Status};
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

pub struct Gradebook {
    name: String,
    pub book: reductio_class::Gradebook,
}

/// A gradebook in which a class's rows have been found.
pub struct Matched {
    gradebook: Gradebook,
    matches: Matches,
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
        ensure!(
            exercises.iter().any(|exercise| exercise.max_score.as_f64() > 0.0),
            "the exercises are worth 0 points, so no score can be entered in {name}\n\
             help: give the cases points, or the exercises a weight above 0"
        );
        let exercises: Vec<_> = exercises.iter().map(|exercise| &*exercise.name).collect();
        let book = reductio_class::Gradebook::read(&bytes, self.column.as_deref(), &exercises);
        let book = book.map_err(|problem| refuse(&name, &problem))?;
        Ok(Some(Gradebook { name, book }))
    }
}

impl Gradebook {
    /// It renames the students whose file's name the gradebook shows how to split.
    pub fn find_rows(self, class: Vec<Naming>) -> Result<Matched> {
        let matches = self.book.find_rows(class).map_err(|problem| refuse(&self.name, &problem))?;
        Ok(Matched { gradebook: self, matches })
    }
}

impl Matched {
    pub fn times(&self) -> HashMap<String, Time> {
        self.gradebook.book.times(&self.matches)
    }

    pub fn fill(&self, results: &Results) -> Result<Filled> {
        let Matched { gradebook: Gradebook { name, book }, matches } = self;
        let grades: HashMap<_, _> =
            results.students.iter().map(|grade| (&*grade.student, grade)).collect();
        let max_score = results.setup.max_score().as_f64();
        let comment = |label: &str| feedback::line(grades[label]);
        let filled = book.fill(matches, |label| mark(grades[label]), comment, max_score);
        filled.map_err(|problem| refuse(name, &problem))
    }
}

fn refuse(name: &str, problem: &Problem) -> anyhow::Error {
    anyhow!(printable(&describe_problem(name, problem)).into_owned())
}

fn mark(grade: &Grade) -> Mark {
    let statuses = || grade.exercises.iter().map(|result| result.status);
    let (by_hand, lateness) = (grade.adjustment.by_hand, grade.adjustment.lateness);
    match grade.score {
        None if grade.has_grade() => Mark::Excused,
        None => Mark::NotGraded,
        Some(score) if by_hand == Some(ByHand::Score) => Mark::Score(score.as_f64()),
        Some(_) if lateness == Some(Lateness::Open) => Mark::PenaltyOpen,
        Some(_) if statuses().any(|status| status == Status::Unreadable) => Mark::Unreadable,
        Some(score) if statuses().all(|status| status == Status::Missing) => {
            by_hand.map_or(Mark::Missing, |_| Mark::Added(score.as_f64()))
        }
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
    if let Some(comments) = filled.comments {
        writeln!(text, "  feedback comments written: {comments}")?;
    }
    for person in &filled.comments_kept {
        writeln!(text, "  comment kept: {person} has one that reductio did not write")?;
    }
    Ok(())
}
