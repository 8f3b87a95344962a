//! The worker of an exercise that comes from a rules file.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use super::transfer::Table;
use super::{Constructor, Misuse, Node, record};
use crate::digest::Digest;
use crate::wire::Reader;
use crate::worker::{self, Ending, Subject};

/// Room for an unoptimised function to recurse 100,000 deep, also through continuations.
pub const STACK_BYTES: usize = 512 << 20;
/// More than the words of any error in a rules file.
const MAX_MESSAGE_CHARS: usize = 4_500;

/// A function's outputs, or how it ended the run.
pub type Outcome = Result<Vec<Node>, Ending>;

/// The student's functions, on nodes.
pub trait Functions: Send + Sync {
    /// Inputs and outputs are in the order of the function's notation.
    fn call(&self, function: usize, inputs: &[Node]) -> Outcome;
    /// Whether the machine has reached its last state.
    fn is_done(&self, state: &[Node]) -> Result<bool, Ending>;
}

/// The ending of a run in which the student's function gave an error.
pub fn failure(message: &str) -> Ending {
    Ending::Error {
        kind: String::new(),
        message: message.chars().take(MAX_MESSAGE_CHARS).collect(),
    }
}

/// The worker's `main`.
pub fn serve(constructors: &'static [Constructor], functions: Box<dyn Functions>) {
    let functions: Arc<dyn Functions> = functions.into();
    worker::serve(STACK_BYTES, move |start| {
        let mut input = Reader(start);
        input.number().filter(|&version| version == record::VERSION)?;
        let (is_machine, function) = (input.byte()? == record::STEP, input.number()? as usize);
        let (table, parts) = Table::read(&mut input, constructors)?;
        let (functions, table) = (functions.clone(), RefCell::new(table));
        Some(Run { functions, function, is_machine, has_stepped: false, parts, table })
    });
}

/// A single call counts as a run of one step.
struct Run {
    functions: Arc<dyn Functions>,
    function: usize,
    is_machine: bool,
    has_stepped: bool,
    parts: Vec<Node>,
    table: RefCell<Table>,
}

impl Subject for Run {
    fn ending(&self) -> Option<Ending> {
        let is_done = if self.is_machine {
            self.functions.is_done(&self.parts)
        } else {
            Ok(self.has_stepped)
        };
        is_done.map_or_else(Some, |is_done| is_done.then(|| Ending::Value(String::new())))
    }

    fn step(&mut self) -> Result<Digest, Ending> {
        let call = AssertUnwindSafe(|| self.functions.call(self.function, &self.parts));
        self.parts =
            catch_unwind(call).unwrap_or_else(|payload| match payload.downcast_ref::<&str>() {
                Some(text) if Misuse::ALL.iter().any(|misuse| misuse.message() == *text) => {
                    Err(Ending::error(Misuse::KIND, text))
                }
                _ => resume_unwind(payload),
            })?;
        self.has_stepped = true;
        Ok(Digest::default())
    }

    fn encode(&self) -> Vec<u8> {
        self.table.borrow_mut().write(&self.parts)
    }

    fn is_marked(&self) -> bool {
        false
    }
}
