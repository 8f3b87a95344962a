//! Finds the `rustc` in use.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize};

use crate::common::files::write_atomically;
use crate::common::hash::fingerprint;

/// The kit needs the 2024 edition.
const OLDEST_RUST: (u32, u32) = (1, 85);

const INSTALL: &str =
    "help: install or update Rust from https://rustup.rs, then open a new terminal";

#[derive(Serialize, Deserialize)]
pub struct Toolchain {
    /// The compiler itself. Going round rustup's proxy saves time, and keeps a
    /// student's `rust-toolchain.toml` out of the choice.
    pub rustc: PathBuf,
    sysroot: PathBuf,
    /// All that `rustc -vV` prints.
    pub version: String,
    /// Changes when the compiler is updated in place.
    stamp: String,
}

impl Toolchain {
    /// Asking costs a third of a compile, so the answer is kept in `cache` until
    /// something that it depends on changes.
    pub fn find(cache: &Path) -> Result<Toolchain> {
        let command =
            env::var_os("RUSTC").filter(|name| !name.is_empty()).unwrap_or("rustc".into());
        let command = which::which(&command).map_err(|_| {
            anyhow!("cannot find `{}` to compile with\n{INSTALL}", command.display())
        })?;
        let rustup = env::var_os("RUSTUP_HOME").map(PathBuf::from);
        let rustup =
            rustup.or(env::home_dir().map(|home| home.join(".rustup"))).unwrap_or_default();
        let chosen = env::var("RUSTUP_TOOLCHAIN").unwrap_or_default();
        let key = fingerprint([stamp(&command), stamp(&rustup.join("settings.toml")), chosen]);
        let note = cache.join(format!("toolchain-{}.json", &key[..16]));
        let noted = fs::read(&note).ok().and_then(|json| serde_json::from_slice(&json).ok());
        if let Some(toolchain) =
            noted.filter(|noted: &Toolchain| noted.stamp == stamp(&noted.rustc))
        {
            return Ok(toolchain);
        }
        let toolchain = Toolchain::ask(&command)?;
        // Without the note the next run is only slower.
        if let Ok(json) = serde_json::to_vec(&toolchain) {
            let _ = write_atomically(&note, &json);
        }
        Ok(toolchain)
    }

    fn ask(command: &Path) -> Result<Toolchain> {
        let version = output_of(command, &["-vV"])?;
        let release = version.lines().find_map(|line| line.strip_prefix("release: "));
        let release = release.or(version.split(' ').nth(1)).unwrap_or_default();
        let mut numbers = release.split(['.', '-']).map_while(|part| part.parse::<u32>().ok());
        let number = numbers.next().zip(numbers.next());
        let number =
            number.with_context(|| format!("{} is not rustc\n{INSTALL}", command.display()))?;
        let (major, minor) = OLDEST_RUST;
        ensure!(
            number >= OLDEST_RUST,
            "the exercises need Rust {major}.{minor} or later, and this is {release}\n\
             help: run `rustup update`"
        );
        let sysroot = PathBuf::from(output_of(command, &["--print", "sysroot"])?);
        let direct = sysroot.join("bin").join(reductio_os::executable_name("rustc"));
        let rustc = if direct.is_file() { direct } else { command.to_owned() };
        Ok(Toolchain { stamp: stamp(&rustc), rustc, sysroot, version })
    }

    /// For this early x86-64 processor, values are copied eight bytes at a time. Wider
    /// copies of values just written stall on later ones, and cost a step a fifth of its time.
    pub fn tuning(&self) -> Option<&'static str> {
        self.version.contains("\nhost: x86_64-").then_some("-Ctarget-cpu=nocona")
    }

    /// The parts of the sysroot that compiling reads. The whole may be `/usr`.
    pub fn folders(&self) -> impl Iterator<Item = PathBuf> {
        let folders = ["bin", "lib", "lib64"].map(|name| self.sysroot.join(name));
        folders.into_iter().filter(|folder| folder.exists())
    }
}

/// Refuses what is no name of a version that rustup can install and the kit can use.
pub fn validate_toolchain(rust: &str) -> Result<()> {
    let numbers: Option<Vec<u32>> = rust.split('.').map(|part| part.parse().ok()).collect();
    let is_new_enough = match numbers.as_deref() {
        Some(&[major, minor] | &[major, minor, _]) => (major, minor) >= OLDEST_RUST,
        _ => rust == "stable",
    };
    let (major, minor) = OLDEST_RUST;
    ensure!(is_new_enough, "--rust takes `stable` or a version from {major}.{minor}, not `{rust}`");
    Ok(())
}

fn stamp(file: &Path) -> String {
    let facts = fs::metadata(file).ok().map(|facts| (facts.len(), facts.modified().ok()));
    format!("{} {facts:?}", file.display())
}

fn output_of(command: &Path, args: &[&str]) -> Result<String> {
    // No project's toolchain file applies at the root of the disk.
    let temp = env::temp_dir();
    let root = temp.ancestors().last().filter(|root| root.is_dir()).unwrap_or(Path::new("/"));
    let output = Command::new(std::path::absolute(command)?)
        .args(args)
        .current_dir(root)
        .stdin(Stdio::null())
        .output()
        .map_err(|error| anyhow!("cannot run {}: {error}\n{INSTALL}", command.display()))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{} does not work\n{complaint}{INSTALL}", command.display());
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
