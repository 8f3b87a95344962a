//! A child and its descendants, as a process group.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::{self, ExitStatus};

use rustix::io::retry_on_intr;
use rustix::process::{self as system, Pid, WaitId, WaitIdOptions};

use crate::exit::{Exit, Signal};

#[derive(Debug)]
pub(crate) struct Group {
    pub leader: Pid,
    #[cfg(target_os = "linux")]
    pub _kill_on_exit: super::kill_on_exit::KillOnExit,
    #[cfg(target_os = "linux")]
    pub _own_group: Option<super::own_group::OwnGroup>,
}

impl Group {
    pub fn kill(&mut self) {
        // Fails only when no member is left.
        _ = system::kill_process_group(self.leader, system::Signal::KILL);
    }
}

/// Waits without reaping, so that the process keeps its id.
pub(crate) fn await_end(process: &mut process::Child) -> io::Result<()> {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
    retry_on_intr(|| system::waitid(WaitId::Pid(Pid::from_child(process)), options))?;
    Ok(())
}

pub(crate) fn exit_of(status: ExitStatus) -> Exit {
    let Some(signal) = status.signal() else {
        return Exit::Code(libc::WEXITSTATUS(status.into_raw()));
    };
    Exit::Signal(match signal {
        libc::SIGABRT => Signal::Abort,
        libc::SIGSEGV | libc::SIGBUS => Signal::MemoryFault,
        libc::SIGXCPU => Signal::CpuLimit,
        libc::SIGXFSZ => Signal::FileSizeLimit,
        libc::SIGKILL => Signal::KilledFromOutside,
        other => Signal::Other(other),
    })
}
