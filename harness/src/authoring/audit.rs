//! Tries cases on the known wrong answers.

use std::sync::Arc;

use anyhow::Result;
use rayon::prelude::*;

use super::mistakes::{Audited, Mistake};
use super::verify::{judge_solution, solutions_compiler, unused_rules};
use crate::common::console::print;
use crate::common::prose::count;
use crate::course::Course;
use crate::exercise::Exercise;
use crate::judge::PreparedSuite;
use crate::render::human::page::{BOLD, DIM, Page, RED, YELLOW, paint};
use crate::report::CaseKind;

/// Whether the cases catch every known mistake.
pub fn audit(course: &Course, exercises: &[Arc<Exercise>]) -> Result<bool> {
    let suites = course.suites(exercises, None)?;
    let mut are_all_caught = true;
    for (index, mut suite) in suites.into_iter().enumerate() {
        // A hidden case catches and blames like any other, and its author may see that.
        suite.cases.iter_mut().for_each(|case| case.kind = CaseKind::Public);
        let suite = PreparedSuite::prepare(suite, &course.settings)?;
        let gap = if index == 0 { "" } else { "\n" };
        if let Some(file) = &suite.exercise.file {
            let mut page = Page::for_stdout();
            are_all_caught &= super::mutants::audit(file, &suite, &mut page);
            print(&format!("{gap}{}", page.text))?;
            continue;
        }
        let compiler = solutions_compiler(course);
        // A case that right answers fail would seem to catch every mistake.
        judge_solution(&suite, &compiler)?;
        let mistakes = Mistake::all(&suite.exercise)?.into_par_iter().with_max_len(1);
        let results: Vec<_> = mistakes.map(|mistake| mistake.audit(&suite, &compiler)).collect();
        let results = results.into_iter().collect::<Result<Vec<_>>>()?;
        are_all_caught &= results.iter().all(Audited::is_caught);
        print(&format!("{gap}{}", describe(&suite, &results)))?;
    }
    Ok(are_all_caught)
}

fn describe(suite: &PreparedSuite, results: &[Audited]) -> String {
    let mut page = Page::for_stdout();
    table(&mut page, results);
    page.gap();
    let tally =
        |is_such: fn(&Audited) -> bool| results.iter().filter(|result| is_such(result)).count();
    let caught = format!(
        "{}: {} of {} caught by {}",
        suite.exercise.name,
        tally(Audited::is_caught),
        count(results.len(), "mistake"),
        count(suite.cases.len(), "case"),
    );
    page.line(&paint(BOLD, &caught));
    page.flowing_row(DIM, "by rule", coverage(suite, results), "   ");
    unused_rules(&mut page, suite);
    page.row("blame", &format!("{} wrong", tally(Audited::is_misblamed)));
    page.row("hints", &format!("{} wrong or missing", tally(Audited::is_mishinted)));
    let missed = tally(|result| result.needs_states);
    page.row("results", &format!("a check of results alone would miss {missed} of those caught"));
    page.text
}

fn table(page: &mut Page, results: &[Audited]) {
    let widest = |cell: fn(&Mistake) -> usize, heading: &str| {
        results.iter().map(|result| cell(&result.mistake)).fold(heading.len(), usize::max)
    };
    let (names, rules) =
        (widest(|it| it.name.len(), "mistake"), widest(|it| it.rule.len(), "rule"));
    let row = |name: &str, rule: &str, failing: &str, nodes: &str| {
        format!("{name:names$}  {rule:rules$}  {failing:>7}  {nodes:>5}")
    };
    page.line(&paint(DIM, &row("mistake", "rule", "failing", "nodes")));
    for result in results {
        let nodes = result.smallest.map_or("-".to_owned(), |nodes| nodes.to_string());
        let Mistake { name, rule, .. } = &result.mistake;
        let cells = row(name, rule, &result.failing_cases.to_string(), &nodes);
        page.line(format!("{cells}  {}", remarks(result).join("; ")).trim_end());
    }
}

fn remarks(result: &Audited) -> Vec<String> {
    let listed = |names: &[String]| if names.is_empty() { "none".into() } else { names.join(", ") };
    let due = result.mistake.misconception.as_deref().unwrap_or("none");
    let remarks = [
        (!result.is_caught(), RED.bold(), "SURVIVES".to_owned()),
        (result.is_misblamed(), YELLOW, format!("blamed on {}", listed(&result.blamed))),
        (result.is_mishinted(), YELLOW, format!("hint {} for {due}", listed(&result.hinted))),
        (result.needs_states, DIM, "results alone miss it".to_owned()),
    ];
    let applying = remarks.into_iter().filter(|(applies, ..)| *applies);
    applying.map(|(_, style, text)| paint(style, &text)).collect()
}

/// For each rule, how many of its mistakes are caught: `Add1 3/4`.
fn coverage(suite: &PreparedSuite, results: &[Audited]) -> Vec<String> {
    let of_rule = |name: &str| {
        let own = || results.iter().filter(|result| result.mistake.rule == name);
        format!("{name} {}/{}", own().filter(|result| result.is_caught()).count(), own().count())
    };
    suite.exercise.rules.iter().map(|rule| of_rule(&rule.name)).collect()
}
