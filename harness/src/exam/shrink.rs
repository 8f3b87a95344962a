//! Makes a failing program as small as it will go.

use std::collections::HashSet;
use std::time::Duration;

use anyhow::Result;

use super::cause::Cause;
use super::expectation::is_usable;
use super::question::brief_allowance;
use super::{Exam, Question};
use crate::kinds::{Check, Fault};
use crate::worker::Worker;

/// In bytes of program and steps of the reference, and not in time, so that a
/// report is the same on every machine. It comes to about a quarter of a second.
const WORK: u64 = 1_200_000;
const WORK_OF_A_CANDIDATE: u64 = 150;
/// What candidates that hang may cost.
const HANGS: Duration = Duration::from_millis(600);
const BATCH: usize = 16;
const FEWEST_STEPS: u64 = 500;

pub struct Shrinker<'a, 'w> {
    exam: &'a Exam,
    worker: &'a mut Worker<'w>,
    check: Check,
    cause: Cause,
    tried: HashSet<String>,
    work: u64,
}

/// A smaller program that fails for the same cause, if one is found.
pub fn shrink(
    exam: &Exam,
    worker: &mut Worker,
    check: Check,
    (question, fault): (&Question, &Fault),
) -> Result<Option<(Question, Fault)>> {
    let cause = Cause::of(fault);
    let mut shrinker = Shrinker { exam, worker, check, cause, tried: HashSet::new(), work: 0 };
    let mut best: Option<(Question, Fault)> = None;
    while let Some(better) = shrinker.improve(best.as_ref().map_or(question, |best| &best.0))? {
        best = Some(better);
    }
    Ok(best)
}

fn size(question: &Question) -> (u64, usize, &str) {
    (question.expected().nodes, question.program.len(), &question.program)
}

impl Shrinker<'_, '_> {
    fn improve(&mut self, current: &Question) -> Result<Option<(Question, Fault)>> {
        let mut candidates = self.exam.exercise.kind.simpler(&current.program);
        loop {
            let batch = self.next_batch(current, &mut candidates);
            if batch.is_empty() {
                return Ok(None);
            }
            let trials: Vec<_> = batch.iter().map(|question| &*question.trial).collect();
            self.worker.allowance = brief_allowance(&trials, &self.exam.limits);
            let jobs: Vec<_> = trials.iter().map(|trial| trial.job(self.check)).collect();
            let runs = self.worker.run(&jobs)?.runs;
            for (question, run) in batch.into_iter().zip(runs) {
                self.tried.insert(question.program.to_string());
                let fault = question.trial.judge(run, self.check, self.worker)?;
                if let Some(fault) = fault.filter(|fault| Cause::of(fault) == self.cause) {
                    return Ok(Some((question, fault)));
                }
            }
        }
    }

    fn next_batch(
        &mut self,
        current: &Question,
        candidates: &mut dyn Iterator<Item = String>,
    ) -> Vec<Question> {
        let steps = (current.expected().steps * 2).max(FEWEST_STEPS).min(current.steps);
        let (mut batch, work_at_start) = (Vec::new(), self.work);
        while self.work < WORK && self.worker.wasted() < HANGS && batch.len() < BATCH {
            // Large candidates go one by one, since the first may make the rest needless.
            if !batch.is_empty() && self.work - work_at_start > WORK / 100 {
                break;
            }
            let Some(text) = candidates.next() else { break };
            self.work += text.len() as u64;
            if self.tried.contains(&text) {
                continue;
            }
            let Ok(question) = Question::new(self.exam.exercise.kind, text.into(), steps) else {
                continue;
            };
            self.work += WORK_OF_A_CANDIDATE + question.expected().steps;
            if is_usable(&question.expected().ending) && size(&question) < size(current) {
                batch.push(question);
            }
        }
        batch
    }
}
