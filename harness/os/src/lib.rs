//! Child processes for reductio: limits, confinement and clean-up.
//!
//! All of the harness's platform-specific code is here. Linux confines children; macOS and Windows
//! only clean up after them, and [`Protections`] says which promises hold on this machine.
//!
//! Each module uses only those of the groups above it.

// Plain data.
mod any_path;
mod error;
mod exit;
mod launch;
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

use std::{
    env, io,
    path::{Path, PathBuf},
    sync::LazyLock,
    time::Duration,
};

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
pub use live::{Halt, halt_children};
pub use protection::Protection;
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

/// Which promises of a [`Policy`] hold on this machine.
#[derive(Clone, Copy, Debug)]
pub struct Protections {
    missing: &'static [Protection],
}

impl Protections {
    /// Asks the kernel, once per process.
    pub fn probe() -> Self {
        static MISSING: LazyLock<Vec<Protection>> = LazyLock::new(|| {
            let all = Protection::ALL.into_iter();
            all.filter(|&one| !sandbox::provides(one)).collect()
        });
        Self { missing: &MISSING }
    }

    pub fn missing(&self) -> Vec<Protection> {
        self.missing.to_vec()
    }
}

/// What a dynamically linked worker, or `rustc` with the system's `cc`, needs beyond the sysroot.
pub fn system_read_paths(role: Role) -> Vec<PathBuf> {
    sandbox::system_read_paths(role)
}

/// Whether a child under `policy` could read `path`, with the protections that this machine has.
///
/// Links are followed. A path that does not exist yet is judged by the folder that would hold it.
pub fn exposed(policy: &Policy, path: &Path) -> bool {
    sandbox::exposed(policy, path)
}

/// Whether a policy can grant `path`, which lies outside any [`Scratch`].
///
/// It cannot when children run under another user id and file modes shut that user out, as they
/// do from a toolchain in `/root`. Spawning then fails with an error that names the path.
pub fn reachable(path: &Path) -> bool {
    sandbox::reachable(path)
}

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
    system::on_interrupt(live::clean_up_and_exit)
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
