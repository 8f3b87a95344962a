//! Makes a failing program as small as it will go.

use std::collections::HashSet;
use std::time::Duration;

use anyhow::Result;

use super::allowance::brief_allowance;
use super::cause::Cause;
use super::{PreparedSuite, Program, batch};
use crate::exercise::{Check, Fault};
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
    suite: &'a PreparedSuite,
    worker: &'a mut Worker<'w>,
    check: Check,
    cause: Cause,
    tried: HashSet<String>,
    work: u64,
}

/// A smaller program that fails for the same cause, if one is found.
pub fn shrink(
    suite: &PreparedSuite,
    worker: &mut Worker,
    check: Check,
    (program, fault): (&Program, &Fault),
) -> Result<Option<(Program, Fault)>> {
    let cause = Cause::of(fault);
    let mut shrinker = Shrinker { suite, worker, check, cause, tried: HashSet::new(), work: 0 };
    let mut best: Option<(Program, Fault)> = None;
    while let Some(better) = shrinker.improve(best.as_ref().map_or(program, |best| &best.0))? {
        best = Some(better);
    }
    Ok(best)
}

/// Capitals come before small letters in a text's order, but `x` is a plainer name than `X`.
fn size(program: &Program) -> (u64, usize, usize, &str) {
    let capitals = program.text.bytes().filter(u8::is_ascii_uppercase).count();
    (program.expected().nodes, program.text.len(), capitals, &program.text)
}

impl Shrinker<'_, '_> {
    fn improve(&mut self, current: &Program) -> Result<Option<(Program, Fault)>> {
        let mut candidates = self.suite.exercise.kind.simpler(&current.text);
        loop {
            let batch = self.next_batch(current, &mut candidates);
            if batch.is_empty() {
                return Ok(None);
            }
            let references: Vec<_> = batch.iter().map(|program| &*program.reference).collect();
            self.worker.allowance = brief_allowance(&references, self.worker.executable);
            let ran = batch::run(&references, self.check, self.worker, None)?;
            for (program, runs) in batch.into_iter().zip(ran.runs) {
                self.tried.insert(program.text.to_string());
                let fault = program.reference.judge(runs, self.check, self.worker)?;
                if let Some(fault) = fault.filter(|fault| Cause::of(fault) == self.cause) {
                    return Ok(Some((program, fault)));
                }
            }
        }
    }

    fn next_batch(
        &mut self,
        current: &Program,
        candidates: &mut dyn Iterator<Item = String>,
    ) -> Vec<Program> {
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
            let Ok(program) = Program::new(&*self.suite.exercise.kind, text.into(), steps) else {
                continue;
            };
            self.work += WORK_OF_A_CANDIDATE + program.expected().steps;
            if program.reference.why_unfit().is_none() && size(&program) < size(current) {
                batch.push(program);
            }
        }
        batch
    }
}
