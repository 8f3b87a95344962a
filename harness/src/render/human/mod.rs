//! The report for a terminal or a text file. It is coloured; whoever writes it
//! out drops the colours where they are not wanted.

pub mod beside;
pub mod diff;
pub mod finding;
mod fit;
mod items;
pub mod page;
pub mod screen;

use std::path::PathBuf;

use itertools::Itertools;
use page::{BOLD, DIM, GREEN, Page, RED, YELLOW, paint};

use crate::common::prose::{count, printable};
use crate::course::WORKSPACE_CASES;
use crate::report::{
    CaseKind, CaseReport, ExerciseReport, Group, Report, RuleStatus, Unchecked, Verdict,
};

const CAUSES_IN_FULL: usize = 3;
const CAUSES_NAMED: usize = 10;

/// What the report needs to know of the command that made it.
#[derive(Default)]
pub struct View {
    /// The flags that `trace` needs to find the same file and cases, each after a
    /// space. `None` if the reader cannot run it.
    pub flags: Option<String>,
    /// The folder in which a new case would be found.
    pub cases: Option<PathBuf>,
}

impl View {
    fn own_cases(&self, exercise: &str) -> String {
        let folder = self.cases.clone().unwrap_or(WORKSPACE_CASES.into());
        folder.join(exercise).join("mine.toml").display().to_string()
    }
}

pub fn render(report: &Report, view: &View) -> String {
    let mut page = Page::default();
    write(&mut page, report, view);
    page.text
}

/// The same, as wide as the terminal if there is one.
pub fn for_stdout(report: &Report, view: &View) -> String {
    let mut page = Page::for_stdout();
    write(&mut page, report, view);
    page.text
}

fn write(page: &mut Page, report: &Report, view: &View) {
    let is_one_of_many = report.exercises.len() > 1;
    for exercise in &report.exercises {
        let is_quiet = exercise.is_untouched() || exercise.passes() && exercise.findings.is_empty();
        if !(is_one_of_many && is_quiet && exercise.notes.is_empty()) {
            details(page, exercise, view);
        }
    }
    page.gap();
    report.exercises.iter().for_each(|exercise| page.line(&score_line(exercise)));
    if is_one_of_many {
        page.line(&total_line(report));
        if view.flags.is_some() && report.exercises.iter().all(ExerciseReport::is_untouched) {
            page.line("`reductio hint` shows where to begin.");
        }
    }
}

fn total_line(report: &Report) -> String {
    paint(BOLD, &format!("total: {}/{} points", report.score(), report.max_score()))
}

/// One exercise's failures, rule table and points by group.
pub fn details(page: &mut Page, report: &ExerciseReport, view: &View) {
    causes(page, report, view);
    if report.problem.is_none() {
        page.gap();
        page.line(&format!("{}  {}", paint(BOLD, &report.name), paint(DIM, &report.file)));
        rule_table(page, report);
        groups(page, report);
    }
}

/// What the compiler said, or why cases fail.
pub fn causes(page: &mut Page, report: &ExerciseReport, view: &View) {
    page.gap();
    if let Some(problem) = &report.problem {
        let what =
            if problem.verdict == Verdict::Missing { "is missing" } else { "does not compile" };
        page.line(&format!("{} {} {what}", paint(RED.bold(), "FAIL"), paint(BOLD, &report.file)));
        return page.line(&printable(&problem.message));
    }
    notes(page, report);
    // While rules are unwritten, the compiler's remarks on what is unused are noise.
    let is_finished = report.rules.iter().all(|rule| rule.status != RuleStatus::Todo);
    if let Some(warnings) = report.warnings.as_ref().filter(|_| is_finished && report.passes()) {
        page.line(&printable(warnings));
    }
    findings(page, report, view);
    first_output(page, report);
}

fn notes(page: &mut Page, report: &ExerciseReport) {
    report.notes.iter().for_each(|note| page.line(&format!("note: {}", printable(note))));
}

/// Why one case fails, for a reader who sees each case by itself.
pub fn failure(case: &CaseReport, report: &ExerciseReport, view: &View) -> String {
    let mut page = Page::default();
    page.line(&printable(&case.outcome()));
    match case.finding.map(|index| &report.findings[index]) {
        Some(finding) => match finding.example.as_ref().filter(|example| example.id != case.id) {
            Some(example) => page.line(&format!("the cause is shown with {}", example.id)),
            None => finding::in_full(&mut page, finding, report, view),
        },
        None if report.problem.is_some() => details(&mut page, report, view),
        None => {}
    }
    page.text
}

fn findings(page: &mut Page, report: &ExerciseReport, view: &View) {
    let (todo, wrong): (Vec<_>, Vec<_>) =
        report.findings.iter().partition(|one| one.verdict == Verdict::Todo);
    for finding in wrong.iter().take(CAUSES_IN_FULL) {
        page.gap();
        finding::in_full(page, finding, report, view);
    }
    page.gap();
    wrong.iter().take(CAUSES_NAMED).skip(CAUSES_IN_FULL).for_each(|one| finding::title(page, one));
    if wrong.len() > CAUSES_NAMED {
        page.line(&format!("… and {}", count(wrong.len() - CAUSES_NAMED, "more cause")));
    }
    // The table lists the other unwritten rules.
    if let Some(finding) = todo.first() {
        page.gap();
        finding::in_full(page, finding, report, view);
    }
}

/// Failures show their own prints. This is for a `dbg!` in code that is right.
fn first_output(page: &mut Page, report: &ExerciseReport) {
    let mut printing = report.cases.iter().filter(|case| case.passes() && !case.output.is_empty());
    let Some(first) = printing.next() else { return };
    page.gap();
    page.line(&format!("{} {}", paint(GREEN.bold(), "PASS"), paint(BOLD, &first.id)));
    finding::printed(page, &first.output);
    match printing.count() {
        0 => {}
        more => {
            page.row("cases", &format!("{more} more passed and printed; choose one with --case"))
        }
    }
}

pub fn rule_table(page: &mut Page, report: &ExerciseReport) {
    use RuleStatus::{Ok, Todo, Unchecked, Wrong};
    for (status, style) in [(Ok, GREEN), (Wrong, RED), (Todo, YELLOW), (Unchecked, DIM)] {
        let rules = report.rules.iter().filter(|row| row.status == status);
        page.flowing_row(style, &status.to_string(), rules.map(|row| &*row.rule.name), " ");
    }
}

fn groups(page: &mut Page, report: &ExerciseReport) {
    let groups = report.groups().into_iter().filter(Group::is_scored);
    let groups = groups.map(|it| format!("{} {}/{}", it.name, it.score(), it.max_score()));
    page.flowing_row(DIM, "points", groups, "   ");
    let hidden = report.cases.iter().filter(|case| case.kind == CaseKind::Hidden);
    let hidden = hidden
        .map(|case| format!("{} {} {}/{}", case.id, case.verdict, case.score(), case.max_score));
    page.flowing_row(DIM, "hidden", hidden, "   ");
}

/// `kfae: 61/100 points, 60 of 92 cases pass`, and what that leaves out.
pub fn score_line(report: &ExerciseReport) -> String {
    let style = if report.passes() { GREEN.bold() } else { BOLD };
    paint(style, &format!("{}: {}", report.name, points(report))) + &tally(report)
}

pub fn points(report: &ExerciseReport) -> String {
    format!("{}/{} points", report.score(), report.max_score())
}

/// What follows the points: `, 60 of 92 cases pass`.
pub fn tally(report: &ExerciseReport) -> String {
    let (own, scored): (Vec<_>, Vec<_>) =
        report.cases.iter().partition(|case| case.kind == CaseKind::Own);
    let passing = |cases: &[&CaseReport]| cases.iter().filter(|case| case.passes()).count();
    let mut line = match report.is_untouched() {
        true => ", not started".to_owned(),
        false => format!(", {} of {} pass", passing(&scored), count(scored.len(), "case")),
    };
    if !own.is_empty() {
        line += &format!("; of your own, {} of {} pass (not scored)", passing(&own), own.len());
    }
    let Unchecked { filtered, hidden } = report.unchecked;
    let left_out = [(filtered, "filtered-out case"), (hidden, "hidden case")];
    let left_out = left_out.into_iter().filter(|&(number, _)| number > 0);
    match left_out.map(|(number, noun)| count(number, noun)).join(" and ") {
        none if none.is_empty() => line,
        some => format!("{line}; not checked: {some}"),
    }
}
