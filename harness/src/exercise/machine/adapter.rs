//! Lets a worker that speaks only terms answer the shipped `kfae`. Its states are made into the
//! kit's, and marked as a Rust worker marks them, so every language is judged by the same code.

use std::cell::RefCell;

use anyhow::Result;
use kit::digest::{Digest, Digested};
use kit::kfae::grader::{Machine, State};
use kit::kfae::{Error, Form, Frame};
use kit::worker::{DENSE_STEPS, End, Ending, Job, Plan, Subject};
use reference::solutions::kfae::reduce;

use super::records::{self, Table};
use crate::worker::{Batch, Death, Run, StateReader, Stop, Task};

/// A hint's sentence that quotes one of these is about the Rust kit.
const RUST_ONLY: [&str; 7] = ["push", "pop", "extend", "lookup", "unwrap", "to_i64", "Int"];

pub fn adapt(tasks: &[Task], run: &mut dyn FnMut(&[Task]) -> Result<Batch>) -> Result<Batch> {
    let (starts, followers): (Vec<_>, Vec<_>) =
        tasks.iter().map(|it| Follower::new(&it.job)).unzip();
    let on_terms =
        tasks.iter().zip(&starts).zip(&followers).map(|((task, start), follower)| Task {
            job: Job {
                start,
                plan: Plan { show: 1..u64::MAX, ..Plan::up_to(task.job.plan.steps) },
            },
            reader: Some(Box::new(move || Box::new(follower))),
        });
    let batch = run(&on_terms.collect::<Vec<_>>())?;
    let runs = batch.runs.into_iter().zip(followers);
    Ok(Batch { runs: runs.map(|(run, it)| it.into_inner().finish(run.stop)).collect(), ..batch })
}

/// `hint` for a student who has no Rust kit.
pub fn in_any_language(hint: &str) -> String {
    let quotes_rust = |sentence: &str| {
        let mut quoted = sentence.split('`').skip(1).step_by(2);
        quoted.any(|code| RUST_ONLY.iter().any(|name| code.contains(name)))
    };
    let kept: String = hint.split_inclusive(". ").filter(|it| !quotes_rust(it)).collect();
    kept.trim_end().replace("`Error`", "error").replace("`Err`", "error")
}

struct Follower {
    plan: Plan,
    table: Table,
    state: State,
    steps: u64,
    chain: Digest,
    marks: Vec<Digest>,
    shown: Vec<Vec<u8>>,
    /// Why a state could not be read.
    death: Option<Death>,
}

impl StateReader for &RefCell<Follower> {
    fn read(&mut self, bytes: &[u8]) {
        self.borrow_mut().read(bytes);
    }
}

impl Follower {
    /// With the start of the same job on terms.
    fn new(job: &Job) -> (Vec<u8>, RefCell<Follower>) {
        let state = State::decode(job.start).expect("the reference wrote these bytes");
        let (start, table) = records::start(&state);
        let shown = job.plan.show.contains(&0).then(|| job.start.to_vec()).into_iter().collect();
        let (steps, chain, marks, death) = Default::default();
        let plan = job.plan.clone();
        (start, Follower { plan, table, state, steps, chain, marks, shown, death }.into())
    }

    fn read(&mut self, bytes: &[u8]) {
        // The kit's machine stops at □ whatever the stack holds. The worker may have gone on.
        if self.death.is_some() || self.state.k.is_empty() {
            return;
        }
        match self.table.state(bytes) {
            Ok(state) => self.state = state,
            Err(death) => return self.death = Some(death),
        }
        self.steps += 1;
        self.chain = self.chain.then(&self.state.digest());
        if self.plan.is_dense(self.steps) || self.steps.is_multiple_of(DENSE_STEPS) {
            self.marks.push(self.chain);
        }
        if self.plan.show.contains(&self.steps) {
            self.shown.push(self.state.encode());
        }
    }

    fn finish(self, stop: Stop) -> Run {
        let stop = match (stop, self.death.clone()) {
            (died @ Stop::Died { .. }, _) => died,
            (_, Some(death)) => Stop::Died { death, at_last_mark: true },
            (Stop::Ended(end), None) => {
                let ending = self.ending(end.ending);
                Stop::Ended(End { steps: self.steps, chain: self.chain, ending })
            }
        };
        let received = self.shown.len() as u64;
        Run { marks: self.marks, states: self.shown, received, accepted: 0, stop }
    }

    /// The result is read from the last state, and not taken on the worker's word.
    fn ending(&self, said: Ending) -> Ending {
        match (Machine::new(reduce, self.state.clone()).ending(), said) {
            (Some(ending), _) => ending,
            (None, Ending::Value(_)) => Ending::Stuck,
            (None, Ending::Error { message, .. }) => self.error(message),
            (None, said) => said,
        }
    }

    /// As with any rules file, only the first words of a message count.
    fn error(&self, message: String) -> Ending {
        let free = self.state.k.iter().next().and_then(|frame| match frame {
            Frame::Eval(_, expr) => match expr.form() {
                Form::Id(x) => Some(Error::FreeIdentifier(x)),
                _ => None,
            },
            _ => None,
        });
        let mut known = free.into_iter().chain([Error::InvalidOperation, Error::NotAFunction]);
        match known.find(|error| message.to_lowercase().starts_with(error.kind())) {
            Some(error) => Ending::error(error.kind(), &error),
            None => Ending::Error { kind: String::new(), message },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_loses_only_what_it_says_of_the_rust_kit() {
        let hint = "Your `vcc` needs an `Error`. `push` gives a new one. Compare `Add`.";
        assert_eq!(in_any_language(hint), "Your `vcc` needs an error. Compare `Add`.");
        for mistake in &super::super::rules_file::definition().mistakes {
            assert!(in_any_language(&mistake.hint).ends_with('.'), "{}", mistake.name);
        }
    }
}
