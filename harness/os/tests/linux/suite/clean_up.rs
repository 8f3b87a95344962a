//! Nothing outlives its owner.

use std::{
    env, fs,
    io::{self, BufRead, BufReader, Read},
    os::unix::fs::PermissionsExt,
    path::Path,
    process::{self, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use reductio_os::{Role, Scratch};
use rustix::process::{Pid, Signal, kill_process};

use super::{Outcome, fixture::Fixture, settings, tools};

const HARNESS_VARIABLE: &str = "TEST_HARNESS";
const GENERATIONS: usize = 3;
/// Only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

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
struct Family(Vec<Pid>);

impl Family {
    fn announced_on(output: impl Read) -> Self {
        let ids = BufReader::new(output).lines().take(GENERATIONS);
        let family =
            Self(ids.map(|id| Pid::from_raw(id.unwrap().parse().unwrap()).unwrap()).collect());
        assert_eq!(family.living().count(), GENERATIONS);
        family
    }

    /// An id that has passed to another process does not count.
    fn living(&self) -> impl Iterator<Item = Pid> {
        self.0.iter().copied().filter(|id| {
            let arguments = fs::read_to_string(format!("/proc/{}/cmdline", id.as_raw_pid()));
            arguments.is_ok_and(|arguments| arguments.contains("probe\0family\0"))
        })
    }

    fn ends(&self) -> bool {
        let start = Instant::now();
        while self.living().next().is_some() && start.elapsed() < PATIENCE {
            thread::sleep(Duration::from_millis(5));
        }
        self.living().next().is_none()
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        self.living().for_each(|member| _ = kill_process(member, Signal::KILL));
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
    let (victim, mut family) = start_harness(temporary.path())?;
    // gVisor kills only the child itself.
    let _spared = settings::is_gvisor().then(|| Family(family.0.split_off(1)));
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
