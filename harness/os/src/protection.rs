//! The promises of a policy.

use std::fmt;

macro_rules! protections {
    ($($Name:ident $name:literal: $risk:literal,)*) => {
        /// One promise. It displays as a sentence that says what can happen without it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Protection { $($Name),* }

        impl Protection {
            pub const ALL: [Self; 9] = [$(Self::$Name),*];

            /// A stable name, for results files and flags.
            pub fn name(self) -> &'static str {
                match self { $(Self::$Name => $name),* }
            }
        }

        impl fmt::Display for Protection {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "Graded code can {}.", match self { $(Self::$Name => $risk),* })
            }
        }
    };
}

protections! {
    PrivateFiles "private-files": "read and change your files",
    RunningPrograms "running-programs": "read the environment and the open files of your programs",
    PublicFiles "public-files": "read and change the files that are open to every user",
    OtherSubmissions "other-submissions": "read other submissions that are graded at the same time",
    FileMetadata "file-metadata": "change the permissions and times of files outside its folder",
    Network "network": "use the network",
    Processes "processes": "start processes, which may outlive the run",
    Signals "signals": "stop or kill other processes",
    ResourceLimits "resource-limits": "use any amount of memory and disk space",
}
