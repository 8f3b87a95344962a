//! A child process, from its start until it is reaped.

use std::io;
use std::process::{self, ChildStderr, ChildStdin, ChildStdout};

use crate::error::Context;
use crate::exit::{Exit, Signal};
use crate::handle::Handle;
use crate::live;
use crate::system::{self, Group};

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
        let handle = Handle::new(group);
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

    /// For a child that serves later work too: [`halt_children`](crate::halt_children) leaves it
    /// running. An interrupt still kills it.
    pub fn spare_from_halts(&self) {
        let mut live = live::lock();
        live.forget(&self.handle);
        live.spared.push(self.handle.clone());
    }

    /// Closes `stdin`, waits for the program to end, and kills any descendants that it leaves.
    pub fn wait(&mut self) -> io::Result<Exit> {
        if let Some(exit) = self.exit {
            return Ok(exit);
        }
        drop(self.stdin.take());
        let ended = system::await_end(&mut self.process);
        let killed = self.handle.release();
        live::lock().forget(&self.handle);
        let status = ended
            .and_then(|()| self.process.wait())
            .context(|| format!("cannot wait for process {}", self.id()))?;
        let exit = match system::exit_of(status) {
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
