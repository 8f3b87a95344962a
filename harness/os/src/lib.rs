//! Child processes for reductio: limits, confinement and clean-up.
//!
//! All of the harness's platform-specific code is here. Linux confines children; macOS and Windows
//! only clean up after them, and [`Protections`] says which promises hold on this machine.

mod any_path;
mod child;
mod error;
mod exit;
mod live;
mod policy;
mod protections;
mod scratch;

#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(not(target_os = "linux"))]
mod unconfined;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(target_os = "linux")]
use {linux as sandbox, linux as platform, unix as family};
#[cfg(target_os = "macos")]
use {macos as platform, unconfined as sandbox, unix as family};
#[cfg(windows)]
use {unconfined as sandbox, windows as platform, windows as family};

use std::{env, io, path::Path, time::Duration};

pub use child::{Child, Handle, Launch};
pub use exit::{Exit, Signal};
pub use live::{Halt, halt_children};
pub use policy::{Policy, Role, exposed, reachable, system_read_paths};
pub use protections::{Protection, Protections};
pub use scratch::Scratch;

/// Must be the first line of `main` in any program that calls [`Launch::spawn`].
///
/// Children are started by running this same program again as a launcher. In a launcher this
/// function confines the process and becomes the child, and so never returns.
pub fn run_launcher_if_asked() {
    sandbox::run_launcher_if_asked();
}

/// From now on Ctrl-C, SIGTERM and SIGHUP kill every live [`Child`] with its descendants, remove
/// every live [`Scratch`], and exit with 130, 143 and 129. Under `nohup`, SIGHUP stays ignored.
pub fn clean_up_on_interrupt() -> io::Result<()> {
    family::on_interrupt(live::clean_up_and_exit)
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
    use error::Context;
    family::make_executable(path).context(|| format!("cannot make {} executable", path.display()))
}
