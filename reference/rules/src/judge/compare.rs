//! One question to an answer, and whether its reply is right.

use crate::definition::{Definition, FunctionId};
use crate::run::{Runner, Stop, Subgoal};
use crate::term::Term;

/// What is being judged: a student's functions, or a variant of the rules.
pub trait Answer {
    /// Calls one function. The inputs are in the notation's order.
    fn ask(&mut self, function: FunctionId, inputs: &[Term]) -> Reply;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// A test that holds has none.
    Outputs(Vec<Term>),
    /// A test does not hold.
    No,
    /// An error that was raised on purpose, with its message.
    Error(String),
    Stub,
    /// A crash, a failed match or a limit, with what to say about it.
    Stopped(String),
}

#[derive(Clone, Debug)]
pub struct Question {
    pub function: FunctionId,
    pub inputs: Vec<Term>,
    pub expected: Result<Vec<Term>, Stop>,
}

impl Question {
    pub fn new(runner: &mut Runner, function: FunctionId, inputs: Vec<Term>) -> Question {
        Question { function, expected: runner.derive(function, &inputs), inputs }
    }

    pub fn of(subgoal: &Subgoal) -> Question {
        let Subgoal { function, inputs, outcome, .. } = subgoal;
        Question { function: *function, inputs: inputs.clone(), expected: outcome.clone() }
    }

    pub fn accepts(&self, definition: &Definition, reply: &Reply) -> bool {
        self.fits(definition, &self.expected, reply)
    }

    /// Whether `reply` would be right if the rules gave `outcome`.
    pub(crate) fn fits(
        &self,
        definition: &Definition,
        outcome: &Result<Vec<Term>, Stop>,
        reply: &Reply,
    ) -> bool {
        match (outcome, reply) {
            (Ok(due), Reply::Outputs(given)) if due == given => true,
            (Ok(due), Reply::Outputs(given)) => {
                // With the inputs on both sides, a renaming cannot move an address that they hold.
                let [due, given] = [due, given].map(|outputs| [&self.inputs[..], outputs].concat());
                // The search only gives up on stores whose cells have the same contents.
                definition.syntax.equivalent(&due, &given) != Some(false)
            }
            (Err(Stop::Stuck), _) if definition[self.function].outputs.is_empty() => {
                *reply == Reply::No
            }
            (Err(stop), Reply::Error(message)) => stop
                .error(definition)
                .is_some_and(|error| begins_with(message, &definition[error].words)),
            _ => false,
        }
    }
}

pub(super) fn begins_with(message: &str, words: &str) -> bool {
    message.to_lowercase().starts_with(&words.to_lowercase())
}

/// A runner replies as a student would who wrote its rules. Each question has its whole budget.
impl Answer for Runner<'_> {
    fn ask(&mut self, function: FunctionId, inputs: &[Term]) -> Reply {
        self.spent = 0;
        let definition = self.definition();
        match self.derive(function, inputs) {
            Ok(outputs) => Reply::Outputs(outputs),
            Err(Stop::Stuck) if definition[function].outputs.is_empty() => Reply::No,
            Err(Stop::Limit(_)) => Reply::Stopped("it does not end".into()),
            Err(stop) => match stop.error(definition) {
                Some(error) => Reply::Error(definition[error].words.clone()),
                None => Reply::Stopped("no rule applies".into()),
            },
        }
    }
}
