//! A run, step by step, as text or as JSON lines.

use std::collections::BTreeMap;

use kit::worker::Ending;
use serde::Serialize;

use super::human::page::{BOLD, DIM, GREEN, Page, RED, paint};
use super::human::{diff, finding};
use crate::common::prose::printable;
use crate::exercise::{Expected, describe};
use crate::report::{
    Contrast, Finding, Goal, Line, Listing, NamedPart, Snapshot, Trace, TracedRun,
};

#[derive(Serialize)]
#[serde(untagged)]
enum Record<'a> {
    Step {
        step: u64,
        rule: Option<&'a str>,
        state: Option<&'a str>,
        #[serde(rename = "where", skip_serializing_if = "BTreeMap::is_empty")]
        names: BTreeMap<&'a str, &'a str>,
        #[serde(flatten)]
        yours: Option<Yours<'a>>,
    },
    Goal {
        step: u64,
        rule: Option<&'a str>,
        depth: usize,
        state: &'a str,
        #[serde(rename = "where", skip_serializing_if = "BTreeMap::is_empty")]
        names: BTreeMap<&'a str, &'a str>,
        #[serde(flatten)]
        yours: Option<Yours<'a>>,
    },
    End {
        #[serde(flatten)]
        outcome: Outcome<'a>,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        prints: &'a [String],
    },
}

#[derive(Serialize)]
struct Yours<'a> {
    yours: Option<&'a str>,
    same: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Outcome<'a> {
    Value(&'a str),
    Error(&'a str),
}

impl Record<'_> {
    fn line(&self) -> String {
        serde_json::to_string(self).expect("every key is text") + "\n"
    }
}

fn names(definitions: &[NamedPart]) -> BTreeMap<&str, &str> {
    definitions.iter().map(|one| (&*one.name, &*one.text)).collect()
}

pub fn json_line(line: &Line) -> String {
    match line {
        Line::State { step: step @ 1.., rule, text, definitions } => Record::Step {
            step: *step,
            rule: rule.as_deref(),
            state: Some(text),
            names: names(definitions),
            yours: None,
        }
        .line(),
        Line::Goal { number, goal, definitions } => json_goal(*number, goal, definitions, None),
        Line::State { .. } | Line::Listing(_) => String::new(),
    }
}

fn json_goal(step: u64, goal: &Goal, definitions: &[NamedPart], yours: Option<Yours>) -> String {
    let Goal { depth, rule, text, .. } = goal;
    Record::Goal {
        step,
        rule: rule.as_deref(),
        depth: *depth,
        state: text,
        names: names(definitions),
        yours,
    }
    .line()
}

pub fn json_end(expected: &Expected) -> String {
    let outcome = match &expected.ending {
        Ending::Value(value) => Outcome::Value(value),
        Ending::Error { kind, .. } => Outcome::Error(kind),
        Ending::OutOfSteps => Outcome::Error("out of steps"),
        Ending::TooLarge(_) => Outcome::Error("too large"),
        Ending::Stuck | Ending::Stub { .. } | Ending::Panic { .. } => Outcome::Error("stuck"),
    };
    Record::End { outcome, prints: &expected.prints }.line()
}

pub fn human_line(line: &Line) -> String {
    match line {
        Line::Listing(listing) => format!("{}\n\n", printable(listing.trim_end())),
        Line::State { step, rule, text, definitions } => {
            let label = step_label(*step, rule.as_deref());
            format!("{label} {}\n{}", printable(text), human_names(definitions))
        }
        Line::Goal { goal, definitions, .. } => {
            format!("{}\n{}", human_goal(goal), human_names(definitions))
        }
    }
}

fn human_names(definitions: &[NamedPart]) -> String {
    let define = |one: &NamedPart| {
        format!("{:19}{}\n", "", paint(DIM, &format!("where {} = {}", one.name, one.text)))
    };
    definitions.iter().map(define).collect()
}

/// Premises stand below their conclusion, further in. Very deep ones give their depth in figures.
fn human_goal(Goal { depth, rule, text, is_cut, .. }: &Goal) -> String {
    const DEEPEST: usize = 20;
    let margin = "  ".repeat(DEEPEST.min(*depth));
    let level = if *depth > DEEPEST { format!("[{depth}] ") } else { String::new() };
    let (rule, cut) =
        (paint(BOLD, rule.as_deref().unwrap_or_default()), if *is_cut { " …" } else { "" });
    format!("{margin}{level}{}    {rule}{cut}", printable(text))
}

fn step_label(step: u64, rule: Option<&str>) -> String {
    format!("{step:>5}  {}", paint(BOLD, &format!("{:<11}", rule.unwrap_or_default())))
}

pub fn human_end(expected: &Expected) -> String {
    let prints = expected.prints.iter().map(|text| format!("printed: {text}\n"));
    let outcome = match &expected.ending {
        Ending::Value(value) => format!("value: {value}"),
        _ => failure(expected),
    };
    prints.collect::<String>() + &outcome + "\n"
}

/// Why a run has no value.
pub fn failure(expected: &Expected) -> String {
    match &expected.ending {
        Ending::Error { message, .. } => format!("error: {message}"),
        Ending::OutOfSteps => {
            format!(
                "error: out of steps: still running after {}; --steps allows more",
                expected.steps
            )
        }
        Ending::TooLarge(limit) => format!("error: too large: {limit}"),
        other => format!("error: {}", describe(other)),
    }
}

/// The two runs' states after each step. Either may have ended.
fn pairs<'a>(
    expected: &'a TracedRun,
    yours: &'a TracedRun,
) -> impl Iterator<Item = [Option<&'a Snapshot>; 2]> {
    (0..expected.snapshots.len().max(yours.snapshots.len()))
        .map(|index| [expected.snapshots.get(index), yours.snapshots.get(index)])
}

fn are_same([expected, yours]: [Option<&Snapshot>; 2]) -> bool {
    expected.map(|one| one.digest) == yours.map(|one| one.digest)
}

pub fn json_beside(trace: &Trace, yours: &TracedRun) -> String {
    let mut definitions = Some(&trace.definitions[..]);
    let record = |pair @ [expected, yours]: [Option<&Snapshot>; 2]| {
        let step = expected.or(yours).map(|one| one.step).filter(|&step| step > 0)?;
        let record = Record::Step {
            step,
            rule: expected.and_then(|one| one.rule.as_deref()),
            state: expected.map(|one| &*one.text),
            names: names(definitions.take().unwrap_or_default()),
            yours: Some(Yours { yours: yours.map(|one| &*one.text), same: are_same(pair) }),
        };
        Some(record.line())
    };
    let states: String = pairs(&trace.expected, yours).filter_map(record).collect();
    let goal = |(goal, step): (&Goal, u64)| {
        let yours =
            Yours { yours: goal.yours.as_deref().or(Some(&goal.text)), same: goal.yours.is_none() };
        json_goal(step, goal, definitions.take().unwrap_or_default(), Some(yours))
    };
    states + &trace.derivation.iter().zip(1..).map(goal).collect::<String>()
}

pub fn human_beside(
    trace: &Trace,
    yours: &TracedRun,
    fault: Option<&Finding>,
    file: &str,
) -> String {
    let mut page = Page::default();
    for (style, label, run) in [(RED, "- expected", &trace.expected), (GREEN, "+ yours", yours)] {
        if let Some(Listing { program, actions }) = &run.listing {
            let comments: String = actions.iter().map(|line| format!("\n// {line}")).collect();
            page.painted_row(style, label, &printable(&format!("{program}\n{comments}")));
            page.gap();
        }
    }
    let text = |one: Option<&Snapshot>| one.map_or("(stopped)".to_owned(), |one| one.text.clone());
    for pair @ [expected, mine] in pairs(&trace.expected, yours) {
        let step = expected.or(mine).map_or(0, |one| one.step);
        let label = step_label(step, expected.and_then(|one| one.rule.as_deref()));
        if are_same(pair) {
            page.line(&format!("{label} {}  {}", paint(DIM, "both"), printable(&text(expected))));
        } else {
            page.line(&format!("{label} {}", paint(RED, "differs")));
            diff::contrast(&mut page, &Contrast { expected: text(expected), yours: text(mine) });
        }
    }
    for goal in &trace.derivation {
        let (style, label) = if goal.yours.is_some() { (RED, "differs") } else { (DIM, "both   ") };
        page.line(&format!("{}  {}", paint(style, label), human_goal(goal)));
        if let Some(text) = goal.yours.clone() {
            let line = human_goal(&Goal { text, rule: None, is_cut: false, ..goal.clone() });
            page.line(format!("{}  {line}", paint(GREEN, "+ yours")).trim_end());
        }
    }
    finding::names(&mut page, &trace.definitions);
    page.gap();
    let ending = |run: &TracedRun| run.ending.clone().unwrap_or("(goes on)".to_owned());
    if trace.derivation.is_empty() || fault.is_none() {
        page.row("expected", &ending(&trace.expected));
        page.row("yours", &ending(yours));
    }
    page.gap();
    match fault {
        Some(finding) => {
            page.line(&format!("{} {}", paint(RED.bold(), "FAIL"), finding.headline()));
            finding::explanation(&mut page, finding, file);
        }
        None => page.line(&format!("{} your run is right", paint(GREEN.bold(), "PASS"))),
    }
    page.0
}
