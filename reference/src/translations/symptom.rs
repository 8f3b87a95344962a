//! What a known mistake makes of a probe.

use kit::flow::Expr;

use super::Flaw;
use super::runs::{is_abandoned, is_endless};
use super::terms::{same_up_to_renaming, written};
use crate::flow::{Error, Outcome, Run};

pub(super) enum Symptom {
    /// The output is this term, up to the names that it binds.
    Output(&'static str),
    /// The output prints these numbers, and then ends so.
    Run(&'static [i64], End),
    /// The output runs wrongly in any way. The probe tries one thing only.
    AnyRun,
}

/// Values are as they are printed.
pub(super) enum End {
    Gives(&'static str),
    AnyValue,
    Uncaught(&'static str),
    NotAFunction(&'static str),
    Arguments {
        given: usize,
        wanted: usize,
    },
    InvalidOperation,
    Endless,
    /// The final continuation is never called.
    Abandoned,
}

impl Symptom {
    pub fn is_shown_by(&self, flaw: &Flaw, output: &Expr) -> bool {
        match (self, flaw) {
            (Symptom::Output(known), Flaw::NotTheRule { .. }) => {
                same_up_to_renaming(&written(known), output)
            }
            (Symptom::Run(prints, end), Flaw::Behaviour(runs)) => {
                let prints: Vec<_> = prints.iter().map(i64::to_string).collect();
                prints == runs.yours.prints && end.is_that_of(&runs.yours)
            }
            (Symptom::AnyRun, Flaw::Behaviour(_)) => true,
            _ => false,
        }
    }
}

impl End {
    fn is_that_of(&self, run: &Run) -> bool {
        match (self, &run.outcome) {
            (End::Gives(known), Outcome::Value(value))
            | (End::Uncaught(known), Outcome::Error(Error::UncaughtException(value)))
            | (End::NotAFunction(known), Outcome::Error(Error::NotAFunction(value))) => {
                known == value
            }
            (&End::Arguments { given: arguments, wanted: parameters }, Outcome::Error(error)) => {
                *error == Error::WrongNumberOfArguments { parameters, arguments }
            }
            (End::AnyValue, Outcome::Value(_))
            | (End::InvalidOperation, Outcome::Error(Error::InvalidOperation(_))) => true,
            (End::Endless, _) => is_endless(run),
            (End::Abandoned, _) => is_abandoned(run),
            _ => false,
        }
    }
}
