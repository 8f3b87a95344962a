//! Runs the cases, within the budget of the whole submission.

use std::sync::Mutex;
use std::time::Duration;

use anyhow::Result;

use super::question::allowance;
use super::{Exam, Item, Question, Spread};
use crate::kinds::{Check, Fault};
use crate::report::Standing;
use crate::settings::Limits;
use crate::worker::{Audience, Program};

/// Few enough that a run which hangs is quickly reached again.
const BATCH: usize = 16;

pub struct Attempt<'a> {
    /// Where the case stands in the exam.
    pub index: usize,
    pub item: &'a Item,
    pub failure: Option<Failure<'a>>,
    pub output: String,
    wasted: Duration,
}

pub struct Failure<'a> {
    pub question: &'a Question,
    pub fault: Fault,
}

impl Attempt<'_> {
    pub fn fault(&self) -> Option<&Fault> {
        self.failure.as_ref().map(|failure| &failure.fault)
    }
}

/// The attempts at the first cases: those before which the budget is not used up.
///
/// The budget is counted in case order, so the number of threads cannot change
/// a grade. A case is passed over early only if what is known already rules it out.
pub fn attempt_all<'a>(
    exam: &'a Exam,
    program: &Program,
    spread: Spread,
) -> Result<Vec<Attempt<'a>>> {
    let budget = exam.limits.submission_seconds.duration();
    let wasted = Mutex::new(vec![Duration::ZERO; exam.items.len()]);
    let ledger = || wasted.lock().expect("no one panics while holding it");
    let is_in_budget = |index: usize| ledger()[..index].iter().sum::<Duration>() < budget;
    let attempts = spread.map(&exam.items, longest(&exam.items), |index, _| {
        let item = &exam.items[index];
        is_in_budget(index).then(|| {
            let attempt = attempt(index, item, item.case.check, program, &exam.limits)?;
            ledger()[index] = attempt.wasted;
            Ok(attempt)
        })
    });
    let counted = attempts.into_iter().enumerate().take_while(|(index, _)| is_in_budget(*index));
    counted.filter_map(|(_, attempt)| attempt).collect()
}

fn longest(items: &[Item]) -> usize {
    let steps = |item: &Item| item.questions.iter().map(|one| one.expected().steps).sum::<u64>();
    (0..items.len()).max_by_key(|&index| steps(&items[index])).unwrap_or(0)
}

pub fn attempt<'a>(
    index: usize,
    item: &'a Item,
    check: Check,
    program: &Program,
    limits: &Limits,
) -> Result<Attempt<'a>> {
    let (case, questions) = (&item.case, &item.questions);
    let audience =
        if case.standing == Standing::Hidden { Audience::Nobody } else { Audience::Student };
    let mut worker = program.worker(audience, allowance(&[], limits));
    let (mut failure, mut output) = (None, String::new());
    'batches: for batch in questions.chunks(BATCH) {
        worker.allowance = allowance(batch, limits);
        let jobs: Vec<_> = batch.iter().map(|question| question.trial.job(check)).collect();
        let answers = worker.run(&jobs)?;
        if questions.len() == 1 {
            output = answers.output;
        }
        for (question, run) in batch.iter().zip(answers.runs) {
            if let Some(fault) = question.trial.judge(run, check, &mut worker)? {
                failure = Some(Failure { question, fault });
                break 'batches;
            }
        }
    }
    Ok(Attempt { index, item, failure, output, wasted: worker.wasted() })
}
