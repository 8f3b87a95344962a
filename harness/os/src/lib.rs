//! Child processes for reductio: limits, confinement and clean-up.
//!
//! All of the harness's platform-specific code is here. Linux confines children; macOS and Windows
//! only clean up after them, and [`missing_protections`] says what is not enforced.
//!
//! Each module uses only those of the groups above it.

// Plain data.
mod any_path;
mod error;
mod exit;
mod launch;
mod leeway;
mod protection;

// `system`: process groups, clocks, interrupts and file modes.
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

mod handle;

mod live;

mod child;
mod scratch;

// `sandbox`: starting a child under its policy.
#[cfg(target_os = "linux")]
mod linux;
#[cfg(not(target_os = "linux"))]
mod unconfined;

use std::path::Path;
use std::time::Duration;
use std::{env, io};

use error::Context;
#[cfg(target_os = "linux")]
use linux as sandbox;
#[cfg(not(target_os = "linux"))]
use unconfined as sandbox;
#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

pub use child::Child;
pub use exit::{Exit, Signal};
pub use handle::Handle;
pub use launch::{Launch, Policy, Role};
pub use leeway::Leeway;
pub use live::{Halt, before_exit, clean_up_and_exit, halt_children};
pub use protection::Protection;
pub use sandbox::{exposed, run_launcher_if_asked, stay_root_if_needed, system_read_paths};
pub use scratch::Scratch;

impl Launch {
    /// Starts the program with its three streams piped, confined before its first instruction.
    ///
    /// An error is always the machine's or the caller's: the program has not run.
    pub fn spawn(&self) -> io::Result<Child> {
        let child = sandbox::spawn(self);
        // Asked afterwards, since a halt that began meanwhile did not see this child.
        let is_halted = live::lock().is_halted;
        let child = if is_halted { Err(io::ErrorKind::Interrupted.into()) } else { child };
        child.context(|| format!("cannot start {}", self.program.display()))
    }
}

/// The promises of a [`Policy`] that do not hold on this machine.
pub fn missing_protections() -> Vec<Protection> {
    Protection::ALL.into_iter().filter(|&one| !sandbox::provides(one)).collect()
}

/// From now on Ctrl-C, SIGTERM, SIGHUP and SIGQUIT kill every live [`Child`] with its descendants,
/// remove every live [`Scratch`], and exit with 130, 143, 129 and 131. Under `nohup`, SIGHUP stays
/// ignored.
pub fn clean_up_on_interrupt() -> io::Result<()> {
    system::on_interrupt(live::clean_up_and_exit)
}

/// Does what Ctrl-Z does in a shell, where there is such a thing, and returns when resumed.
pub fn suspend() {
    #[cfg(unix)]
    let _ = signal_hook::low_level::raise(libc::SIGTSTP);
}

/// The CPU time that the calling thread has used.
pub fn thread_cpu_time() -> Duration {
    cpu_time::ThreadTime::now().as_duration()
}

/// The file name of a program: `worker`, or `worker.exe` on Windows.
pub fn executable_name(stem: &str) -> String {
    format!("{stem}{}", env::consts::EXE_SUFFIX)
}

/// Lets whoever may read the file run it.
pub fn make_executable(path: &Path) -> io::Result<()> {
    system::make_executable(path).context(|| format!("cannot make {} executable", path.display()))
}
