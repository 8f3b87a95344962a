//! Sends several programs to a worker in one request.

use std::time::Duration;

use anyhow::Result;

use crate::exercise::{Check, ReferenceRun};
use crate::worker::{Batch, Run, Try, Worker};

pub struct Ran {
    /// The runs of each program. If the process died, the programs after that one have none.
    pub runs: Vec<Vec<Run>>,
    pub has_died: bool,
    pub output: String,
    pub slept: Duration,
}

/// With a `way`, the batch is tried once only.
pub fn run(
    references: &[&dyn ReferenceRun],
    check: Check,
    worker: &mut Worker,
    way: Option<Try>,
) -> Result<Ran> {
    let tasks: Vec<_> = references.iter().map(|reference| reference.tasks(check)).collect();
    let counts: Vec<_> = tasks.iter().map(Vec::len).collect();
    let tasks: Vec<_> = tasks.into_iter().flatten().collect();
    let batch = worker.run_as(&tasks, way)?;
    let has_died = batch.death().is_some();
    let Batch { runs, output, slept } = batch;
    let mut runs = runs.into_iter();
    let of_program =
        |count| (runs.len() > 0 || count == 0).then(|| runs.by_ref().take(count).collect());
    Ok(Ran { runs: counts.into_iter().map_while(of_program).collect(), has_died, output, slept })
}
