//! The launcher: a process that confines itself and then becomes the child.

use std::convert::Infallible;
use std::fs::{self, File};
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::process::CommandExt;
use std::path::{self, Path, PathBuf};
use std::process::{self, Command};
use std::{env, io};

use rustix::fs::{Access, access};
use rustix::process::{Signal, set_parent_process_death_signal};
use rustix::stdio::dup2_stdin;
use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities, set_no_new_privs};

use super::channel::{Channel, Plan};
use super::support::{FileGuard, Support};
use super::{files, limits, other_user, syscalls};
use crate::error::Context;
use crate::launch::Policy;

/// The `argv[0]` that makes a process a launcher, so no command line can be mistaken for one.
pub(super) const NAME: &str = "(reductio launcher)";

/// Must be the first line of `main` in any program that spawns children. In a launcher it confines
/// the process and becomes the child, and so never returns.
pub fn run_launcher_if_asked() {
    if env::args_os().next().is_none_or(|name| name != NAME) {
        return;
    }
    if let Ok(mut channel) = Channel::from_stdin() {
        let Err(error) = become_child(&mut channel);
        _ = channel.send_failure(&error);
    }
    process::exit(127);
}

fn become_child(channel: &mut Channel) -> io::Result<Infallible> {
    let (Plan { launch, support, group_id }, stdin) =
        channel.receive_plan().context(|| "cannot read the plan")?;
    dup2_stdin(stdin)?;
    close_others_on_exec().context(|| "cannot close inherited descriptors")?;

    let program = anchor(&launch.program)?;
    let mut command = Command::new(&program);
    command.args(launch.args).env_clear().envs(launch.env);

    if let Some(policy) = &launch.policy {
        leave_terminal();
        group_id.map(other_user::switch_to).transpose()?;
        restrict_access(&program, policy, support)?;
    }
    // Not `NotFound`, which callers take to mean that the program is missing.
    env::set_current_dir(&launch.cwd)
        .map_err(io::Error::other)
        .context(|| format!("cannot enter {}", launch.cwd.display()))?;
    // After the change of user, which clears it. If the harness is dead already, `send_ready` fails.
    set_parent_process_death_signal(Some(Signal::KILL))?;
    if let Some(policy) = &launch.policy {
        let filter = support.seccomp.then(|| syscalls::filter(policy));
        // Late, because the launcher itself may be larger than the child is allowed to be.
        limits::apply(policy)?;
        if let Some(filter) = filter {
            syscalls::apply(&filter?)?;
        }
    }
    channel.send_ready()?;
    Err(command.exec())
}

/// Keeps a relative path good after the change of folder. A bare name is left for `PATH`.
fn anchor(program: &Path) -> io::Result<PathBuf> {
    match program.components().count() {
        1 => Ok(program.to_owned()),
        _ => path::absolute(program),
    }
}

fn restrict_access(program: &Path, policy: &Policy, support: Support) -> io::Result<()> {
    // With no_new_privs, `exec` does not give root its capabilities back.
    set_no_new_privs(true).context(|| "cannot set no_new_privs")?;
    let none = CapabilitySets {
        effective: CapabilitySet::empty(),
        permitted: CapabilitySet::empty(),
        inheritable: CapabilitySet::empty(),
    };
    set_capabilities(None, none).context(|| "cannot drop capabilities")?;

    // Found out later, a grant that cannot be used would look like the student's failure.
    for path in policy.read.iter().chain(&policy.write) {
        access(path, Access::READ_OK).map_err(io::Error::other).context(|| {
            let user = rustix::process::getuid().as_raw();
            format!("confined code (user {user}) cannot read {}", path.display())
        })?;
    }
    if support.files == FileGuard::Landlock {
        files::restrict(program, policy)?;
    }
    Ok(())
}

/// Without a controlling terminal, `/dev/tty` leads nowhere whatever guards the files.
#[allow(unsafe_code)]
fn leave_terminal() {
    if let Ok(terminal) = File::open("/dev/tty") {
        // SAFETY: the descriptor is open, and this request takes no argument.
        unsafe { libc::ioctl(terminal.as_raw_fd(), libc::TIOCNOTTY) };
    }
}

/// Covers what the harness inherited from its own parent. `close_range` would need Linux 5.11.
#[allow(unsafe_code)]
fn close_others_on_exec() -> io::Result<()> {
    for entry in fs::read_dir("/proc/self/fd")? {
        if let Ok(descriptor @ 3..) = entry?.file_name().to_string_lossy().parse::<RawFd>() {
            // SAFETY: this only sets a flag, so whatever owns the descriptor can go on using it.
            if unsafe { libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC) } == -1 {
                return Err(io::Error::last_os_error());
            }
        }
    }
    Ok(())
}
