//! What is wrong with one run.

use kit::worker::Ending;
use reference::{Misconception, Rule};

use super::{Definition, Numbering};
use crate::prose::abridge;
use crate::report::Verdict;
use crate::worker::{Death, Stop};

/// As much as every failing case needs.
#[derive(Clone, Debug)]
pub struct Fault {
    pub verdict: Verdict,
    /// The first step that differs, counted from 1.
    pub step: Option<u64>,
    pub rule: Option<&'static Rule>,
    /// How the student's run ended, which may be long after `step`.
    pub stop: Stop,
}

/// What a student is shown, once for each cause.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// The part of the program that is at fault, where that says more than a state.
    pub subterm: Option<String>,
    pub before: Option<String>,
    pub contrast: Option<Contrast>,
    pub zoom: Option<Zoom>,
    /// The names used above.
    pub definitions: Vec<Definition>,
    /// For a film of the same fault, so that its σ₀ is the σ₀ above.
    pub numbering: Numbering,
    /// Whole sentences.
    pub notes: Vec<String>,
    pub misconception: Option<&'static Misconception>,
}

#[derive(Clone, Debug)]
pub struct Contrast {
    pub expected: String,
    pub yours: String,
}

/// The differing part, where the whole hides it.
#[derive(Clone, Debug)]
pub struct Zoom {
    /// The way to it, from the outside in.
    pub path: Vec<String>,
    pub contrast: Contrast,
}

impl Fault {
    /// For a run whose fault is that it ended as it did. A `todo!` that names one
    /// of `rules` is blamed on it.
    pub fn of_stop(stop: Stop, rules: &'static [Rule]) -> Fault {
        let todo = match &stop {
            Stop::Ended(end) => todo_name(&end.ending),
            Stop::Died { .. } => None,
        };
        let verdict = match &stop {
            _ if todo.is_some() => Verdict::Todo,
            Stop::Ended(end) => match end.ending {
                Ending::Value(_) | Ending::Error { .. } | Ending::Stuck => Verdict::WrongResult,
                Ending::OutOfSteps => Verdict::Timeout,
                Ending::TooLarge(_) => Verdict::Memory,
                Ending::Panic { .. } => Verdict::Panic,
            },
            Stop::Died { death, .. } => match death {
                Death::Timeout | Death::Blocked => Verdict::Timeout,
                Death::Memory | Death::Oversized => Verdict::Memory,
                Death::StackOverflow | Death::Exited(_) | Death::Garbled => Verdict::Crash,
            },
        };
        let rule = rules.iter().find(|rule| Some(rule.name) == todo);
        Fault { verdict, step: None, rule, stop }
    }

    /// The line of the student's file at which the fault was raised.
    pub fn line(&self) -> Option<u32> {
        match self.stop.ending()? {
            Ending::Panic { line, .. } if !self.verdict.is_wrong_answer() => *line,
            _ => None,
        }
    }
}

/// What stands in the `todo!` that ended a run, if one did.
fn todo_name(ending: &Ending) -> Option<&str> {
    let Ending::Panic { message, .. } = ending else { return None };
    let rest = message.strip_prefix("not yet implemented");
    Some(rest.or(message.strip_prefix("not implemented"))?.trim_start_matches(": "))
}

/// Errors must have the same free name or uncaught value too. A panic is the same as nothing.
pub fn same_outcome(expected: &Ending, yours: &Ending) -> bool {
    match (expected, yours) {
        (Ending::Value(expected), Ending::Value(yours)) => expected == yours,
        (Ending::Error { .. }, _) => expected == yours,
        (Ending::OutOfSteps, Ending::OutOfSteps) => true,
        _ => false,
    }
}

/// An ending in a few words.
pub fn describe(ending: &Ending) -> String {
    match ending {
        Ending::Value(text) => abridge(text, 100),
        Ending::Error { message, .. } => format!("error: {}", abridge(message, 200)),
        Ending::Stuck => "stuck: nothing is left to do, yet there is no single result".to_owned(),
        Ending::OutOfSteps => "still running".to_owned(),
        Ending::TooLarge(limit) => limit.to_string(),
        Ending::Panic { message, .. } => format!("panic: {}", abridge(message, 500)),
    }
}

impl Stop {
    pub fn describe(&self) -> String {
        match self {
            Stop::Ended(end) => describe(&end.ending),
            Stop::Died { death, .. } => format!("your code {death}"),
        }
    }
}
