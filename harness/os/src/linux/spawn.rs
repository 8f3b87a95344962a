//! The harness's half of starting a child.

use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{self, Command, Stdio};
use std::sync::LazyLock;
use std::sync::mpsc::{self, Sender};
use std::{io, thread};

use rustix::process::Pid;

use super::channel::{Channel, Plan};
use super::support::{FileGuard, Support};
use super::{launcher, other_user};
use crate::child::Child;
use crate::error::Context;
use crate::launch::Launch;
use crate::unix::Group;
use crate::unix::kill_on_exit::KillOnExit;
use crate::unix::own_group::OwnGroup;

pub(crate) fn spawn(launch: &Launch) -> io::Result<Child> {
    let support = Support::probe();
    let own_group = match (&launch.policy, support.files) {
        (Some(policy), FileGuard::OtherUser) => {
            other_user::hand_over(launch, policy)?;
            Some(OwnGroup::claim().context(|| "cannot find a free group id")?)
        }
        _ => None,
    };
    let plan =
        Plan { launch: launch.clone(), support, group_id: own_group.as_ref().map(|it| it.id) };
    let (our_socket, their_socket) = UnixStream::pair()?;
    let (their_stdin, our_stdin) = io::pipe()?;
    let kill_on_exit = KillOnExit::new()?;

    // This name stays good even if the executable is replaced or deleted during a run.
    let mut command = Command::new("/proc/self/exe");
    command
        .arg0(launcher::NAME)
        .process_group(0)
        .stdin(OwnedFd::from(their_socket))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    // Not `NotFound`, which callers take to mean that the program is missing.
    let mut process = spawn_on_lasting_thread(command)
        .map_err(io::Error::other)
        .context(|| "cannot run /proc/self/exe as the launcher")?;
    process.stdin = Some(OwnedFd::from(our_stdin).into());

    // The launcher does nothing until it has the plan, so clean-up is in place before it can matter.
    let leader = Pid::from_child(&process);
    kill_on_exit.set_group(leader);
    let group = Group { leader, _kill_on_exit: kill_on_exit, _own_group: own_group };
    let child = Child::adopt(process, group);

    let mut channel = Channel(our_socket);
    channel.send_plan(&plan, their_stdin.as_fd()).context(|| "cannot reach the launcher")?;
    channel.await_exec()?;
    Ok(child)
}

type Request = (Command, Sender<io::Result<process::Child>>);

/// The parent-death signal comes when the spawning thread ends, so one thread that never ends
/// spawns every child.
fn spawn_on_lasting_thread(command: Command) -> io::Result<process::Child> {
    static PARENT: LazyLock<io::Result<Sender<Request>>> = LazyLock::new(|| {
        let (sender, requests) = mpsc::channel::<Request>();
        thread::Builder::new().name("parent".into()).spawn(|| {
            for (mut command, reply) in requests {
                _ = reply.send(command.spawn());
            }
        })?;
        Ok(sender)
    });
    let parent = PARENT.as_ref().map_err(io::Error::other)?;
    let (reply, outcome) = mpsc::channel();
    parent.send((command, reply)).map_err(io::Error::other)?;
    outcome.recv().map_err(io::Error::other)?
}
