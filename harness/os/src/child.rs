//! Starting, watching and ending a child process.

use std::{
    ffi::OsString,
    io,
    path::PathBuf,
    process::{self, ChildStderr, ChildStdin, ChildStdout},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use crate::{
    Exit, Policy, Signal, any_path,
    error::Context,
    family::{self, Group},
    live, platform, sandbox,
};

/// A program to run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Launch {
    /// A path, or a bare name to look up in the `PATH` of `env`.
    #[serde(with = "any_path")]
    pub program: PathBuf,
    pub args: Vec<OsString>,
    /// The whole environment. On macOS and Windows the variables that locate the system and its
    /// linker are added.
    pub env: Vec<(OsString, OsString)>,
    #[serde(with = "any_path")]
    pub cwd: PathBuf,
    /// `None` for a trusted program, which is only cleaned up after.
    pub policy: Option<Policy>,
}

impl Launch {
    /// Starts the program with its three streams piped, confined before its first instruction.
    ///
    /// An error is always the machine's or the caller's: the program has not run.
    pub fn spawn(&self) -> io::Result<Child> {
        let child = platform::spawn(self);
        // Asked afterwards, since a halt that began meanwhile did not see this child.
        let is_halted = live::lock().is_halted;
        let child = if is_halted { Err(io::ErrorKind::Interrupted.into()) } else { child };
        child.context(|| format!("cannot start {}", self.program.display()))
    }
}

/// A running program. Dropping it kills it and its descendants.
#[derive(Debug)]
pub struct Child {
    pub stdin: Option<ChildStdin>,
    pub stdout: Option<ChildStdout>,
    pub stderr: Option<ChildStderr>,
    process: process::Child,
    handle: Handle,
    exit: Option<Exit>,
}

impl Child {
    pub(crate) fn adopt(mut process: process::Child, group: Group) -> Self {
        let handle = Handle(Arc::new(Mutex::new(State::Running { group, killed: false })));
        live::lock().children.push(handle.clone());
        Self {
            stdin: process.stdin.take(),
            stdout: process.stdout.take(),
            stderr: process.stderr.take(),
            process,
            handle,
            exit: None,
        }
    }

    /// The process id, which means nothing after [`wait`](Self::wait).
    pub fn id(&self) -> u32 {
        self.process.id()
    }

    pub fn handle(&self) -> Handle {
        self.handle.clone()
    }

    /// Closes `stdin`, waits for the program to end, and kills any descendants that it leaves.
    pub fn wait(&mut self) -> io::Result<Exit> {
        if let Some(exit) = self.exit {
            return Ok(exit);
        }
        drop(self.stdin.take());
        let ended = family::await_end(&mut self.process);
        let killed = self.handle.retire();
        live::lock().children.retain(|other| !Arc::ptr_eq(&other.0, &self.handle.0));
        let status = ended
            .and_then(|()| self.process.wait())
            .context(|| format!("cannot wait for process {}", self.id()))?;
        let exit = match family::exit_of(status) {
            Exit::Signal(Signal::KilledFromOutside) if killed => {
                Exit::Signal(Signal::KilledByHarness)
            }
            exit => exit,
        };
        Ok(*self.exit.insert(exit))
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.handle.kill();
        _ = self.wait();
    }
}

/// Watches or kills a [`Child`] while another thread is blocked on its pipes or in `wait`.
#[derive(Clone, Debug)]
pub struct Handle(Arc<Mutex<State>>);

#[derive(Debug)]
enum State {
    /// The process is not reaped, so its id cannot have passed to another.
    Running {
        group: Group,
        killed: bool,
    },
    Ended {
        cpu_time: Option<Duration>,
    },
}

impl Handle {
    /// The CPU time of all the child's threads, without its descendants. After `wait`, the total.
    pub fn cpu_time(&self) -> Option<Duration> {
        match &*self.state() {
            State::Running { group, .. } => platform::cpu_time(group),
            State::Ended { cpu_time } => *cpu_time,
        }
    }

    /// Whether every thread sleeps or blocks, and none is just kept waiting by the machine.
    /// Only Linux can tell.
    pub fn is_asleep(&self) -> Option<bool> {
        match &*self.state() {
            State::Running { group, .. } => sandbox::is_asleep(group),
            State::Ended { .. } => None,
        }
    }

    /// Kills the child and its descendants. Does nothing after `wait`.
    pub fn kill(&self) {
        if let State::Running { group, killed } = &mut *self.state() {
            *killed = true;
            group.kill();
        }
    }

    /// Lets go of the process id, ahead of reaping. Tells whether `kill` was called.
    fn retire(&self) -> bool {
        let mut state = self.state();
        let State::Running { group, killed } = &mut *state else {
            return false;
        };
        let (killed, cpu_time) = (*killed, platform::cpu_time(group));
        group.kill();
        *state = State::Ended { cpu_time };
        killed
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
