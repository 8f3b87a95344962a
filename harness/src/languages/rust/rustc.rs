//! The two ways that `rustc` is called.

use std::env;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail};
use reductio_os::{Exit, Launch, Policy};

use super::toolchain::Toolchain;
use crate::worker::{Expiry, TimeLimits, Watchdog};

const KIT_FLAGS: &[&str] = &[
    "kit/lib.rs",
    "--edition=2024",
    "--crate-name=kit",
    "--crate-type=rlib",
    "--cap-lints=allow",
    "-Cembed-bitcode=no",
];

/// The checks are those of `cargo test`, whatever the optimisation.
const WORKER_FLAGS: &[&str] = &[
    "main.rs",
    "--edition=2024",
    "--crate-name=worker",
    "--error-format=json",
    "-Copt-level=0",
    "-Cdebug-assertions=on",
    "-Coverflow-checks=on",
    "-Ccodegen-units=1",
    "-Cstrip=symbols",
];

const MAX_DIAGNOSTIC_BYTES: u64 = 4 << 20;
/// `rustc` waits while the linker works, so only a very long wait is a hang.
const PATIENCE: Duration = Duration::from_secs(300);

#[derive(PartialEq, Eq)]
pub enum Finish {
    Success,
    Failure,
    TooSlow,
    Died(Exit),
}

/// A generated kit builds on the shipped one, and is only thin wrappers around it.
pub fn kit_flags(shipped: Option<&Path>) -> Vec<OsString> {
    let own = match shipped {
        None => vec!["--cfg=feature=\"worker\"".into(), "-Copt-level=3".into()],
        Some(shipped) => vec![
            "-Cmetadata=generated".into(),
            "-Copt-level=1".into(),
            with_path("--extern=shipped=", shipped),
        ],
    };
    KIT_FLAGS.iter().map(OsString::from).chain(own).collect()
}

/// `base` is the library that `kit` builds on.
pub fn worker_flags(kit: &Path, base: Option<&Path>, worker: &Path) -> Vec<OsString> {
    let search = base.and_then(Path::parent).map(|folder| with_path("-Ldependency=", folder));
    let own = [with_path("--extern=kit=", kit), "-o".into(), worker.into()];
    WORKER_FLAGS.iter().map(OsString::from).chain(own).chain(search).collect()
}

fn with_path(flag: &str, path: &Path) -> OsString {
    [flag.as_ref(), path.as_os_str()].join("".as_ref())
}

pub fn launch(
    toolchain: &Toolchain,
    folder: &Path,
    mut args: Vec<OsString>,
    policy: Option<Policy>,
) -> Launch {
    args.extend(toolchain.tuning().map(OsString::from));
    // `env!` reads these, so a confined compiler gets only the folders that it may use.
    let path = env::var_os("PATH").unwrap_or_default();
    let is_usable =
        |dir: &Path| policy.as_ref().is_none_or(|policy| reductio_os::exposed(policy, dir));
    let path = env::join_paths(env::split_paths(&path).filter(|dir| is_usable(dir)));
    let mut env = vec![("PATH".into(), path.unwrap_or_default()), ("TMPDIR".into(), folder.into())];
    if policy.is_none() {
        // An unusual toolchain may need its variables to find the linker and libraries.
        let is_neutral = |name: &OsString| {
            !["PATH", "TMPDIR", "RUSTC_BOOTSTRAP"].iter().any(|set| name.eq_ignore_ascii_case(set))
        };
        env.extend(env::vars_os().filter(|(name, _)| is_neutral(name)));
    }
    Launch { program: toolchain.rustc.clone(), args, env, cwd: folder.to_owned(), policy }
}

/// How it finished, and the start of its standard error.
pub fn run(launch: &Launch, cpu: Duration) -> Result<(Finish, String)> {
    let mut child = launch.spawn()?;
    drop((child.stdin.take(), child.stdout.take()));
    let watchdog = Watchdog::watch(child.handle())?;
    watchdog.arm(TimeLimits::new(cpu, PATIENCE));
    let mut bytes = Vec::new();
    if let Some(stderr) = &mut child.stderr {
        stderr.take(MAX_DIAGNOSTIC_BYTES).read_to_end(&mut bytes)?;
        io::copy(stderr, &mut io::sink())?;
    }
    let exit = child.wait()?;
    let finish = match (watchdog.disarm().expiry, exit) {
        (_, Exit::Code(0)) => Finish::Success,
        (Some(Expiry::Cpu), _) => Finish::TooSlow,
        (Some(Expiry::Idle), _) => bail!("rustc stopped making progress"),
        (None, Exit::Code(1)) => Finish::Failure,
        (None, exit) if exit.killed_from_outside() => {
            bail!("something outside killed rustc; the machine may be short of memory")
        }
        (None, exit) => Finish::Died(exit),
    };
    Ok((finish, String::from_utf8_lossy(&bytes).into_owned()))
}
