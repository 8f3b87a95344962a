//! The limits that a course sets, and what each language needs within them.

use std::time::Duration;

use reductio_os::Exit;
use serde::{Deserialize, Serialize};

/// A step on terms also sends its state, and takes about this many of a shipped kit's.
pub const COST_OF_TERMS: u64 = 12;

/// What the harness must know of a language's run-time system.
pub struct Runtime {
    /// Many times what a right answer takes.
    pub time_per_step: Duration,
    /// CPU time that it may take for itself in any request, to compile code or collect garbage.
    pub pause: Duration,
    /// Whether a process gets much faster as it runs, so that one for a file is better than several.
    pub warms_up: bool,
    pub memory_per_step: u64,
    /// For each syntax node of the program.
    pub memory_per_node: u64,
    /// What it prints as it dies of each cause.
    pub out_of_memory: &'static str,
    /// Empty if it then only aborts, and does so for no other cause.
    pub stack_overflow: &'static str,
    /// What such last words begin with. They differ from run to run, so they are not reported.
    pub last_words: &'static str,
}

impl Runtime {
    pub(super) fn has_overflowed(&self, exit: Exit, last_words: &str) -> bool {
        match self.stack_overflow {
            "" => exit.aborted(),
            sign => last_words.contains(sign),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    /// CPU time for one case, before what its steps add.
    pub case_seconds: Seconds,
    /// What one file may spend on confirming that cases meet a limit.
    pub submission_seconds: Seconds,
    pub compile_seconds: Seconds,
    pub memory_mb: Megabytes,
    pub compile_memory_mb: Megabytes,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub struct Seconds(f64);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "i64")]
pub struct Megabytes(u64);

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            case_seconds: Seconds(0.2),
            submission_seconds: Seconds(8.0),
            compile_seconds: Seconds(12.0),
            memory_mb: Megabytes(128),
            compile_memory_mb: Megabytes(4096),
        }
    }
}

impl Seconds {
    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Seconds, Self::Error> {
        let is_sensible = (0.1..=3600.0).contains(&seconds);
        is_sensible.then_some(Seconds(seconds)).ok_or("expected from 0.1 to 3600 seconds")
    }
}

impl Megabytes {
    pub fn bytes(self) -> u64 {
        self.0 << 20
    }
}

impl TryFrom<i64> for Megabytes {
    type Error = &'static str;

    fn try_from(size: i64) -> Result<Megabytes, Self::Error> {
        let is_sensible = (16..=1 << 20).contains(&size);
        is_sensible.then_some(Megabytes(size as u64)).ok_or("expected from 16 to 1048576 megabytes")
    }
}
