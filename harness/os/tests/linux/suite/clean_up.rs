//! Nothing outlives its owner.

use std::{
    env, fs,
    io::{self, BufRead, BufReader, Read},
    os::{fd::OwnedFd, unix::fs::PermissionsExt},
    path::Path,
    process::{self, Command, Stdio},
};

use reductio_os::{Role, Scratch};
use rustix::{
    event::{PollFd, PollFlags, Timespec, poll},
    process::{Pid, PidfdFlags, Signal, kill_process, pidfd_open, pidfd_send_signal},
};

use super::{Outcome, fixture::Fixture, tools};

const HARNESS_VARIABLE: &str = "TEST_HARNESS";
const GENERATIONS: usize = 3;
/// Only turns a hang into a failure.
const PATIENCE: Timespec = Timespec { tv_sec: 60, tv_nsec: 0 };

/// A harness with a scratch folder and a compiler that has descendants, whose ids it prints.
#[allow(unsafe_code)]
pub fn play_harness_if_asked() {
    if env::var_os(HARNESS_VARIABLE).is_none() {
        return;
    }
    // SAFETY: no handler is installed. This only undoes a `nohup` that the tests may run under.
    unsafe { libc::signal(libc::SIGHUP, libc::SIG_DFL) };
    reductio_os::clean_up_on_interrupt().unwrap();
    let fixture = Fixture::new(Role::Compiler).unwrap();
    let launch = fixture.launch("family", GENERATIONS.to_string()).unwrap();
    let mut child = launch.spawn().unwrap();
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        println!("{}", line.unwrap());
    }
    panic!("an interrupt showed as a result: {:?}", child.wait());
}

/// The processes of the probe's `family` action.
struct Family(Vec<OwnedFd>);

impl Family {
    fn announced_on(output: impl Read) -> Self {
        let ids = BufReader::new(output).lines().take(GENERATIONS);
        let ids = ids.map(|id| Pid::from_raw(id.unwrap().parse().unwrap()).unwrap());
        let members: Vec<_> = ids.map(|id| pidfd_open(id, PidfdFlags::empty()).unwrap()).collect();
        assert_eq!(members.len(), GENERATIONS);
        Self(members)
    }

    fn ends(&self) -> bool {
        let ends = |member| poll(&mut [PollFd::new(member, PollFlags::IN)], Some(&PATIENCE));
        self.0.iter().all(|member| ends(member) == Ok(1))
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        for member in &self.0 {
            _ = pidfd_send_signal(member, Signal::KILL);
        }
    }
}

fn start_harness(temporary: &Path) -> io::Result<(process::Child, Family)> {
    let mut harness = Command::new(env::current_exe()?)
        .env(HARNESS_VARIABLE, "")
        .env("TMPDIR", temporary)
        .stdout(Stdio::piped())
        .spawn()?;
    let family = Family::announced_on(harness.stdout.as_mut().unwrap());
    Ok((harness, family))
}

fn stop(mut harness: process::Child, signal: Signal) -> io::Result<Option<i32>> {
    kill_process(Pid::from_child(&harness), signal)?;
    Ok(harness.wait()?.code())
}

fn folders_in(parent: &Path) -> io::Result<usize> {
    Ok(fs::read_dir(parent)?.flatten().filter(|entry| entry.path().is_dir()).count())
}

pub fn drop_kills_descendants() -> Outcome {
    let fixture = Fixture::new(Role::Compiler)?;
    let mut child = fixture.launch("family", GENERATIONS.to_string())?.spawn()?;
    let family = Family::announced_on(child.stdout.as_mut().unwrap());
    drop(child);
    assert!(family.ends());
    Ok(())
}

pub fn interrupts_leave_nothing() -> Outcome {
    for (signal, status) in [(Signal::INT, 130), (Signal::TERM, 143), (Signal::HUP, 129)] {
        let temporary = tools::public_folder(0o755)?;
        let (harness, family) = start_harness(temporary.path())?;
        let folders = folders_in(temporary.path())?;
        assert_eq!(stop(harness, signal)?, Some(status));
        assert!(family.ends());
        assert_eq!((folders, fs::read_dir(temporary.path())?.count()), (1, 0));
    }
    Ok(())
}

pub fn sigkill_leaves_no_process_and_scratch_is_swept() -> Outcome {
    let temporary = tools::public_folder(0o755)?;
    let (survivor, _survivors_family) = start_harness(temporary.path())?;
    let (victim, family) = start_harness(temporary.path())?;
    stop(victim, Signal::KILL)?;
    let ended = family.ends();
    let before = folders_in(temporary.path())?;
    drop(Scratch::new_in(temporary.path())?);
    let after = folders_in(temporary.path())?;
    stop(survivor, Signal::TERM)?;
    assert!(ended);
    assert_eq!((before, after), (2, 1));
    assert_eq!(fs::read_dir(temporary.path())?.count(), 0);
    Ok(())
}

pub fn scratch_is_private_and_always_removable() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    let path = fixture.scratch.path().to_owned();
    assert_eq!(fs::metadata(&path)?.permissions().mode() & 0o777, 0o700);
    fixture.allows("close-folder", "")?;
    drop(fixture);
    assert!(!path.exists());
    Ok(())
}
