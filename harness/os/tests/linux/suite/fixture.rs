//! Runs the probe, confined and not.

use std::{ffi::OsStr, io};

use reductio_os::{Exit, Launch, Policy, Role, Scratch, system_read_paths};

use super::{Outcome, tools};

pub const MEMORY_BYTES: u64 = 256 << 20;
pub const FILE_BYTES: u64 = 1 << 20;

pub struct Fixture {
    pub scratch: Scratch,
    pub policy: Policy,
}

#[derive(Debug)]
pub struct Run {
    pub exit: Exit,
    pub stdout: String,
    pub stderr: String,
}

impl Fixture {
    pub fn new(role: Role) -> io::Result<Self> {
        let scratch = Scratch::new()?;
        let policy = Policy {
            read: system_read_paths(role),
            write: vec![scratch.path().into()],
            role,
            memory_bytes: MEMORY_BYTES,
            cpu_seconds: None,
            file_bytes: FILE_BYTES,
        };
        Ok(Self { scratch, policy })
    }

    pub fn launch(&self, action: &str, target: impl AsRef<OsStr>) -> io::Result<Launch> {
        Ok(Launch {
            program: tools::probe()?,
            args: vec![action.into(), target.as_ref().into()],
            env: Vec::new(),
            cwd: self.scratch.path().into(),
            policy: Some(self.policy.clone()),
        })
    }

    pub fn confined(&self, action: &str, target: impl AsRef<OsStr>) -> io::Result<Run> {
        run(&self.launch(action, target)?)
    }

    pub fn unconfined(&self, action: &str, target: impl AsRef<OsStr>) -> io::Result<Run> {
        run(&Launch { policy: None, ..self.launch(action, target)? })
    }

    pub fn allows(&self, action: &str, target: impl AsRef<OsStr>) -> Outcome {
        let run = self.confined(action, target)?;
        assert!(run.exit.success(), "{action} was refused: {run:?}");
        Ok(())
    }

    /// The action fails with an error when confined, and then works when not.
    pub fn refuses(&self, action: &str, target: impl AsRef<OsStr>) -> Outcome {
        let confined = self.confined(action, &target)?;
        assert_eq!(confined.exit, Exit::Code(1), "{action}: {confined:?}");
        let control = self.unconfined(action, &target)?;
        assert!(control.exit.success(), "control of {action}: {control:?}");
        Ok(())
    }
}

/// For programs whose output fits in a pipe.
pub fn run(launch: &Launch) -> io::Result<Run> {
    let mut child = launch.spawn()?;
    Ok(Run {
        exit: child.wait()?,
        stdout: io::read_to_string(child.stdout.take().unwrap())?,
        stderr: io::read_to_string(child.stderr.take().unwrap())?,
    })
}
