//! Follows a student's machine, and holds each state to the rules as it arrives.
//!
//! Each step is taken from the student's own last state, so their choice of fresh addresses and
//! bound names stands.

use anyhow::Result;
use kit::worker::{Job, Plan};
use rules::wire::{Receiver, Start};
use rules::{FunctionId, Limits, Question, Reply, Runner, Term};

use super::file::RulesFile;
use super::student::{MOST_TERM_BYTES, stop_of};
use crate::exercise::Check;
use crate::worker::{StateReader, Stop, Task, Try, Worker};

pub struct Follower<'a> {
    file: &'a RulesFile,
    function: FunctionId,
    runner: Runner<'a>,
    receiver: Receiver<'a>,
    /// The last state that is right.
    pub state: Vec<Term>,
    accepted: u64,
    /// The first state that is wrong, or why it could not be read.
    pub wrong: Option<Result<Vec<Term>, Stop>>,
    /// With this, any state is followed, and only one that ends in this result is accepted.
    result: Option<&'a [Term]>,
}

/// A machine's run from one state.
pub struct MachineRun {
    pub function: FunctionId,
    pub first: Vec<Term>,
    /// The steps that the reference completed.
    pub steps: u64,
    /// What `done` gives for its last state, or why there is none.
    pub end: Result<Vec<Term>, rules::Stop>,
    pub start: Start,
}

impl<'a> Follower<'a> {
    pub fn new(file: &'a RulesFile, run: &'a MachineRun, check: Check) -> Follower<'a> {
        Follower {
            file,
            function: run.function,
            runner: file.semantics.runner(Limits::default()),
            receiver: Receiver::new(&file.definition().syntax, &run.start, MOST_TERM_BYTES),
            state: run.first.clone(),
            accepted: 0,
            wrong: None,
            result: (check == Check::Result).then(|| run.end.as_deref().unwrap_or_default()),
        }
    }

    /// The step from the last right state.
    pub fn question(&mut self) -> Question {
        self.runner.spent = 0;
        Question::new(&mut self.runner, self.function, std::mem::take(&mut self.state))
    }

    /// The parts of the next state, whether it is right or not.
    pub fn decode(&mut self, bytes: &[u8]) -> Result<Vec<Term>, Stop> {
        self.receiver.state(bytes).map_err(|refusal| stop_of(&refusal))
    }

    /// Moves on to `next` if the rules allow that step.
    pub fn step_to(&mut self, next: Vec<Term>) {
        let (question, reply) = (self.question(), Reply::Outputs(next));
        let is_right = question.accepts(self.file.definition(), &reply);
        let Reply::Outputs(next) = reply else { unreachable!("it was just made") };
        self.accepted += u64::from(is_right);
        (self.state, self.wrong) =
            if is_right { (next, None) } else { (question.inputs, Some(Ok(next))) };
    }

    /// Results are compared as `run` prints them, up to bound names and addresses.
    fn ends_in(&mut self, state: &[Term], result: &[Term]) -> bool {
        let definition = self.file.definition();
        let Ok(Some(yours)) = self.runner.done(state) else { return false };
        let text = |values: &[Term]| self.file.machine_result(values);
        text(&yours) == text(result) || definition.syntax.equivalent(&yours, result) != Some(false)
    }
}

impl RulesFile {
    /// The text of what `done` gives.
    fn machine_result(&self, values: &[Term]) -> Vec<String> {
        let run = &self.definition().run;
        let mut printer =
            self.definition().printer(rules::Alphabet::Unicode, rules::Detail::Result);
        let sorts = run.machine.iter().flat_map(|it| &it.gives).map(|it| run.variables[it.0].sort);
        values.iter().zip(sorts).map(|(value, sort)| printer.term(value, sort)).collect()
    }
}

impl StateReader for Follower<'_> {
    fn read(&mut self, bytes: &[u8]) {
        if self.wrong.is_some() {
            return;
        }
        match (self.decode(bytes), self.result) {
            (Err(stop), None) => self.wrong = Some(Err(stop)),
            (Err(stop), Some(_)) => (self.wrong, self.accepted) = (Some(Err(stop)), 0),
            (Ok(next), None) => self.step_to(next),
            (Ok(next), Some(result)) => self.accepted = self.ends_in(&next, result).into(),
        }
    }

    fn accepted(&self) -> u64 {
        self.accepted
    }
}

impl MachineRun {
    pub fn job(&self, steps: u64) -> Job<'_> {
        let job = self.start.job();
        Job { plan: Plan { steps, ..job.plan }, ..job }
    }

    /// Runs the student's machine once, and gives `each` the bytes of every state.
    pub fn replay(&self, steps: u64, worker: &mut Worker, each: &dyn Fn(&[u8])) -> Result<Stop> {
        struct Each<'a>(&'a dyn Fn(&[u8]));

        impl StateReader for Each<'_> {
            fn read(&mut self, state: &[u8]) {
                self.0(state)
            }
        }
        let reader = || Box::new(Each(each)) as Box<dyn StateReader>;
        let task = Task { job: self.job(steps), reader: Some(Box::new(reader)) };
        Ok(worker.run_once(&[task], Try::Patient)?.runs.remove(0).stop)
    }
}
