//! A report as a list of things to look at, one at a time.

use std::path::Path;

use super::page::{BOLD, GREEN, Need, Page, paint};
use super::{View, causes, finding, first_output, groups, notes, rule_table, score_line};
use crate::course::workspace::handout_path;
use crate::report::{ExerciseReport, Finding, Report, Verdict};

#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub exercise: &'a ExerciseReport,
    /// With none, the item is all else that there is to say, such as a compile error.
    finding: Option<&'a Finding>,
}

/// In the order in which they are shown.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    DoesNotRun,
    Wrong,
    Unwritten,
    Remark,
    NotStarted,
    Done,
}

/// Each exercise has at least one.
pub fn items(report: &Report) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    for exercise in &report.exercises {
        let is_one_of_many = report.exercises.len() > 1 && exercise.is_untouched();
        let findings = exercise.findings.iter().take(if is_one_of_many { 1 } else { usize::MAX });
        items.extend(findings.map(|finding| Item { exercise, finding: Some(finding) }));
        let prints = exercise.cases.iter().any(|case| case.passes() && !case.output.is_empty());
        if exercise.findings.is_empty() || prints {
            items.push(Item { exercise, finding: None });
        }
    }
    items.sort_by_key(Item::urgency);
    items
}

impl Item<'_> {
    fn urgency(&self) -> Urgency {
        match self.finding {
            _ if self.exercise.problem.is_some() => Urgency::DoesNotRun,
            _ if self.exercise.is_untouched() => Urgency::NotStarted,
            Some(finding) if finding.verdict == Verdict::Todo => Urgency::Unwritten,
            Some(_) => Urgency::Wrong,
            None if self.exercise.passes() => Urgency::Done,
            None => Urgency::Remark,
        }
    }

    pub fn write(&self, page: &mut Page, view: &View, workspace: Option<&Path>) {
        let exercise = self.exercise;
        page.at(Need::Essential).line(&score_line(exercise));
        page.gap();
        match self.finding {
            _ if exercise.problem.is_some() => return causes(page, exercise, view),
            Some(finding) => {
                finding::in_full(page, finding, exercise, view);
                if finding.verdict == Verdict::Todo {
                    page.at(Need::Useful).row("file", &exercise.file);
                    let handout = workspace.map(|root| root.join(handout_path(&exercise.name)));
                    handout.inspect(|path| page.row("handout", &path.display().to_string()));
                }
                notes(page.at(Need::Useful), exercise);
            }
            None if exercise.findings.is_empty() => {
                if exercise.passes() {
                    let (tag, file) = (paint(GREEN.bold(), "PASS"), paint(BOLD, &exercise.file));
                    page.line(&format!("{tag} {file} passes every case that was checked"));
                }
                causes(page.at(Need::Useful), exercise, view);
            }
            None => first_output(page, exercise),
        }
        page.gap();
        rule_table(page.at(Need::Extra), exercise);
        if self.finding.is_none() {
            groups(page, exercise);
        }
    }
}
