//! What a confined child may do.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::{any_path, sandbox};

/// What a confined child may do. Its own program and `/dev/null` are always open to it.
///
/// Every path must exist when the child is spawned.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Policy {
    /// Files and trees to read and execute; normally includes [`system_read_paths`].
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

/// What a dynamically linked worker, or `rustc` with the system's `cc`, needs beyond the sysroot.
pub fn system_read_paths(role: Role) -> Vec<PathBuf> {
    sandbox::system_read_paths(role)
}

/// Whether a child under `policy` could read `path`, with the protections that this machine has.
///
/// Links are followed. A path that does not exist yet is judged by the folder that would hold it.
pub fn exposed(policy: &Policy, path: &Path) -> bool {
    sandbox::exposed(policy, path)
}

/// Whether a policy can grant `path`, which lies outside any [`Scratch`](crate::Scratch).
///
/// It cannot when children run under another user id and file modes shut that user out, as they
/// do from a toolchain in `/root`. Spawning then fails with an error that names the path.
pub fn reachable(path: &Path) -> bool {
    sandbox::reachable(path)
}
