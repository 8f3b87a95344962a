//! What a student's code may spend on a batch of programs.

use std::time::Duration;

use super::program::Program;
use crate::exercise::{Check, Expected, ReferenceRun};
use crate::worker::{Allowance, COST_OF_TERMS, Executable, Runtime, STALL};

/// Arithmetic on long numbers takes time that steps do not measure.
const TIMES_THE_REFERENCE: u32 = 10;
/// No state grows for longer than this without meeting the kit's cap on depth.
const MOST_STEPS_THAT_ADD_MEMORY: u64 = 10_000_000;
/// Generated programs share the time of one case, but the first few large ones get their own.
const LARGE_NODES: u64 = 100;
const MOST_LARGE_PROGRAMS: usize = 4;
/// For runs that only explain, and of which many may hang.
const BRIEF: Duration = Duration::from_millis(50);

/// For running `programs` as one batch.
pub fn allowance(programs: &[Program], executable: &Executable) -> Allowance {
    let references: Vec<_> = programs.iter().map(|program| &*program.reference).collect();
    // Right code may do work in proportion to the state, such as copying an environment.
    let large = programs.iter().filter(|program| program.expected().nodes > LARGE_NODES).count();
    let base =
        executable.limits.case_seconds.duration() * large.clamp(1, MOST_LARGE_PROGRAMS) as u32;
    let allowance = by_size(&references, base, executable);
    let measured: Duration = programs.iter().map(|program| program.reference_cpu).sum();
    let by_reference = measured * TIMES_THE_REFERENCE;
    Allowance {
        cpu: allowance.cpu.max(base + by_reference),
        ample_cpu: allowance.ample_cpu.max(STALL + by_reference / 4),
        ..allowance
    }
}

/// For a batch whose outcome earns no points.
pub fn brief_allowance(references: &[&dyn ReferenceRun], executable: &Executable) -> Allowance {
    let allowance = by_size(references, BRIEF, executable);
    // A batch that hangs is run again to find the place.
    Allowance { charge: allowance.charge + allowance.ample_cpu + BRIEF, ..allowance }
}

fn by_size(references: &[&dyn ReferenceRun], base: Duration, executable: &Executable) -> Allowance {
    let Runtime { time_per_step, pause, memory_per_step, memory_per_node, .. } =
        *executable.runtime;
    let (mut work, mut memory, mut state_bytes) = (0, 0, 0);
    for reference in references {
        let Expected { steps, nodes, .. } = *reference.expected();
        let growth = steps.min(MOST_STEPS_THAT_ADD_MEMORY);
        work += reference.work();
        memory = (growth * memory_per_step).max(nodes * memory_per_node).max(memory);
        let starts = reference.tasks(Check::States).into_iter().map(|task| task.job.start.len());
        state_bytes += 40 * (starts.sum::<usize>() + growth as usize);
    }
    let work = work * if executable.adapter.is_some() { COST_OF_TERMS } else { 1 };
    let for_steps = time_per_step * u32::try_from(work).unwrap_or(u32::MAX);
    Allowance {
        cpu: base + pause + for_steps,
        ample_cpu: STALL + pause + for_steps / 4,
        charge: base + for_steps,
        memory_bytes: executable.limits.memory_mb.bytes() + memory,
        ample_memory_bytes: (1 << 20) + memory,
        state_bytes: (2 << 20) + state_bytes,
    }
}
