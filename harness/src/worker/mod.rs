//! Runs a compiled file. Nothing that comes back from it is trusted, and nothing
//! here knows what the right answer is.

mod output;
mod process;
mod run;
mod watchdog;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use anyhow::{Result, anyhow};
use kit::worker::Job;
use reductio_os::{Launch, Scratch};

pub use run::{Allowance, Batch, Death, Run, Stop};
pub use watchdog::{Expiry, Watchdog};

use process::{Pace, Process};

/// Whether one process may run several cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reuse {
    Allowed,
    /// The code could remember one case in the next, and then its grade would
    /// depend on how the cases were shared out.
    Never,
}

/// Processes that have seen a hidden case are kept apart from the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Student,
    Nobody,
}

/// A compiled file, with the processes that wait to run it.
pub struct Program {
    idle: [Mutex<Vec<Process>>; 2],
    launch: Launch,
    reuse: Reuse,
    has_hung: AtomicBool,
    has_filled_memory: AtomicBool,
    pub warnings: Option<String>,
    /// Last, so that the processes have ended before their file is removed.
    _folder: Scratch,
}

/// A program that has shown that it can start.
pub struct Started {
    launch: Launch,
    process: Process,
    warnings: Option<String>,
}

/// The inner `Err` says how the program died before it was ready.
pub fn start(launch: Launch) -> Result<Result<Started, Death>> {
    Ok(Process::start(&launch)?.map(|process| Started { launch, process, warnings: None }))
}

impl Started {
    pub fn with_warnings(self, warnings: Option<String>) -> Started {
        Started { warnings, ..self }
    }

    pub fn into_program(self, folder: Scratch, reuse: Reuse) -> Program {
        let Started { launch, process, warnings } = self;
        let idle = [Mutex::new(vec![process]), Mutex::default()];
        let (has_hung, has_filled_memory) = Default::default();
        Program { idle, launch, reuse, has_hung, has_filled_memory, warnings, _folder: folder }
    }
}

impl Program {
    pub fn worker(&self, audience: Audience, allowance: Allowance) -> Worker<'_> {
        Worker { program: self, audience, allowance, wasted: Duration::ZERO }
    }
}

pub struct Worker<'a> {
    program: &'a Program,
    audience: Audience,
    /// For each call of `run`.
    pub allowance: Allowance,
    wasted: Duration,
}

/// How long a run is given to get back to the step at which it hung.
const TIME_TO_HANG_AGAIN: Duration = Duration::from_millis(60);

impl Worker<'_> {
    /// Runs `jobs` in order. If the process dies, the job that killed it is the
    /// batch's last run. An `Err` is the machine's fault.
    pub fn run(&mut self, jobs: &[Job]) -> Result<Batch> {
        let (waiting, allowance) = (self.idle().pop(), self.allowance);
        // Code that has met a limit once will do so again, and need not twice for each case.
        let has_hung = self.program.has_hung.load(Relaxed);
        let is_suspect =
            jobs.len() == 1 && (has_hung || self.program.has_filled_memory.load(Relaxed));
        let pace = if is_suspect { Pace::Eager } else { Pace::Batched };
        let first = self.run_in(waiting, jobs, allowance, pace)?;
        let is_unclear = |death: &&Death| match death {
            Death::Blocked => false,
            Death::Timeout if !has_hung => true,
            _ => pace == Pace::Batched,
        };
        let Some(death) = first.death().filter(is_unclear).cloned() else {
            self.wasted += first.wasted(allowance);
            return Ok(first);
        };
        // Replies that the dead process had not yet sent would have told where it
        // died. A new one sends each at once, and has no earlier case's leftovers.
        let again = match death {
            Death::Timeout => Allowance {
                cpu: TIME_TO_HANG_AGAIN,
                memory_bytes: allowance.ample_memory_bytes,
                ..allowance
            },
            // Filling memory takes a time that varies with the machine's load.
            Death::Memory => Allowance { cpu: allowance.cpu * 4, ..allowance },
            _ => allowance,
        };
        let mut second = self.run_in(None, jobs, again, Pace::Eager)?;
        if second.death().is_some_and(|again| *again != death && *again != Death::Memory) {
            second = first;
        }
        self.program.has_hung.fetch_or(second.death() == Some(&Death::Timeout), Relaxed);
        self.program.has_filled_memory.fetch_or(second.death() == Some(&Death::Memory), Relaxed);
        self.wasted += second.wasted(allowance);
        Ok(second)
    }

    pub fn run_one(&mut self, job: Job) -> Result<Run> {
        Ok(self.run(&[job])?.runs.pop().expect("even a job that dies has a run"))
    }

    /// The time charged so far for runs that hung, slept or ran out of memory.
    /// It is made of allowances and not of measurements, so load does not alter it.
    pub fn wasted(&self) -> Duration {
        self.wasted
    }

    fn run_in(
        &self,
        waiting: Option<Process>,
        jobs: &[Job],
        allowance: Allowance,
        pace: Pace,
    ) -> Result<Batch> {
        let mut process = match waiting {
            Some(process) => process,
            None => Process::start(&self.program.launch)?
                .map_err(|death| anyhow!("a worker that started before no longer does: {death}"))?,
        };
        let batch = process.run(jobs, allowance, pace)?;
        if process.is_alive() && self.program.reuse == Reuse::Allowed {
            self.idle().push(process);
        }
        Ok(batch)
    }

    fn idle(&self) -> std::sync::MutexGuard<'_, Vec<Process>> {
        self.program.idle[self.audience as usize].lock().expect("no one panics while holding it")
    }
}
