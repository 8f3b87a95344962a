//! The student's run beside the reference's, up to just past their first difference.

use super::page::{BOLD, DIM, GREEN, Page, RED, paint};
use super::{diff, finding};
use crate::common::console::plain;
use crate::common::prose::printable;
use crate::common::wrap::width;
use crate::report::{Contrast, Finding, Goal, Listing, NamedPart, Snapshot, Trace, TracedRun};

/// One more step shows where a difference leads. The rest only follow from it.
const STEPS_AFTER: usize = 1;

pub fn render(trace: &Trace, yours: &TracedRun, fault: Option<&Finding>, file: &str) -> String {
    let mut page = Page::for_stdout();
    for (style, label, run) in [(RED, "- expected", &trace.expected), (GREEN, "+ yours", yours)] {
        if let Some(Listing { program, actions }) = &run.listing {
            let comments: String = actions.iter().map(|line| format!("\n// {line}")).collect();
            page.painted_row(style, label, &printable(&format!("{program}\n{comments}")));
            page.gap();
        }
    }
    let is_cut =
        steps(&mut page, &trace.expected, yours) | derivation(&mut page, &trace.derivation);
    if is_cut {
        page.line(&paint(DIM, "    …  the rest is left out"));
    }
    let used = used_names(&trace.definitions, &plain(&page.text));
    finding::names(&mut page, &used);
    page.gap();
    let ending = |run: &TracedRun| run.ending.clone().unwrap_or("(goes on)".to_owned());
    if trace.derivation.is_empty() && !is_cut || fault.is_none() {
        page.row("expected", &ending(&trace.expected));
        page.row("yours", &ending(yours));
    }
    page.gap();
    match fault {
        Some(finding) => {
            page.line(&format!("{} {}", paint(RED.bold(), "FAIL"), printable(&finding.headline())));
            finding::explanation(&mut page, finding, file);
        }
        None => page.line(&format!("{} your run is right", paint(GREEN.bold(), "PASS"))),
    }
    page.text
}

/// Whether any are left out.
fn steps(page: &mut Page, expected: &TracedRun, yours: &TracedRun) -> bool {
    let text = |one: Option<&Snapshot>| one.map_or("(stopped)".to_owned(), |one| one.text.clone());
    let shown = pairs(expected, yours).take_while(|&pair| are_same(pair)).count() + 1 + STEPS_AFTER;
    for pair @ [expected, mine] in pairs(expected, yours).take(shown) {
        let step = expected.or(mine).map_or(0, |one| one.step);
        let label = step_label(step, expected.and_then(|one| one.rule.as_deref()));
        if are_same(pair) {
            page.line(&format!("{label} {}  {}", paint(DIM, "both"), printable(&text(expected))));
        } else {
            page.line(&format!("{label} {}", paint(RED, "differs")));
            diff::contrast(page, &Contrast { expected: text(expected), yours: text(mine) });
        }
    }
    pairs(expected, yours).count() > shown
}

/// It ends with the premises of the goal that is to blame. Whether any goals are left out.
fn derivation(page: &mut Page, goals: &[Goal]) -> bool {
    let end = |at: usize| {
        at + 1 + goals[at + 1..].iter().take_while(|goal| goal.depth > goals[at].depth).count()
    };
    let shown = goals.iter().position(|goal| goal.is_blamed).map_or(goals.len(), end);
    for goal in &goals[..shown] {
        let (style, label) = if goal.yours.is_some() { (RED, "differs") } else { (DIM, "both   ") };
        page.line(&format!("{}  {}", paint(style, label), goal_line(goal)));
        if let Some(text) = goal.yours.clone() {
            let line = goal_line(&Goal { text, rule: None, is_cut: false, ..goal.clone() });
            page.line(format!("{}  {line}", paint(GREEN, "+ yours")).trim_end());
        }
    }
    goals.len() > shown
}

/// The names that `shown` has, and those that their definitions have.
fn used_names(definitions: &[NamedPart], shown: &str) -> Vec<NamedPart> {
    let (mut is_used, mut unread) = (vec![false; definitions.len()], vec![shown]);
    while let Some(text) = unread.pop() {
        for (one, is_used) in definitions.iter().zip(&mut is_used) {
            let ends =
                |(at, _): (usize, &str)| !text[at + one.name.len()..].starts_with(char::is_numeric);
            if !*is_used && text.match_indices(&*one.name).any(ends) {
                *is_used = true;
                unread.push(&one.text);
            }
        }
    }
    definitions
        .iter()
        .zip(is_used)
        .filter(|&(_, is_used)| is_used)
        .map(|(one, _)| one.clone())
        .collect()
}

/// Premises stand below their conclusion, further in. Very deep ones give their depth in figures.
pub fn goal_line(Goal { depth, rule, text, is_cut, .. }: &Goal) -> String {
    const DEEPEST: usize = 20;
    let margin = "  ".repeat(DEEPEST.min(*depth));
    let level = if *depth > DEEPEST { format!("[{depth}] ") } else { String::new() };
    let (rule, cut) =
        (paint(BOLD, rule.as_deref().unwrap_or_default()), if *is_cut { " …" } else { "" });
    format!("{margin}{level}{}    {rule}{cut}", printable(text))
}

pub fn step_label(step: u64, rule: Option<&str>) -> String {
    let rule = rule.unwrap_or_default();
    let gap = " ".repeat(11usize.saturating_sub(width(&printable(rule))));
    format!("{step:>5}  {}", paint(BOLD, rule)) + &gap
}

/// The two runs' states after each step. Either may have ended.
pub fn pairs<'a>(
    expected: &'a TracedRun,
    yours: &'a TracedRun,
) -> impl Iterator<Item = [Option<&'a Snapshot>; 2]> {
    (0..expected.snapshots.len().max(yours.snapshots.len()))
        .map(|index| [expected.snapshots.get(index), yours.snapshots.get(index)])
}

pub fn are_same([expected, yours]: [Option<&Snapshot>; 2]) -> bool {
    expected.map(|one| one.digest) == yours.map(|one| one.digest)
}
