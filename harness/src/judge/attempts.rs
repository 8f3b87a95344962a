//! Runs the cases: all of them quickly, and then again those that did not finish.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::allowance::allowance;
use super::batch::{self, Ran};
use super::cause::Cause;
use super::retries::{Cutoff, Retries, Tried};
use super::{Parallelism, PreparedCase, PreparedSuite, Program};
use crate::exercise::{Check, Fault};
use crate::report::{CaseKind, Verdict};
use crate::worker::{Audience, Death, Executable, Stop, Try, Worker};

/// Few enough that a run which hangs is quickly reached again.
const BATCH: usize = 16;
const MOST_RESTARTS: usize = 3;

pub struct Attempt<'a> {
    /// Where the case stands in the suite.
    pub index: usize,
    pub prepared: &'a PreparedCase,
    pub failure: Option<Failure<'a>>,
    pub output: String,
    pub time: Duration,
    check: Check,
    /// How many of the case's programs have been run and found right.
    passed: usize,
}

pub struct Failure<'a> {
    pub program: &'a Program,
    pub fault: Fault,
}

/// The runs of one batch, judged up to the first that fails.
struct Judged<'a> {
    passed: usize,
    failure: Option<Failure<'a>>,
    output: String,
}

/// An attempt for each case, in their order.
///
/// Retries share a budget, so they go one by one in a fixed order, and the number of threads
/// cannot change a grade. Short cases go first, so that long ones cannot use up their time.
pub fn attempt_all<'a>(
    suite: &'a PreparedSuite,
    executable: &Executable,
    parallelism: Parallelism,
) -> Result<Vec<Attempt<'a>>> {
    let cases = &suite.cases;
    let new = |index: usize| Attempt::new(index, &cases[index], cases[index].case.check);
    let mut attempts: Vec<Attempt>;
    if executable.runtime.warms_up {
        attempts = (0..cases.len()).map(new).collect();
        try_in_one_process(&mut attempts, executable)?;
    } else {
        let longest = (0..cases.len()).max_by_key(|&index| steps(&cases[index])).unwrap_or(0);
        let tried = parallelism.map(cases, longest, |index, _| {
            let mut attempt = new(index);
            attempt.try_quickly(executable).map(|()| attempt)
        });
        attempts = tried.into_iter().collect::<Result<_>>()?;
    }
    let mut open: Vec<_> = attempts.iter_mut().filter(|attempt| !attempt.is_over()).collect();
    open.sort_by_key(|attempt| steps(attempt.prepared));
    let mut retries = Retries::new(executable.limits.submission_seconds.duration());
    for attempt in open {
        attempt.finish(executable, &mut retries)?;
    }
    Ok(attempts)
}

/// A quick try that does not finish costs a new process, and its case is run again anyway. So after
/// a few of those, the other cases begin with their second try.
fn try_in_one_process(attempts: &mut [Attempt], executable: &Executable) -> Result<()> {
    let mut unfinished = 0;
    for attempt in attempts {
        attempt.try_quickly(executable)?;
        unfinished += usize::from(!attempt.is_over());
        if unfinished == MOST_RESTARTS {
            break;
        }
    }
    Ok(())
}

/// Whether `executable` would pass every case if only outcomes were judged.
pub fn passes_on_results(suite: &PreparedSuite, executable: &Executable) -> Result<bool> {
    let mut retries = Retries::new(executable.limits.submission_seconds.duration());
    for (index, prepared) in suite.cases.iter().enumerate() {
        let mut attempt = Attempt::new(index, prepared, Check::Result);
        attempt.try_quickly(executable)?;
        attempt.finish(executable, &mut retries)?;
        if attempt.failure.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn steps(prepared: &PreparedCase) -> u64 {
    prepared.programs.iter().map(|program| program.expected().steps).sum()
}

impl<'a> Attempt<'a> {
    pub fn fault(&self) -> Option<&Fault> {
        self.failure.as_ref().map(|failure| &failure.fault)
    }

    fn new(index: usize, prepared: &'a PreparedCase, check: Check) -> Attempt<'a> {
        let (output, time) = Default::default();
        Attempt { index, prepared, failure: None, output, time, check, passed: 0 }
    }

    /// Goes on until a process dies, which is never final here.
    fn try_quickly(&mut self, executable: &Executable) -> Result<()> {
        let start = Instant::now();
        while !self.is_over() {
            let mut worker = self.worker(executable);
            let batch = self.run(&mut worker, Try::Quick)?;
            if batch.has_died {
                break;
            }
            match self.judge(batch, &mut worker)? {
                Tried { cutoff: None, outcome, .. } => self.add(outcome),
                Tried { .. } => break,
            }
        }
        self.time += start.elapsed();
        Ok(())
    }

    fn finish(&mut self, executable: &Executable, retries: &mut Retries) -> Result<()> {
        let start = Instant::now();
        while !self.is_over() {
            let mut worker = self.worker(executable);
            let judged = retries.settle(worker.allowance.charge, |way| {
                self.judge(self.run(&mut worker, way)?, &mut worker)
            })?;
            self.add(judged);
        }
        self.time += start.elapsed();
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.failure.is_some() || self.passed == self.prepared.programs.len()
    }

    fn next_batch(&self) -> &'a [Program] {
        let rest = &self.prepared.programs[self.passed..];
        &rest[..rest.len().min(BATCH)]
    }

    fn worker<'p>(&self, executable: &'p Executable) -> Worker<'p> {
        let is_hidden = self.prepared.case.kind == CaseKind::Hidden;
        let audience = if is_hidden { Audience::Nobody } else { Audience::Student };
        let mut worker = executable.worker(audience);
        worker.allowance = allowance(self.next_batch(), executable);
        worker
    }

    fn run(&self, worker: &mut Worker, way: Try) -> Result<Ran> {
        let references: Vec<_> = self.next_batch().iter().map(|it| &*it.reference).collect();
        batch::run(&references, self.check, worker, Some(way))
    }

    /// A batch whose process died has fewer runs than programs. The others are not passed.
    fn judge(&self, batch: Ran, worker: &mut Worker) -> Result<Tried<Judged<'a>>> {
        let Ran { runs, output, slept, .. } = batch;
        let (mut judged, mut cutoff) = (Judged { passed: 0, failure: None, output }, None);
        for (program, runs) in self.next_batch().iter().zip(runs) {
            let place = (
                judged.passed,
                runs.iter().map(|run| 1 + run.marks.len() + run.accepted as usize).sum(),
            );
            if let Some(fault) = program.reference.judge(runs, self.check, worker)? {
                cutoff = cutoff_of(&fault, place);
                judged.failure = Some(Failure { program, fault });
                break;
            }
            judged.passed += 1;
        }
        Ok(Tried { outcome: judged, cutoff, slept })
    }

    fn add(&mut self, Judged { passed, failure, output }: Judged<'a>) {
        self.passed += passed;
        self.failure = failure;
        if self.prepared.programs.len() == 1 {
            self.output = output;
        }
    }
}

fn cutoff_of(fault: &Fault, place: (usize, usize)) -> Option<Cutoff> {
    let Stop::Died { death, at_last_mark } = &fault.stop else { return None };
    (death.is_a_limit() && fault.verdict != Verdict::WrongState).then(|| Cutoff {
        cause: Cause::of(fault),
        stuck_at: at_last_mark.then_some(place),
        was_asleep: *death == Death::Blocked,
    })
}
