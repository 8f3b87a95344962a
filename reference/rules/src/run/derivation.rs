//! How a step or a goal came out, and why.

use crate::definition::{ClauseId, Definition, ErrorId, FunctionId};
use crate::limits::Limit;
use crate::print::{Alphabet, Detail};
use crate::syntax::SortId;
use crate::term::Term;

/// Why there are no outputs.
#[derive(Clone, Debug)]
pub enum Stop {
    /// With what it shows to the reader, which equality ignores.
    Error(ErrorId, Vec<(Term, SortId)>),
    /// No clause applies. For a test, that is the answer "no".
    Stuck,
    Limit(Limit),
}

impl PartialEq for Stop {
    fn eq(&self, other: &Stop) -> bool {
        match (self, other) {
            (Stop::Error(a, _), Stop::Error(b, _)) => a == b,
            (Stop::Limit(a), Stop::Limit(b)) => a == b,
            _ => matches!((self, other), (Stop::Stuck, Stop::Stuck)),
        }
    }
}

impl Eq for Stop {}

impl Stop {
    /// The error that it is, which for being stuck is the file's `stuck`.
    pub fn error(&self, definition: &Definition) -> Option<ErrorId> {
        match self {
            Stop::Error(error, _) => Some(*error),
            Stop::Stuck => definition.run.stuck,
            Stop::Limit(_) => None,
        }
    }

    /// The error's words and what it shows, such as `free identifier: x`.
    pub fn message(&self, definition: &Definition) -> Option<String> {
        let words = definition[self.error(definition)?].words.clone();
        let Stop::Error(_, shown) = self else { return Some(words) };
        let mut printer = definition.printer(Alphabet::Unicode, Detail::Abridged);
        let shown: Vec<String> =
            shown.iter().map(|(term, sort)| printer.term(term, *sort)).collect();
        let between = if words.is_empty() || shown.is_empty() { "" } else { ": " };
        Some(format!("{words}{between}{}", shown.join(", ")))
    }
}

/// Every subgoal in the order in which it was asked, so the first is the step or goal itself.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    pub subgoals: Vec<Subgoal>,
}

#[derive(Clone, Debug)]
pub struct Subgoal {
    pub function: FunctionId,
    pub inputs: Vec<Term>,
    /// An error or a limit is also the outcome of every subgoal that was waiting for this one.
    pub outcome: Result<Vec<Term>, Stop>,
    /// The clause that applied or was being tried. If stuck, the last whose pattern matched.
    pub clause: Option<ClauseId>,
    /// The places in the derivation of all that it asked, in order, by whichever clause.
    pub asked: Vec<usize>,
    /// Those of them that are premises of `clause`, in its order.
    pub premises: Vec<usize>,
}

impl Derivation {
    /// The clauses of the first subgoal, of its premises, and of theirs.
    pub fn clauses(&self) -> Vec<ClauseId> {
        let (mut clauses, mut pending) = (Vec::new(), vec![0]);
        while let Some(subgoal) = pending.pop().and_then(|index| self.subgoals.get(index)) {
            clauses.extend(subgoal.clause);
            pending.extend(subgoal.premises.iter().rev());
        }
        clauses
    }
}
