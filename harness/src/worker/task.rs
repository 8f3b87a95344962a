//! What a worker is asked, and who reads its states.

use anyhow::Result;
use kit::worker::Job;

use super::run::Batch;

/// Runs tasks on a worker that would not understand them, by giving it others.
pub type Adapter = fn(&[Task], &mut dyn FnMut(&[Task]) -> Result<Batch>) -> Result<Batch>;

pub struct Task<'a> {
    pub job: Job<'a>,
    /// Makes a reader for each try. Without one, the states are kept in the run.
    pub reader: Option<Box<dyn Fn() -> Box<dyn StateReader + 'a> + 'a>>,
}

/// Takes a run's states as they arrive, so that a long run needs no more memory than a short one.
pub trait StateReader {
    fn read(&mut self, state: &[u8]);

    /// How many of them it has found right.
    fn accepted(&self) -> u64 {
        0
    }
}

impl<'a> From<Job<'a>> for Task<'a> {
    fn from(job: Job<'a>) -> Task<'a> {
        Task { job, reader: None }
    }
}
