//! What is wrong with one run.

use kit::worker::Ending;

use crate::common::prose::abridge;
use crate::report::{RuleId, Verdict};
use crate::worker::{Death, Stop};

/// As much as every failing case needs.
#[derive(Clone, Debug)]
pub struct Fault {
    pub verdict: Verdict,
    /// The first step that differs, counted from 1.
    pub step: Option<u64>,
    pub rule: Option<RuleId>,
    /// How the student's run ended, which may be long after `step`.
    pub stop: Stop,
}

impl Fault {
    /// For a run whose fault is that it ended as it did. A stub is blamed on the rule that
    /// `rule_named` finds for it.
    pub fn of_stop(stop: Stop, rule_named: impl FnOnce(&str) -> Option<RuleId>) -> Fault {
        let verdict = match &stop {
            Stop::Ended(end) => match end.ending {
                Ending::Value(_) | Ending::Error { .. } | Ending::Stuck => Verdict::WrongResult,
                Ending::OutOfSteps => Verdict::Timeout,
                Ending::TooLarge(_) => Verdict::Memory,
                Ending::Stub { .. } => Verdict::Todo,
                Ending::Panic { .. } => Verdict::Panic,
            },
            Stop::Died { death, .. } => match death {
                Death::Timeout | Death::Blocked => Verdict::Timeout,
                Death::Memory | Death::Oversized => Verdict::Memory,
                Death::StackOverflow | Death::Exited(_) | Death::Garbled => Verdict::Crash,
            },
        };
        let rule = match stop.ending() {
            Some(Ending::Stub { rule, .. }) => rule_named(rule),
            _ => None,
        };
        Fault { verdict, step: None, rule, stop }
    }

    /// The line of the student's file at which the fault was raised.
    pub fn line(&self) -> Option<u32> {
        match self.stop.ending()? {
            Ending::Panic { line, .. } | Ending::Stub { line, .. }
                if !self.verdict.is_wrong_answer() =>
            {
                *line
            }
            _ => None,
        }
    }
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
        Ending::Stub { rule, .. } if rule.is_empty() => "not written yet".to_owned(),
        Ending::Stub { rule, .. } => format!("not written yet: {}", abridge(rule, 500)),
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
