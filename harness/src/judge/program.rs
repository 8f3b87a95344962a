//! A program with the reference's answer.

use std::sync::Arc;
use std::time::Duration;

use kit::ParseError;
use reductio_os::thread_cpu_time;

use crate::exercise::{Expected, Kind, ReferenceRun};

pub struct Program {
    pub text: Arc<str>,
    pub reference: Box<dyn ReferenceRun>,
    /// The budget that the reference had.
    pub steps: u64,
    pub(super) reference_cpu: Duration,
}

impl Program {
    pub fn new(kind: &dyn Kind, text: Arc<str>, steps: u64) -> Result<Program, ParseError> {
        let start = thread_cpu_time();
        let reference = kind.prepare(&text, steps)?;
        Ok(Program { text, reference, steps, reference_cpu: thread_cpu_time() - start })
    }

    pub fn expected(&self) -> &Expected {
        self.reference.expected()
    }
}
