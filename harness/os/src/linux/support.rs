//! What this kernel and this user can enforce.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::paths::resolve;
use super::{files, other_user, syscalls};
use crate::launch::Policy;
use crate::protection::Protection;

/// Lists mechanisms to treat as absent, for tests. They are then reported as missing, too.
const DISABLE_VARIABLE: &str = "REDUCTIO_DISABLE_PROTECTIONS";

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Support {
    pub files: FileGuard,
    pub seccomp: bool,
}

/// What keeps a child from files.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum FileGuard {
    Landlock,
    /// File modes, under another user id.
    OtherUser,
    Nothing,
}

impl Support {
    pub fn probe() -> Self {
        static SUPPORT: LazyLock<Support> = LazyLock::new(|| {
            let disabled = env::var(DISABLE_VARIABLE).unwrap_or_default();
            let enabled = |name| !disabled.split(',').any(|word| word.trim() == name);
            let files = if enabled("landlock") && files::available() {
                FileGuard::Landlock
            } else if enabled("user") && other_user::available() {
                FileGuard::OtherUser
            } else {
                FileGuard::Nothing
            };
            let seccomp = enabled("seccomp") && syscalls::available();
            Support { files, seccomp }
        });
        *SUPPORT
    }
}

pub(crate) fn provides(protection: Protection) -> bool {
    let Support { files, seccomp } = Support::probe();
    let landlock = files == FileGuard::Landlock;
    let other_user = files == FileGuard::OtherUser;
    match protection {
        Protection::PrivateFiles => landlock || other_user,
        Protection::PublicFiles | Protection::OtherSubmissions => landlock,
        Protection::FileMetadata => seccomp || other_user,
        // Landlock alone would leave UDP open.
        Protection::Network | Protection::Processes => seccomp,
        Protection::Signals => seccomp || (landlock && files::scopes_signals()),
        Protection::ResourceLimits => true,
    }
}

/// Whether a child under `policy` could read `path`, with the protections that this machine has.
/// Links are followed. A path that does not exist yet is judged by the folder that would hold it.
pub fn exposed(policy: &Policy, path: &Path) -> bool {
    let path = resolve(path);
    let within = |trees: &[PathBuf]| trees.iter().any(|tree| path.starts_with(resolve(tree)));
    match Support::probe().files {
        FileGuard::Landlock => within(&policy.read) || within(&policy.write),
        FileGuard::OtherUser => within(&policy.write) || other_user::can_read(&path, policy),
        FileGuard::Nothing => true,
    }
}
