//! What to run, and what it may do.

use std::ffi::OsString;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::any_path;

/// A program to run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Launch {
    /// A path, or a bare name to look up in the `PATH` of `env`.
    #[serde(with = "any_path")]
    pub program: PathBuf,
    pub args: Vec<OsString>,
    /// The whole environment. On macOS and Windows the variables that locate the system and its
    /// linker are added.
    pub env: Vec<(OsString, OsString)>,
    #[serde(with = "any_path")]
    pub cwd: PathBuf,
    /// `None` for a trusted program, which is only cleaned up after.
    pub policy: Option<Policy>,
}

/// What a confined child may do. Its own program and `/dev/null` are always open to it.
///
/// Every path must exist when the child is spawned.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Policy {
    /// Files and trees to read and execute; normally includes `system_read_paths`.
    #[serde(with = "any_path::list")]
    pub read: Vec<PathBuf>,
    /// Trees to read and write. If there are none, the child can write no file at all.
    #[serde(with = "any_path::list")]
    pub write: Vec<PathBuf>,
    pub role: Role,
    /// The address space of each process.
    pub memory_bytes: u64,
    /// The CPU time of each process.
    pub cpu_seconds: Option<u64>,
    /// The size of each file written.
    pub file_bytes: u64,
}

/// Decides which system calls a child gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// May start processes: `cc` and the linker.
    Compiler,
    /// May start threads, but no processes.
    Worker,
}
