//! What each student gets back.

use std::fmt::Write;

use anyhow::Result;

use super::folder::{FEEDBACK, OutputFolder, PAGE, TEXT};
use super::results::Grade;
use crate::common::prose::printable;
use crate::render::html;

/// From the output folder.
pub fn path(grade: &Grade) -> String {
    format!("{FEEDBACK}/{}{TEXT}", grade.file_stem)
}

pub fn page_path(grade: &Grade) -> String {
    format!("{FEEDBACK}/{}{PAGE}", grade.file_stem)
}

/// A student with no grade gets no file, and keeps no earlier one.
pub fn write(folder: &OutputFolder, grade: &Grade) -> Result<()> {
    if !grade.has_grade() {
        return folder.remove(path(grade)).and(folder.remove(page_path(grade)));
    }
    let mut text = match grade.score {
        Some(score) => format!("{}: {score} of {} points\n", grade.student, grade.max_score),
        None => format!("{}: excused\n", grade.student),
    };
    let [raw, penalty, last] = grade.breakdown();
    let breakdown = format!("raw score {raw}, late penalty {penalty}, final score {last}");
    let breakdown = (grade.is_adjusted() && grade.score.is_some()).then_some(breakdown);
    let notes = grade.adjustment.explanation.iter().chain(&grade.notes).cloned();
    let notes: Vec<_> = breakdown.into_iter().chain(notes).collect();
    for note in &notes {
        writeln!(text, "note: {note}")?;
    }
    let mut sections = Vec::new();
    for result in &grade.exercises {
        let judgement = folder.judgement(&result.judgement)?;
        write!(text, "\n{}", judgement.feedback)?;
        sections.push(judgement.page);
    }
    let page = html::student_page(&grade.student, grade.score, grade.max_score, &notes, &sections);
    folder.write(page_path(grade), page.as_bytes())?;
    folder.write(path(grade), printable(&text).as_bytes())
}
