//! What a language's tools must do.

use anyhow::Result;
use reductio_os::Policy;

use crate::common::source::Source;
use crate::exercise::Exercise;
use crate::report::Problem;
use crate::worker::{Executable, Reuse};

/// It lasts for a whole class, or from one save to the next, so it may keep a compiler running.
pub trait Toolchain: Send + Sync {
    /// One line, with the compiler's name.
    fn version(&self) -> &str;

    /// All that the compiler or a worker may read, besides one student's own files.
    fn policy(&self) -> Policy;

    /// One try at making a worker. An `Err` is the machine's fault.
    fn attempt(&self, order: Order) -> Result<Result<Executable, BuildFailure>>;

    /// Spends a moment on making later attempts quicker, and tells whether there was any use in it.
    fn warm_up(&self) -> bool {
        false
    }

    /// What to do if not even a skeleton can be built.
    fn help(&self) -> String;
}

/// What to build.
#[derive(Clone, Copy)]
pub struct Order<'a> {
    pub exercise: &'a Exercise,
    pub source: &'a Source,
    pub reuse: Reuse,
    /// Whether the compiler and the worker run under a policy.
    pub is_confined: bool,
}

/// Why an attempt gave no worker.
pub struct BuildFailure {
    pub problem: Problem,
    pub cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    File,
    /// The file, or a machine on which nothing builds.
    Lasting,
    /// It may also be a shortage that passes, so the file gets a second try.
    Unknown,
}
