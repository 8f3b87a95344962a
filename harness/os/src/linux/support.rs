//! What this kernel and this user can enforce.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

use super::paths::resolve;
use super::{files, other_user, syscalls};
use crate::launch::Policy;
use crate::protection::Protection;

/// Lists mechanisms to treat as absent, for tests. They are then reported as missing, too.
const DISABLE_VARIABLE: &str = "REDUCTIO_DISABLE_PROTECTIONS";

static IS_OTHER_USER_GIVEN_UP: AtomicBool = AtomicBool::new(false);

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
        match IS_OTHER_USER_GIVEN_UP.load(Ordering::Relaxed) {
            true => Support { files: FileGuard::Nothing, ..*SUPPORT },
            false => *SUPPORT,
        }
    }
}

/// The paths that `policies` grant but that file modes keep from the other user, if children
/// would run as that user. If there are any, children stay root from now on, without
/// capabilities, and `missing_protections` says what that loses.
pub fn stay_root_if_needed(policies: &[Policy]) -> Vec<PathBuf> {
    let mut closed = Vec::new();
    for policy in policies.iter().filter(|_| Support::probe().files == FileGuard::OtherUser) {
        let is_closed = |path: &&PathBuf| !other_user::can_read(&resolve(path), policy);
        closed.extend(policy.read.iter().filter(is_closed).cloned());
    }
    IS_OTHER_USER_GIVEN_UP.fetch_or(!closed.is_empty(), Ordering::Relaxed);
    closed
}

pub(crate) fn provides(protection: Protection) -> bool {
    let Support { files, seccomp } = Support::probe();
    let landlock = files == FileGuard::Landlock;
    let other_user = files == FileGuard::OtherUser;
    match protection {
        Protection::PrivateFiles => landlock || other_user,
        Protection::RunningPrograms => landlock || (other_user && other_user::is_kept_from_proc()),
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
