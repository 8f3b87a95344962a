//! What this kernel and this user can enforce.

use std::{env, sync::LazyLock};

use serde::{Deserialize, Serialize};

use super::{files, stand_in, syscalls};
use crate::Protection;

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
    StandIn,
    Nothing,
}

impl Support {
    pub fn probe() -> Self {
        static SUPPORT: LazyLock<Support> = LazyLock::new(|| {
            let disabled = env::var(DISABLE_VARIABLE).unwrap_or_default();
            let enabled = |name| !disabled.split(',').any(|word| word.trim() == name);
            let files = if enabled("landlock") && files::available() {
                FileGuard::Landlock
            } else if enabled("user") && stand_in::available() {
                FileGuard::StandIn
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
    let stand_in = files == FileGuard::StandIn;
    match protection {
        Protection::PrivateFiles => landlock || stand_in,
        Protection::PublicFiles | Protection::OtherSubmissions => landlock,
        Protection::FileMetadata => seccomp || stand_in,
        // Landlock alone would leave UDP open.
        Protection::Network | Protection::Processes => seccomp,
        Protection::Signals => seccomp || (landlock && files::scopes_signals()),
        Protection::ResourceLimits => true,
    }
}
