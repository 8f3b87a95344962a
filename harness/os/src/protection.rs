//! The promises of a policy.

use std::fmt;

/// One promise. It displays as a sentence that says what can happen without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protection {
    PrivateFiles,
    PublicFiles,
    OtherSubmissions,
    FileMetadata,
    Network,
    Processes,
    Signals,
    ResourceLimits,
}

impl Protection {
    pub const ALL: [Self; 8] = [
        Self::PrivateFiles,
        Self::PublicFiles,
        Self::OtherSubmissions,
        Self::FileMetadata,
        Self::Network,
        Self::Processes,
        Self::Signals,
        Self::ResourceLimits,
    ];

    /// A stable name, for results files and flags.
    pub fn name(self) -> &'static str {
        match self {
            Self::PrivateFiles => "private-files",
            Self::PublicFiles => "public-files",
            Self::OtherSubmissions => "other-submissions",
            Self::FileMetadata => "file-metadata",
            Self::Network => "network",
            Self::Processes => "processes",
            Self::Signals => "signals",
            Self::ResourceLimits => "resource-limits",
        }
    }
}

impl fmt::Display for Protection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let risk = match self {
            Self::PrivateFiles => "read and change your files, and read your programs' environment",
            Self::PublicFiles => "read and change the files that are open to every user",
            Self::OtherSubmissions => "read other submissions that are graded at the same time",
            Self::FileMetadata => "change the permissions and times of files outside its folder",
            Self::Network => "use the network",
            Self::Processes => "start processes, which may outlive the run",
            Self::Signals => "stop or kill other processes",
            Self::ResourceLimits => "use any amount of memory and disk space",
        };
        write!(f, "Graded code can {risk}.")
    }
}
