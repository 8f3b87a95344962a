//! The part of the summary about late work and exceptions.

use std::fmt;

use itertools::Itertools;
use reductio_class::{Layout, list};
use unicode_width::UnicodeWidthStr;

use super::results::{Grade, Lateness, Results};
use super::summary::write_lines;
use crate::common::points::Points;
use crate::common::prose::count;

pub const TITLE: &str = "Late work and exceptions";
pub const COLUMNS: [&str; 5] = ["student", "raw score", "penalty", "final score", "why"];
/// A longer name does not push the other lines aside.
const MOST_PADDING: usize = 30;

/// The cells under [`COLUMNS`], for each student of whom there is something to say.
pub fn rows(results: &Results) -> Vec<[String; 5]> {
    let row = |grade: &Grade| {
        let [raw, penalty, last] = grade.breakdown();
        [grade.student.clone(), raw, penalty, last, grade.adjustment.explanation.join("; ")]
    };
    results.students.iter().filter(|it| !it.adjustment.explanation.is_empty()).map(row).collect()
}

/// The policy, and where it could not be applied as it stands.
pub fn remarks(results: &Results, most_names: usize) -> Vec<String> {
    let Some(policy) = &results.setup.late else { return Vec::new() };
    let assessed =
        results.students.iter().filter(|it| it.adjustment.lateness.is_some()).collect_vec();
    let those = |lateness| {
        assessed.iter().copied().filter(|it| it.adjustment.lateness == Some(lateness)).collect_vec()
    };
    let names =
        |grades: &[&Grade]| list(&grades.iter().map(|it| &it.student).collect_vec(), most_names);
    let (marked, unknown): (Vec<_>, Vec<_>) =
        those(Lateness::Unknown).into_iter().partition(|it| it.late);
    let mut remarks = vec![format!("The work was {policy}.")];
    if !unknown.is_empty() && unknown.len() == assessed.len() {
        remarks
            .push("The download has neither times nor late marks, so no penalty was taken.".into());
    } else if !unknown.is_empty() {
        remarks.push(format!(
            "No penalty, as there is neither a time nor a late mark: {}.",
            names(&unknown)
        ));
    }
    if unknown.iter().any(|grade| grade.layout == Layout::Moodle) {
        remarks.push(
            "Moodle's times are in its grading worksheet; give that, in English, with --gradebook."
                .into(),
        );
    }
    if !marked.is_empty() {
        remarks.push(format!(
            "No penalty, as a late mark does not show whether the extension was kept: {}.",
            names(&marked)
        ));
    }
    let by_mark = those(Lateness::MarkedLate);
    if !by_mark.is_empty() && policy.grace_minutes > 0 {
        remarks.push(format!(
            "A late mark has no time, so the grace period could not be applied: {}.",
            names(&by_mark)
        ));
    }
    let open = those(Lateness::Open);
    if !open.is_empty() {
        remarks.push(format!(
            "The penalty of {} is open, as there is only a late mark or an unclear time: {}.",
            count(open.len(), "student"),
            names(&open)
        ));
        remarks.push(
            "They get no score in the gradebook until a `handed-in` exception gives the time."
                .into(),
        );
    }
    let is_penalised = |it: &&Grade| it.adjustment.penalty > Some(Points::ZERO);
    if assessed.iter().any(|it| is_penalised(it) && it.layout == Layout::Canvas) {
        remarks.push("If the course has a late policy in Canvas, Canvas takes its own penalty too. Use only one.".into());
    }
    remarks
}

pub fn write(out: &mut String, results: &Results, most_lines: usize) -> fmt::Result {
    let (mut rows, remarks) = (rows(results), remarks(results, most_lines));
    if !rows.is_empty() {
        rows.insert(0, COLUMNS.map(String::from));
    }
    let widths = rows.iter().map(|row| row[0].width());
    let width = widths.filter(|&width| width <= MOST_PADDING).max().unwrap_or(0);
    let line = |[student, raw, penalty, last, why]: &[String; 5]| {
        let gap = " ".repeat(width.saturating_sub(student.width()));
        format!("{student}{gap}  {raw:>9}  {penalty:>7}  {last:>11}  {why}")
    };
    let most = most_lines.saturating_add(remarks.len() + 1);
    write_lines(out, TITLE, &remarks.into_iter().chain(rows.iter().map(line)).collect_vec(), most)
}
