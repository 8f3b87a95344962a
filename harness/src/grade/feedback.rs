//! What each student gets back.

use std::fmt::Write;

use anyhow::Result;
use itertools::Itertools;

use super::folder::{FEEDBACK, OutputFolder, PAGE, TEXT};
use super::results::{ExerciseGrade, Grade, Status};
use crate::common::points::Points;
use crate::common::prose::{abridge, printable};
use crate::render::html;

/// From the output folder.
pub fn path(grade: &Grade) -> String {
    format!("{FEEDBACK}/{}{TEXT}", grade.file_stem)
}

pub fn page_path(grade: &Grade) -> String {
    format!("{FEEDBACK}/{}{PAGE}", grade.file_stem)
}

/// The score and what cost points, for a gradebook's comment.
pub fn line(grade: &Grade) -> String {
    let rules = |what: &str, rules: &[String]| {
        (!rules.is_empty()).then(|| format!("{what}: {}", abridge(&rules.join(", "), 80)))
    };
    let faults = |result: &ExerciseGrade| {
        let faults = match result.status {
            Status::CompileError => vec!["does not compile".to_owned()],
            Status::Missing | Status::Unreadable => vec!["no file to grade".to_owned()],
            _ => {
                let wrong = rules("wrong", &result.outcome.wrong_rules).into_iter();
                wrong.chain(rules("not written", &result.outcome.todo_rules)).collect()
            }
        };
        let name =
            if grade.exercises.len() > 1 { format!("{}, ", result.name) } else { String::new() };
        faults.into_iter().map(move |fault| format!("{name}{fault}"))
    };
    let score = format!("{} of {} points", grade.score.unwrap_or_default(), grade.max_score);
    let penalty = grade.adjustment.penalty.filter(|&points| points > Points::ZERO);
    let penalty = penalty.map(|points| format!("late penalty {points}"));
    let by_hand = grade.adjustment.by_hand.map(|_| "adjusted by your instructor".to_owned());
    [score]
        .into_iter()
        .chain(penalty)
        .chain(by_hand)
        .chain(grade.exercises.iter().flat_map(faults))
        .join("; ")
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
