//! What is seen of a worker's runs.

use std::fmt;
use std::time::Duration;

use kit::digest::Digest;
use kit::worker::{End, Ending};
use reductio_os::Exit;

pub struct Batch {
    pub runs: Vec<Run>,
    /// What the code printed, capped.
    pub output: String,
    /// How long it slept or blocked.
    pub slept: Duration,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub marks: Vec<Digest>,
    /// The states that the plan asked to be shown.
    pub states: Vec<Vec<u8>>,
    /// How many states came, and how many of them the task's reader found right, if it had one.
    pub received: u64,
    pub accepted: u64,
    pub stop: Stop,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Ended(End),
    Died {
        death: Death,
        /// Whether every mark had been sent, and the run got no further.
        at_last_mark: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Death {
    Timeout,
    Blocked,
    Memory,
    /// It sent back a state too large to look at.
    Oversized,
    StackOverflow,
    Exited(Exit),
    Garbled,
}

impl Stop {
    pub fn ending(&self) -> Option<&Ending> {
        match self {
            Stop::Ended(end) => Some(&end.ending),
            Stop::Died { .. } => None,
        }
    }

    pub fn death(&self) -> Option<&Death> {
        match self {
            Stop::Ended(_) => None,
            Stop::Died { death, .. } => Some(death),
        }
    }
}

impl Death {
    /// Whether it took the whole allowance of time to find out.
    pub fn is_a_wait(&self) -> bool {
        matches!(self, Death::Timeout | Death::Blocked)
    }

    /// Whether a larger allowance might have let the run go on.
    pub fn is_a_limit(&self) -> bool {
        self.is_a_wait() || matches!(self, Death::Memory | Death::StackOverflow)
    }
}

impl Batch {
    pub fn death(&self) -> Option<&Death> {
        self.runs.last()?.stop.death()
    }
}

impl fmt::Display for Death {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Death::Timeout => f.write_str("ran out of time"),
            Death::Blocked => f.write_str("slept or waited for too long"),
            Death::Memory => f.write_str("ran out of memory"),
            Death::Oversized => f.write_str("built something far too large"),
            Death::StackOverflow => f.write_str("overflowed the stack"),
            Death::Exited(Exit::Code(code)) => write!(f, "called `exit({code})`"),
            Death::Exited(exit) if exit.aborted() => f.write_str("aborted"),
            Death::Exited(exit) => write!(f, "crashed ({exit})"),
            Death::Garbled => f.write_str("wrote on the grader's own channel"),
        }
    }
}
