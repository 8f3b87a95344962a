//! A run, step by step, as text or as JSON lines.

use std::collections::BTreeMap;

use kit::worker::Ending;
use serde::Serialize;

use super::human::beside::{are_same, goal_line, pairs, step_label};
use super::human::page::{DIM, paint};
use crate::common::prose::printable;
use crate::exercise::{Expected, describe};
use crate::report::{Goal, Line, NamedPart, Snapshot, Trace, TracedRun};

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
            format!("{}\n{}", goal_line(goal), human_names(definitions))
        }
    }
}

fn human_names(definitions: &[NamedPart]) -> String {
    let define = |one: &NamedPart| {
        format!("{:19}{}\n", "", paint(DIM, &format!("where {} = {}", one.name, one.text)))
    };
    definitions.iter().map(define).collect()
}

pub fn human_end(expected: &Expected) -> String {
    let prints = expected.prints.iter().map(|text| format!("printed: {text}\n"));
    let outcome = match &expected.ending {
        Ending::Value(value) => format!("value: {value}"),
        _ => failure(expected),
    };
    printable(&(prints.collect::<String>() + &outcome + "\n")).into_owned()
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
