//! Puts terms to the student's `translate`.

use anyhow::Result;
use kit::flow::Expr;
use kit::flow::grader::{Translated, encode_terms};
use kit::worker::{Job, Plan};
use reference::translations::{Blame, Stage, Task};

use crate::exercise::Fault;
use crate::report::Verdict;
use crate::worker::{Death, Stop, Try, Worker};

/// Translates each of the `terms` that `start` holds, and sends back every answer.
pub fn job(start: &[u8], terms: u64) -> Job<'_> {
    Job { start, plan: Plan { show: 1..terms + 1, ..Plan::up_to(terms) } }
}

/// The answer for one term, or why there is none. With a `way`, it is tried once only.
pub fn ask(term: &Expr, worker: &mut Worker, way: Option<Try>) -> Result<Result<Translated, Stop>> {
    let start = encode_terms(&[term]);
    let run = worker.run_as(&[job(&start, 1).into()], way)?.runs.remove(0);
    Ok(run.states.first().and_then(|bytes| Translated::decode(term, bytes)).ok_or(run.stop))
}

/// Where `fault` lies, unless looking would mean more long waits.
pub fn blame(task: &Task, fault: &Fault, worker: &mut Worker) -> Result<Option<Blame>> {
    let stage = match fault.verdict {
        Verdict::WrongState => Stage::Reading,
        Verdict::WrongResult => Stage::Running,
        _ => Stage::Translating,
    };
    let way = match fault.stop.death() {
        Some(Death::Blocked) => return Ok(None),
        Some(Death::Timeout | Death::Memory) => Some(Try::Short),
        _ => None,
    };
    let (mut trouble, mut waits) = (Ok(()), 0);
    let blame = task.blame(stage, &mut |term| {
        const MOST_WAITS: u32 = 2;
        if waits > MOST_WAITS || trouble.is_err() {
            return None;
        }
        let answer = ask(term, worker, way).map_err(|error| trouble = Err(error)).ok()?;
        answer
            .inspect_err(|stop| waits += u32::from(stop.death().is_some_and(Death::is_a_wait)))
            .ok()
    });
    trouble.map(|()| blame)
}
