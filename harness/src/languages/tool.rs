//! Asking a toolchain's programs about themselves, and running its compiler.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use anyhow::{Result, anyhow, bail, ensure};
use reductio_os::{Exit, Launch};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::common::cache;
use crate::common::files::write_atomically;
use crate::common::hash::fingerprint;
use crate::worker::{Expiry, TimeLimits, Watchdog};

const MAX_DIAGNOSTIC_BYTES: u64 = 4 << 20;
/// A compiler waits while the linker works, so only a very long wait is a hang.
const PATIENCE: Duration = Duration::from_secs(300);

#[derive(PartialEq, Eq)]
pub enum Finish {
    Success,
    Failure,
    TooSlow,
    Died(Exit),
}

/// What `ask` gives. Asking costs a good part of a compile, so the answer is kept until `key`
/// changes, or the file that it names as its `program` does.
pub fn noted<T: Serialize + DeserializeOwned>(
    key: &[&str],
    program: impl Fn(&T) -> &Path,
    ask: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let note = cache::folder()?.join(format!("toolchain-{}.json", &fingerprint(key)[..16]));
    let kept: Option<(String, T)> =
        fs::read(&note).ok().and_then(|json| serde_json::from_slice(&json).ok());
    if let Some((_, answer)) = kept.filter(|(then, answer)| *then == stamp(program(answer))) {
        return Ok(answer);
    }
    let answer = ask()?;
    // Without the note the next run is only slower.
    if let Ok(json) = serde_json::to_vec(&(stamp(program(&answer)), &answer)) {
        let _ = write_atomically(&note, &json);
    }
    Ok(answer)
}

/// Changes when the file is replaced.
pub fn stamp(file: &Path) -> String {
    let facts = fs::metadata(file).ok().map(|facts| (facts.len(), facts.modified().ok()));
    format!("{} {facts:?}", file.display())
}

/// What a trusted program prints. `help` ends the error if it fails.
pub fn output_of(command: &Path, args: &[&str], help: &str) -> Result<String> {
    // No project's toolchain file applies at the root of the disk.
    let temp = env::temp_dir();
    let root = temp.ancestors().last().filter(|root| root.is_dir()).unwrap_or(Path::new("/"));
    let output = Command::new(std::path::absolute(command)?)
        .args(args)
        .current_dir(root)
        .stdin(Stdio::null())
        .output()
        .map_err(|error| anyhow!("cannot run {}: {error}\n{help}", command.display()))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{} does not work\n{complaint}{help}", command.display());
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// How a compiler finished, and the start of its standard error.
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
    let name = launch.program.file_stem().unwrap_or_default().display();
    let finish = match (watchdog.disarm().expiry, exit) {
        (_, Exit::Code(0)) => Finish::Success,
        (Some(Expiry::Cpu), _) => Finish::TooSlow,
        (Some(Expiry::Idle), _) => bail!("{name} stopped making progress"),
        (None, Exit::Code(1 | 2)) => Finish::Failure,
        (None, exit) if exit.killed_from_outside() => {
            bail!("something outside killed {name}; the machine may be short of memory")
        }
        (None, exit) => Finish::Died(exit),
    };
    Ok((finish, String::from_utf8_lossy(&bytes).into_owned()))
}
