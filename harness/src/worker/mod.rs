//! Runs a compiled file. Nothing that comes back from it is trusted, and nothing
//! here knows what the right answer is.

mod allowance;
mod limits;
mod output;
mod process;
mod run;
mod task;
mod watchdog;

use std::sync::Mutex;
use std::time::Duration;

use anyhow::{Result, anyhow};
use kit::worker::Job;
use reductio_os::{Launch, Scratch};

pub use allowance::{Allowance, STALL, TimeLimits, Try};
pub use limits::{COST_OF_TERMS, Limits, Runtime};
pub use run::{Batch, Death, Run, Stop};
pub use task::{Adapter, StateReader, Task};
pub use watchdog::{Expiry, Watchdog};

use process::Process;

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
pub struct Executable {
    idle: [Mutex<Vec<Process>>; 2],
    launch: Launch,
    reuse: Reuse,
    pub runtime: &'static Runtime,
    pub limits: Limits,
    pub adapter: Option<Adapter>,
    pub warnings: Option<String>,
    pub notes: Vec<String>,
    /// Last, so that the processes have ended before their file is removed.
    _folder: Scratch,
}

impl Executable {
    /// Starts a first process. The inner `Err` says how that died before it was ready.
    pub fn start(
        launch: Launch,
        folder: Scratch,
        reuse: Reuse,
        runtime: &'static Runtime,
        limits: Limits,
    ) -> Result<Result<Executable, Death>> {
        Ok(Process::start(&launch, runtime)?.map(|process| {
            let idle = [Mutex::new(vec![process]), Mutex::default()];
            Executable {
                idle,
                launch,
                reuse,
                runtime,
                limits,
                adapter: None,
                warnings: None,
                notes: Vec::new(),
                _folder: folder,
            }
        }))
    }

    /// It may spend nothing until it is given an allowance.
    pub fn worker(&self, audience: Audience) -> Worker<'_> {
        let (allowance, wasted) = Default::default();
        Worker { executable: self, audience, allowance, wasted }
    }
}

pub struct Worker<'a> {
    pub executable: &'a Executable,
    audience: Audience,
    /// For each call of `run`.
    pub allowance: Allowance,
    wasted: Duration,
}

/// What code that sleeps until it is stopped adds to [`Worker::wasted`].
pub const SLEEP_CHARGE: Duration = Duration::from_secs(3);

impl Worker<'_> {
    /// Runs `tasks` in order. If the process dies, the job that killed it is the
    /// batch's last run. An `Err` is the machine's fault.
    pub fn run_once(&mut self, tasks: &[Task], way: Try) -> Result<Batch> {
        let waiting = self.idle().pop();
        let mut process = match waiting {
            Some(process) => process,
            None => Process::start(&self.executable.launch, self.executable.runtime)?
                .map_err(|death| anyhow!("a worker that started before no longer does: {death}"))?,
        };
        let mut run = |tasks: &[Task]| process.run(tasks, self.allowance.caps(way));
        let batch = match self.executable.adapter {
            Some(adapt) => adapt(tasks, &mut run)?,
            None => run(tasks)?,
        };
        if process.is_alive() && self.executable.reuse == Reuse::Allowed {
            self.idle().push(process);
        }
        Ok(batch)
    }

    /// Like [`Worker::run_once`], but a batch that dies is run again to find the place.
    pub fn run(&mut self, tasks: &[Task]) -> Result<Batch> {
        let mut batch = self.run_once(tasks, Try::Plain)?;
        if let Some(death) = batch.death().filter(|death| **death != Death::Blocked) {
            let way = if death.is_a_limit() { Try::Close } else { Try::Patient };
            let again = self.run_once(tasks, way)?;
            if again
                .death()
                .is_none_or(|again| again == death || again.is_a_limit() && !again.is_a_wait())
            {
                batch = again;
            }
        }
        self.wasted += match batch.death() {
            Some(Death::Timeout | Death::Memory | Death::StackOverflow) => self.allowance.charge,
            Some(Death::Blocked) => SLEEP_CHARGE,
            _ => Duration::from_secs(batch.slept.as_secs() / 2),
        };
        Ok(batch)
    }

    /// [`Worker::run_once`] if there is a `way`, and otherwise [`Worker::run`].
    pub fn run_as(&mut self, tasks: &[Task], way: Option<Try>) -> Result<Batch> {
        match way {
            Some(way) => self.run_once(tasks, way),
            None => self.run(tasks),
        }
    }

    pub fn run_one(&mut self, job: Job) -> Result<Run> {
        Ok(self.run(&[job.into()])?.runs.pop().expect("even a job that dies has a run"))
    }

    /// The time charged so far for calls of [`Worker::run`] that hung, slept or ran out of memory.
    /// It is made of allowances and not of measurements, so load does not alter it.
    pub fn wasted(&self) -> Duration {
        self.wasted
    }

    fn idle(&self) -> std::sync::MutexGuard<'_, Vec<Process>> {
        self.executable.idle[self.audience as usize].lock().expect("no one panics while holding it")
    }
}
