//! What each student gets back.

use std::fmt::Write;

use anyhow::Result;

use super::folder::{FEEDBACK, Folder};
use super::results::Grade;
use crate::prose::printable;

const TEXT: &str = ".txt";
/// Of every file that a student gets.
pub const ENDINGS: &[&str] = &[TEXT];

/// From the output folder.
pub fn path(grade: &Grade) -> String {
    format!("{FEEDBACK}/{}{TEXT}", grade.file_stem)
}

/// A student with no grade gets no file, and keeps no earlier one.
pub fn write(folder: &Folder, grade: &Grade) -> Result<()> {
    let Some(score) = grade.score else { return folder.remove(path(grade)) };
    let mut text = format!("{}: {score} of {} points\n", grade.student, grade.max_score);
    for note in &grade.notes {
        writeln!(text, "note: {note}")?;
    }
    for answer in &grade.exercises {
        write!(text, "\n{}", folder.judgement(&answer.judgement)?.feedback)?;
    }
    folder.write(path(grade), printable(&text).as_bytes())
}
