//! A student's functions, called one question at a time.

use anyhow::{Error, Result};
use kit::worker::Ending;
use rules::wire::{self, Receiver, Refusal, Start};
use rules::{Answer, Definition, FunctionId, Reply, Term};

use crate::worker::{Death, Run, Stop, Try, Worker};

/// What the terms of one run may take in the harness. The worker's own limit comes first.
pub const MOST_TERM_BYTES: usize = 2 << 30;

pub struct Student<'a, 'w> {
    definition: &'a Definition,
    worker: &'a mut Worker<'w>,
    /// Code that is known to hang is not waited for again.
    way: Option<Try>,
    trouble: Option<Error>,
}

impl<'a, 'w> Student<'a, 'w> {
    /// `known` is how the run ended about which the student is asked.
    pub fn new(
        definition: &'a Definition,
        worker: &'a mut Worker<'w>,
        known: Option<&Stop>,
    ) -> Self {
        let way = known.and_then(way_after);
        Student { definition, worker, way, trouble: None }
    }

    /// `outcome`, unless the machine failed during a question.
    pub fn finish<T>(self, outcome: T) -> Result<T> {
        self.trouble.map_or(Ok(outcome), Err)
    }

    /// The reply, and how the call ended. There is none if the machine failed.
    pub fn call(&mut self, function: FunctionId, inputs: &[Term]) -> Option<(Reply, Stop)> {
        let start = Start::call(self.definition, function, inputs);
        let tasks = [start.job().into()];
        let batch = match self.way {
            Some(way) => self.worker.run_once(&tasks, way),
            None => self.worker.run(&tasks),
        };
        let run = batch.map_err(|error| self.trouble = Some(error)).ok()?.runs.remove(0);
        self.way = self.way.or(way_after(&run.stop));
        Some(reply(self.definition, function, &start, run))
    }
}

impl Answer for Student<'_, '_> {
    fn ask(&mut self, function: FunctionId, inputs: &[Term]) -> Reply {
        self.call(function, inputs).map_or(Reply::Stopped(String::new()), |(reply, _)| reply)
    }
}

fn way_after(stop: &Stop) -> Option<Try> {
    stop.death().map(|_| Try::Short)
}

/// What the run of one call says, and how it ended.
pub fn reply(
    definition: &Definition,
    function: FunctionId,
    start: &Start,
    run: Run,
) -> (Reply, Stop) {
    let (Some(Ending::Value(_)), [state]) = (run.stop.ending(), &run.states[..]) else {
        return (reply_of_stop(definition, function, &run.stop), run.stop);
    };
    match Receiver::new(&definition.syntax, start, MOST_TERM_BYTES).state(state) {
        Ok(outputs) => (Reply::Outputs(outputs), run.stop),
        Err(refusal) => {
            let stop = stop_of(&refusal);
            (Reply::Stopped(stop.describe()), stop)
        }
    }
}

/// For a call that gave no outputs.
pub fn reply_of_stop(definition: &Definition, function: FunctionId, stop: &Stop) -> Reply {
    match (stop.ending(), definition.run.stuck) {
        (Some(Ending::Stuck), _) if definition[function].outputs.is_empty() => Reply::No,
        (Some(Ending::Stuck), Some(error)) => Reply::Error(definition[error].words.clone()),
        (Some(Ending::Stuck), None) => Reply::Stopped("no rule applies".to_owned()),
        (Some(ending @ Ending::Error { message, .. }), _) => match wire::misuse(ending) {
            Some(_) => Reply::Stopped(message.clone()),
            None => Reply::Error(message.clone()),
        },
        (Some(Ending::Stub { .. }), _) => Reply::Stub,
        (Some(Ending::Value(_)), _) => Reply::Stopped("the run has ended".to_owned()),
        _ => Reply::Stopped(stop.describe()),
    }
}

pub fn stop_of(refusal: &Refusal) -> Stop {
    let death = match refusal {
        Refusal::Damaged | Refusal::WrongSort { .. } => Death::Garbled,
        Refusal::TooManyDigits | Refusal::TooLarge => Death::Oversized,
    };
    Stop::Died { death, at_last_mark: false }
}
