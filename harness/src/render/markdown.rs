//! The report as GitHub's Markdown. Whatever a student wrote stands inside a code block.

use super::human::{self, View, page::Page};
use crate::common::console::plain;
use crate::common::prose::{abridge, printable};
use crate::report::{ExerciseReport, NotGraded, Report, RuleStatus};

/// Enough for the table of exercises, or for an exercise's heading and table of rules.
const TABLE_BYTES: usize = 4000;

/// At most `most_bytes` long.
pub fn render(report: &Report, view: &View, most_bytes: usize) -> String {
    let mut text = format!("## {}/{} points\n\n", report.score(), report.max_score());
    for exercise in &report.exercises {
        text += &format!("- {}\n", plain(&human::score_line(exercise)));
    }
    let share = most_bytes.saturating_sub(TABLE_BYTES) / report.exercises.len().max(1);
    for exercise in &report.exercises {
        text += &section(exercise, view, share.saturating_sub(TABLE_BYTES));
    }
    text
}

pub fn not_graded(why: &NotGraded, most_bytes: usize) -> String {
    let cause = code_block(&why.cause, most_bytes.saturating_sub(TABLE_BYTES));
    format!("## {}\n\n{}\n\n{cause}", NotGraded::TITLE, NotGraded::MEANING)
}

fn section(report: &ExerciseReport, view: &View, most_bytes: usize) -> String {
    let mut text = format!("\n### {}\n\n| status | rules |\n|---|---|\n", report.name);
    for status in [RuleStatus::Wrong, RuleStatus::Todo, RuleStatus::Ok, RuleStatus::Unchecked] {
        let rules = report.rules.iter().filter(|row| row.status == status);
        let names: Vec<_> = rules.map(|row| format!("`{}`", row.rule.name)).collect();
        if !names.is_empty() {
            text += &format!("| {status} | {} |\n", names.join(" "));
        }
    }
    let mut page = Page::default();
    human::causes(&mut page, report, view);
    match plain(&page.text).trim() {
        "" => text,
        causes => format!("{text}\n{}", code_block(causes, most_bytes)),
    }
}

/// Its fence is longer than any run of backticks in `text`, which therefore cannot end it.
fn code_block(text: &str, most_bytes: usize) -> String {
    let mut text = printable(text).into_owned();
    loop {
        let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run.max(2) + 1);
        let block = format!("{fence}diff\n{text}\n{fence}\n");
        let length = text.chars().count();
        if block.len() <= most_bytes || length < 100 {
            return block;
        }
        text = abridge(&text, length * 3 / 4);
    }
}
