//! `reductio cases audit`

use anyhow::Result;
use rayon::prelude::*;

use super::mistakes::{Fate, Mistake};
use super::unused_rules;
use super::verify::mark_solution;
use crate::build::{Compiler, Confinement};
use crate::commands::Status;
use crate::course::Course;
use crate::exam::Exam;
use crate::prose::count;
use crate::registry::Exercise;
use crate::render;
use crate::render::human::page::{BOLD, DIM, Page, RED, YELLOW, paint};
use crate::report::Standing;

pub fn run(course: &Course, exercises: &[&'static Exercise]) -> Result<Status> {
    let suites = course.suites(exercises, None)?;
    let compiler = Compiler::new(&course.settings, Confinement::Preferred)?;
    let mut are_all_caught = true;
    for (index, mut suite) in suites.into_iter().enumerate() {
        // A hidden case catches and blames like any other, and its author may see that.
        suite.cases.iter_mut().for_each(|case| case.standing = Standing::Public);
        let exam = Exam::prepare(suite, &course.settings)?;
        // A case that right answers fail would seem to catch every mistake.
        mark_solution(&exam, &compiler)?;
        let mistakes = Mistake::all(exam.exercise)?.into_par_iter().with_max_len(1);
        let fates: Vec<_> = mistakes.map(|mistake| mistake.sit(&exam, &compiler)).collect();
        let fates = fates.into_iter().collect::<Result<Vec<_>>>()?;
        are_all_caught &= fates.iter().all(Fate::is_caught);
        let gap = if index == 0 { "" } else { "\n" };
        render::print(&format!("{gap}{}", describe(&exam, &fates)))?;
    }
    Ok(Status::of(are_all_caught))
}

fn describe(exam: &Exam, fates: &[Fate]) -> String {
    let mut page = Page::default();
    table(&mut page, fates);
    page.gap();
    let tally = |is_such: fn(&Fate) -> bool| fates.iter().filter(|fate| is_such(fate)).count();
    let caught = format!(
        "{}: {} of {} caught by {}",
        exam.exercise.name,
        tally(Fate::is_caught),
        count(fates.len(), "mistake"),
        count(exam.items.len(), "case"),
    );
    page.line(&paint(BOLD, &caught));
    page.flowing_row(DIM, "by rule", &coverage(exam, fates), "   ");
    unused_rules(&mut page, exam);
    page.row("blame", &format!("{} wrong", tally(Fate::is_misblamed)));
    page.row("hints", &format!("{} wrong or missing", tally(Fate::is_mishinted)));
    let missed = tally(|fate| fate.needs_states);
    page.row("results", &format!("a check of results alone would miss {missed} of those caught"));
    page.0
}

fn table(page: &mut Page, fates: &[Fate]) {
    let widest = |cell: fn(&Mistake) -> usize, heading: &str| {
        fates.iter().map(|fate| cell(&fate.mistake)).fold(heading.len(), usize::max)
    };
    let (names, rules) =
        (widest(|it| it.name.len(), "mistake"), widest(|it| it.rule.len(), "rule"));
    let row = |name: &str, rule: &str, failing: &str, nodes: &str| {
        format!("{name:names$}  {rule:rules$}  {failing:>7}  {nodes:>5}")
    };
    page.line(&paint(DIM, &row("mistake", "rule", "failing", "nodes")));
    for fate in fates {
        let nodes = fate.smallest.map_or("-".to_owned(), |nodes| nodes.to_string());
        let Mistake { name, rule, .. } = &fate.mistake;
        let cells = row(name, rule, &fate.failing_cases.to_string(), &nodes);
        page.line(format!("{cells}  {}", remarks(fate).join("; ")).trim_end());
    }
}

fn remarks(fate: &Fate) -> Vec<String> {
    let listed = |names: &[&str]| if names.is_empty() { "none".into() } else { names.join(", ") };
    let due = fate.mistake.misconception.as_deref().unwrap_or("none");
    let remarks = [
        (!fate.is_caught(), RED.bold(), "SURVIVES".to_owned()),
        (fate.is_misblamed(), YELLOW, format!("blamed on {}", listed(&fate.blamed))),
        (fate.is_mishinted(), YELLOW, format!("hint {} for {due}", listed(&fate.hinted))),
        (fate.needs_states, DIM, "results alone miss it".to_owned()),
    ];
    let applying = remarks.into_iter().filter(|(applies, ..)| *applies);
    applying.map(|(_, style, text)| paint(style, &text)).collect()
}

/// For each rule, how many of its mistakes are caught: `Add1 3/4`.
fn coverage(exam: &Exam, fates: &[Fate]) -> Vec<String> {
    let of_rule = |name: &'static str| {
        let own = || fates.iter().filter(|fate| fate.mistake.rule == name);
        format!("{name} {}/{}", own().filter(|fate| fate.is_caught()).count(), own().count())
    };
    exam.exercise.kind.rules().iter().map(|rule| of_rule(rule.name)).collect()
}
