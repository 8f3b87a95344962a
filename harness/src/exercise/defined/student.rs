//! A student's functions, called one question at a time.

use anyhow::{Error, Result};
use kit::worker::Ending;
use rules::wire::{self, Receiver, Refusal, Start};
use rules::{Answer, Definition, FunctionId, Reply, Term};

use crate::exercise::Fault;
use crate::report::Verdict;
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

    /// For questions about `fault`. After a wrong state, how the run ended says nothing of it.
    pub fn after(definition: &'a Definition, worker: &'a mut Worker<'w>, fault: &Fault) -> Self {
        let known = (fault.verdict != Verdict::WrongState).then_some(&fault.stop);
        Student::new(definition, worker, known)
    }

    /// `outcome`, unless the machine failed during a question.
    pub fn finish<T>(self, outcome: T) -> Result<T> {
        self.trouble.map_or(Ok(outcome), Err)
    }
}

impl Answer for Student<'_, '_> {
    fn ask(&mut self, function: FunctionId, inputs: &[Term]) -> Reply {
        let start = Start::call(self.definition, function, inputs);
        let run = match self.worker.run_as(&[start.job().into()], self.way) {
            Ok(mut batch) => batch.runs.remove(0),
            Err(error) => {
                self.trouble = Some(error);
                return Reply::Stopped(String::new());
            }
        };
        self.way = self.way.or(way_after(&run.stop));
        reply(self.definition, function, &start, run).0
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
