//! Has the kernel kill a whole process group when the harness dies, however it dies.
//!
//! The parent-death signal reaches only the child itself, and not the linker that it started. But
//! a pipe can signal a group when its far end closes. The harness holds both ends of one, each set
//! to send SIGKILL, so it does not matter which the kernel closes first. Nothing is ever written
//! to it, and the child has no descriptor with which to undo it.

use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};

use rustix::process::Pid;

/// The same on x86_64 and aarch64; the `libc` crate lacks it for glibc.
const F_SETSIG: libc::c_int = 10;

#[derive(Debug)]
pub(crate) struct KillOnExit(PipeReader, PipeWriter);

impl KillOnExit {
    pub fn new() -> io::Result<Self> {
        io::pipe().map(|(reader, writer)| Self(reader, writer))
    }

    /// Where a kernel refuses this, the parent-death signal still ends the child itself.
    pub fn set_group(&self, group: Pid) {
        kill_on_hangup(self.0.as_fd(), group);
        kill_on_hangup(self.1.as_fd(), group);
    }
}

#[allow(unsafe_code)]
fn kill_on_hangup(end: BorrowedFd<'_>, group: Pid) {
    // The owner comes last. On `O_ASYNC`, gVisor at once signals that the pipe can be written.
    for (command, value) in [
        (libc::F_SETFL, libc::O_ASYNC),
        (F_SETSIG, libc::SIGKILL),
        (libc::F_SETOWN, -group.as_raw_pid()),
    ] {
        // SAFETY: the descriptor is open, and each of these commands takes a plain integer.
        if unsafe { libc::fcntl(end.as_raw_fd(), command, value) } == -1 {
            return;
        }
    }
}
