//! A program with the reference's answer, and what a student may spend on it.

use std::sync::Arc;
use std::time::Duration;

use kit::ParseError;
use reductio_os::thread_cpu_time;

use crate::kinds::{Check, Expected, Kind, Trial};
use crate::settings::Limits;
use crate::worker::{Allowance, STALL};

/// Some thirty times what an unoptimised right answer takes.
const TIME_PER_STEP: Duration = Duration::from_micros(4);
/// Arithmetic on long numbers takes time that steps do not measure.
const TIMES_THE_REFERENCE: u32 = 10;
const MEMORY_PER_STEP: u64 = 256;
const MEMORY_PER_NODE: u64 = 1024;
/// No state grows for longer than this without meeting the kit's cap on depth.
const MOST_STEPS_THAT_ADD_MEMORY: u64 = 10_000_000;
/// Generated programs share the time of one case, but the first few large ones get their own.
const LARGE_NODES: u64 = 100;
const MOST_LARGE_PROGRAMS: usize = 4;
/// For runs that only explain, and of which many may hang.
const BRIEF: Duration = Duration::from_millis(50);

pub struct Question {
    pub program: Arc<str>,
    pub trial: Box<dyn Trial>,
    /// The budget that the reference had.
    pub steps: u64,
    reference_cpu: Duration,
}

impl Question {
    pub fn new(kind: &dyn Kind, program: Arc<str>, steps: u64) -> Result<Question, ParseError> {
        let start = thread_cpu_time();
        let trial = kind.prepare(&program, steps)?;
        Ok(Question { program, trial, steps, reference_cpu: thread_cpu_time() - start })
    }

    pub fn expected(&self) -> &Expected {
        self.trial.expected()
    }

    pub fn allowance(&self, limits: &Limits) -> Allowance {
        allowance(std::slice::from_ref(self), limits)
    }
}

/// For running `questions` as one batch.
pub(super) fn allowance(questions: &[Question], limits: &Limits) -> Allowance {
    let trials: Vec<_> = questions.iter().map(|question| &*question.trial).collect();
    // Right code may do work in proportion to the state, such as copying an environment.
    let large = questions.iter().filter(|question| question.expected().nodes > LARGE_NODES).count();
    let base = limits.case_seconds.duration() * large.clamp(1, MOST_LARGE_PROGRAMS) as u32;
    let allowance = by_size(&trials, base, limits);
    let measured: Duration = questions.iter().map(|question| question.reference_cpu).sum();
    let by_reference = measured * TIMES_THE_REFERENCE;
    Allowance {
        cpu: allowance.cpu.max(base + by_reference),
        ample_cpu: allowance.ample_cpu.max(STALL + by_reference / 4),
        ..allowance
    }
}

/// For a batch whose outcome earns no points.
pub(super) fn brief_allowance(trials: &[&dyn Trial], limits: &Limits) -> Allowance {
    let allowance = by_size(trials, BRIEF, limits);
    // A batch that hangs is run again to find the place.
    Allowance { charge: allowance.charge + allowance.ample_cpu + BRIEF, ..allowance }
}

fn by_size(trials: &[&dyn Trial], base: Duration, limits: &Limits) -> Allowance {
    let (mut work, mut memory, mut state_bytes) = (0, 0, 0);
    for trial in trials {
        let Expected { steps, nodes, .. } = *trial.expected();
        let growth = steps.min(MOST_STEPS_THAT_ADD_MEMORY);
        work += trial.work();
        memory = (growth * MEMORY_PER_STEP).max(nodes * MEMORY_PER_NODE).max(memory);
        state_bytes += 40 * (trial.job(Check::States).start.len() + growth as usize);
    }
    let for_steps = TIME_PER_STEP * u32::try_from(work).unwrap_or(u32::MAX);
    Allowance {
        cpu: base + for_steps,
        ample_cpu: STALL + for_steps / 4,
        charge: base + for_steps,
        memory_bytes: limits.memory_mb.bytes() + memory,
        ample_memory_bytes: (1 << 20) + memory,
        state_bytes: (2 << 20) + state_bytes,
    }
}
