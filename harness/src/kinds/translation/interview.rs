//! Puts terms to the student's `translate`.

use std::time::Duration;

use anyhow::Result;
use kit::flow::Expr;
use kit::flow::grader::{Answer, encode_terms};
use kit::worker::{Job, Plan};
use reference::translations::{Blame, Stage, Task};

use crate::kinds::Fault;
use crate::report::Verdict;
use crate::worker::{Allowance, Death, Stop, Worker};

/// What each subterm is given once the whole has run out of time or memory. These waits
/// are not charged, so they must be short for the small programs that most cases are.
const BRIEF: Duration = Duration::from_millis(12);
const BRIEF_IF_LARGE: Duration = Duration::from_millis(50);
const MOST_NODES_OF_SMALL: u64 = 200;

/// Translates each of the `terms` that `start` holds, and sends back every answer.
pub fn job(start: &[u8], terms: u64) -> Job<'_> {
    Job { start, plan: Plan { show: 1..terms + 1, ..Plan::up_to(terms) } }
}

/// The answer for one term, or why there is none.
pub fn ask(term: &Expr, worker: &mut Worker) -> Result<Result<Answer, Stop>> {
    let run = worker.run_one(job(&encode_terms(&[term]), 1))?;
    Ok(run.states.first().and_then(|bytes| Answer::decode(term, bytes)).ok_or(run.stop))
}

/// Where `fault` lies, unless looking would mean more long waits.
pub fn blame(task: &Task, fault: &Fault, worker: &mut Worker) -> Result<Option<Blame>> {
    let stage = match fault.verdict {
        Verdict::WrongState => Stage::Reading,
        Verdict::WrongResult => Stage::Running,
        _ => Stage::Translating,
    };
    let usual = worker.allowance;
    let cpu = match fault.stop.death() {
        Some(Death::Blocked) => return Ok(None),
        Some(Death::Timeout | Death::Memory) if task.nodes <= MOST_NODES_OF_SMALL => BRIEF,
        Some(Death::Timeout | Death::Memory) => BRIEF_IF_LARGE,
        _ => usual.cpu,
    };
    // Looking for the cause must not cost the student any of the submission's budget.
    worker.allowance = Allowance { cpu, charge: Duration::ZERO, ..usual };
    let (mut trouble, mut waits) = (Ok(()), 0);
    let blame = task.blame(stage, &mut |term| {
        const MOST_WAITS: u32 = 2;
        if waits > MOST_WAITS || trouble.is_err() {
            return None;
        }
        let answer = ask(term, worker).map_err(|error| trouble = Err(error)).ok()?;
        answer
            .inspect_err(|stop| waits += u32::from(stop.death().is_some_and(Death::is_a_wait)))
            .ok()
    });
    worker.allowance = usual;
    trouble.map(|()| blame)
}
