//! Runs the cases: all of them quickly, and then again those that did not finish.

use anyhow::Result;

use super::cause::Cause;
use super::question::allowance;
use super::retries::{Cutoff, Retries, Tried};
use super::{Exam, Item, Question, Spread};
use crate::kinds::{Check, Fault};
use crate::report::{Standing, Verdict};
use crate::settings::Limits;
use crate::worker::{Audience, Batch, Death, Program, Stop, Try, Worker};

/// Few enough that a run which hangs is quickly reached again.
const BATCH: usize = 16;

pub struct Attempt<'a> {
    /// Where the case stands in the exam.
    pub index: usize,
    pub item: &'a Item,
    pub failure: Option<Failure<'a>>,
    pub output: String,
    check: Check,
    /// How many of the case's programs have been run and found right.
    passed: usize,
}

pub struct Failure<'a> {
    pub question: &'a Question,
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
    exam: &'a Exam,
    program: &Program,
    spread: Spread,
) -> Result<Vec<Attempt<'a>>> {
    let Exam { items, limits, .. } = exam;
    let longest = (0..items.len()).max_by_key(|&index| steps(&items[index])).unwrap_or(0);
    let attempts = spread.map(items, longest, |index, _| {
        Attempt::quick(index, &items[index], items[index].case.check, program, limits)
    });
    let mut attempts = attempts.into_iter().collect::<Result<Vec<_>>>()?;
    let mut open: Vec<_> = attempts.iter_mut().filter(|attempt| !attempt.is_over()).collect();
    open.sort_by_key(|attempt| steps(attempt.item));
    let mut retries = Retries::new(limits.submission_seconds.duration());
    for attempt in open {
        attempt.finish(program, limits, &mut retries)?;
    }
    Ok(attempts)
}

/// Whether `program` would pass every case if only outcomes were judged.
pub fn passes_on_results(exam: &Exam, program: &Program) -> Result<bool> {
    let mut retries = Retries::new(exam.limits.submission_seconds.duration());
    for (index, item) in exam.items.iter().enumerate() {
        let mut attempt = Attempt::quick(index, item, Check::Result, program, &exam.limits)?;
        attempt.finish(program, &exam.limits, &mut retries)?;
        if attempt.failure.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn steps(item: &Item) -> u64 {
    item.questions.iter().map(|question| question.expected().steps).sum()
}

impl<'a> Attempt<'a> {
    pub fn fault(&self) -> Option<&Fault> {
        self.failure.as_ref().map(|failure| &failure.fault)
    }

    /// Goes on until a process dies, which is never final here.
    fn quick(
        index: usize,
        item: &'a Item,
        check: Check,
        program: &Program,
        limits: &Limits,
    ) -> Result<Attempt<'a>> {
        let output = String::new();
        let mut attempt = Attempt { index, item, failure: None, output, check, passed: 0 };
        while !attempt.is_over() {
            let mut worker = attempt.worker(program, limits);
            let batch = attempt.run(&mut worker, Try::Quick)?;
            if batch.death().is_some() {
                break;
            }
            match attempt.judge(batch, &mut worker)? {
                Tried { cutoff: None, outcome, .. } => attempt.add(outcome),
                Tried { .. } => break,
            }
        }
        Ok(attempt)
    }

    fn finish(&mut self, program: &Program, limits: &Limits, retries: &mut Retries) -> Result<()> {
        while !self.is_over() {
            let mut worker = self.worker(program, limits);
            let judged = retries.settle(worker.allowance.charge, |way| {
                self.judge(self.run(&mut worker, way)?, &mut worker)
            })?;
            self.add(judged);
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.failure.is_some() || self.passed == self.item.questions.len()
    }

    fn next_batch(&self) -> &'a [Question] {
        let rest = &self.item.questions[self.passed..];
        &rest[..rest.len().min(BATCH)]
    }

    fn worker<'p>(&self, program: &'p Program, limits: &Limits) -> Worker<'p> {
        let is_hidden = self.item.case.standing == Standing::Hidden;
        let audience = if is_hidden { Audience::Nobody } else { Audience::Student };
        program.worker(audience, allowance(self.next_batch(), limits))
    }

    fn run(&self, worker: &mut Worker, way: Try) -> Result<Batch> {
        let jobs = self.next_batch().iter().map(|question| question.trial.job(self.check));
        worker.run_once(&jobs.collect::<Vec<_>>(), way)
    }

    /// A batch whose process died has fewer runs than programs. The others are not passed.
    fn judge(&self, batch: Batch, worker: &mut Worker) -> Result<Tried<Judged<'a>>> {
        let Batch { runs, output, slept } = batch;
        let (mut judged, mut cutoff) = (Judged { passed: 0, failure: None, output }, None);
        for (question, run) in self.next_batch().iter().zip(runs) {
            let place = (judged.passed, run.marks.len());
            if let Some(fault) = question.trial.judge(run, self.check, worker)? {
                cutoff = cutoff_of(&fault, place);
                judged.failure = Some(Failure { question, fault });
                break;
            }
            judged.passed += 1;
        }
        Ok(Tried { outcome: judged, cutoff, slept })
    }

    fn add(&mut self, Judged { passed, failure, output }: Judged<'a>) {
        self.passed += passed;
        self.failure = failure;
        if self.item.questions.len() == 1 {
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
