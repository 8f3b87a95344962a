//! Runs anything that takes steps. The harness observes the reference with this
//! same loop, so the two records compare directly.

use std::fmt::Display;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::panics;
use crate::digest::Digest;
use crate::limit::Limit;

/// A run in progress.
pub trait Subject {
    /// How the run ended, if the current state is final.
    fn ending(&self) -> Option<Ending>;
    /// Takes one step and gives the new state's digest.
    fn step(&mut self) -> Result<Digest, Ending>;
    /// The current state.
    fn encode(&self) -> Vec<u8>;
    /// Whether its digests mean anything. If not, no marks are sent.
    #[inline]
    fn is_marked(&self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The result as it is printed: `42`, `<function>`.
    Value(String),
    /// A case names it by `kind`. `message` adds the free name or the uncaught value.
    Error {
        kind: String,
        message: String,
    },
    /// Nothing is left to do, yet there is no single result.
    Stuck,
    OutOfSteps,
    TooLarge(Limit),
    /// The code reached a part that is not written yet, which says which `rule` it stands for.
    Stub {
        rule: String,
        line: Option<u32>,
    },
    /// `line` is in the student's file, if the panic was raised there.
    Panic {
        message: String,
        line: Option<u32>,
    },
}

impl Ending {
    #[cold]
    pub fn error(kind: &str, message: &dyn Display) -> Ending {
        Ending::Error { kind: kind.to_owned(), message: message.to_string() }
    }
}

/// How many steps in a row are marked, and how far apart the other marks are.
pub const DENSE_STEPS: u64 = 4096;

/// How far to run and what to report.
///
/// A mark is a digest of every state so far, so no step goes unchecked although
/// few are marked. A difference between two marks is found by running again
/// with `dense_after` at the earlier one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub steps: u64,
    pub dense_after: u64,
    /// The steps after which the whole state is wanted.
    pub show: Range<u64>,
}

impl Plan {
    pub fn up_to(steps: u64) -> Plan {
        Plan { steps, dense_after: 0, show: 0..0 }
    }

    #[inline]
    pub fn is_dense(&self, step: u64) -> bool {
        step.wrapping_sub(self.dense_after).wrapping_sub(1) < DENSE_STEPS
    }

    #[inline]
    fn marks(&self, step: u64) -> bool {
        self.is_dense(step) || step % DENSE_STEPS == 0
    }

    /// The steps that are marked, in order.
    pub fn marked_steps(&self) -> impl Iterator<Item = u64> {
        let next = |&step: &u64| {
            let sparse = (step / DENSE_STEPS + 1) * DENSE_STEPS;
            let dense = Some(step.max(self.dense_after) + 1).filter(|&next| self.is_dense(next));
            Some(dense.map_or(sparse, |dense| dense.min(sparse)))
        };
        std::iter::successors(Some(0), next).skip(1).take_while(|&step| step <= self.steps)
    }
}

pub trait Observer<S> {
    /// Called before step number `step`, counted from 1.
    #[inline]
    fn before(&mut self, _step: u64, _subject: &S) {}
    fn mark(&mut self, chain: Digest);
    fn show(&mut self, subject: &S);
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct End {
    /// The number of completed steps.
    pub steps: u64,
    /// The digest of every state after the first.
    pub chain: Digest,
    pub ending: Ending,
}

pub fn observe<S: Subject>(subject: &mut S, plan: &Plan, observer: &mut impl Observer<S>) -> End {
    let (mut steps, mut chain) = (0, Digest::default());
    let run = || loop {
        if plan.show.contains(&steps) {
            observer.show(subject);
        }
        if let Some(ending) = subject.ending() {
            return ending;
        }
        if steps == plan.steps {
            return Ending::OutOfSteps;
        }
        observer.before(steps + 1, subject);
        match subject.step() {
            Ok(state) => chain = chain.then(&state),
            Err(ending) => return ending,
        }
        steps += 1;
        if plan.marks(steps) && subject.is_marked() {
            observer.mark(chain);
        }
    };
    let ending = catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(panics::describe);
    End { steps, chain, ending }
}
