//! How a child ended.

use std::fmt;

/// How a child ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Code(i32),
    Signal(Signal),
}

/// What ended a child that did not exit by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// `abort()`, which is also how Rust ends on a stack overflow or a failed allocation.
    Abort,
    MemoryFault,
    CpuLimit,
    FileSizeLimit,
    /// By `Handle::kill`.
    KilledByHarness,
    /// A SIGKILL that the harness did not send, such as the out-of-memory killer's.
    KilledFromOutside,
    Other(i32),
}

impl Exit {
    pub fn success(self) -> bool {
        self == Self::Code(0)
    }

    pub fn aborted(self) -> bool {
        self == Self::Signal(Signal::Abort)
    }

    /// A fault of the machine and not of the child: a confined worker cannot send itself SIGKILL.
    pub fn killed_from_outside(self) -> bool {
        self == Self::Signal(Signal::KilledFromOutside)
    }
}

/// Completes the sentence "The program …".
impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => write!(f, "exited with status {code}"),
            Self::Signal(Signal::Abort) => f.write_str("aborted"),
            Self::Signal(Signal::MemoryFault) => f.write_str("crashed on a bad memory access"),
            Self::Signal(Signal::CpuLimit) => f.write_str("used up its CPU time"),
            Self::Signal(Signal::FileSizeLimit) => f.write_str("wrote too large a file"),
            Self::Signal(Signal::KilledByHarness) => f.write_str("was stopped by the harness"),
            Self::Signal(Signal::KilledFromOutside) => {
                f.write_str("was killed from outside, perhaps because the machine is out of memory")
            }
            Self::Signal(Signal::Other(number)) => write!(f, "was ended by signal {number}"),
        }
    }
}
