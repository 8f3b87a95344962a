//! Finds the `rustc` in use.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize};

use crate::languages::tool::{noted, output_of, stamp};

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
}

impl Toolchain {
    pub fn find() -> Result<Toolchain> {
        let command =
            env::var_os("RUSTC").filter(|name| !name.is_empty()).unwrap_or("rustc".into());
        let command = which::which(&command).map_err(|_| {
            anyhow!("cannot find `{}` to compile with\n{INSTALL}", command.display())
        })?;
        let rustup = env::var_os("RUSTUP_HOME").map(PathBuf::from);
        let rustup =
            rustup.or(env::home_dir().map(|home| home.join(".rustup"))).unwrap_or_default();
        let chosen = env::var("RUSTUP_TOOLCHAIN").unwrap_or_default();
        let key = [&*stamp(&command), &stamp(&rustup.join("settings.toml")), &chosen];
        noted(&key, |it: &Toolchain| &it.rustc, || Toolchain::ask(&command))
    }

    fn ask(command: &Path) -> Result<Toolchain> {
        let version = output_of(command, &["-vV"], INSTALL)?;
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
        let sysroot = PathBuf::from(output_of(command, &["--print", "sysroot"], INSTALL)?);
        let direct = sysroot.join("bin").join(reductio_os::executable_name("rustc"));
        let rustc = if direct.is_file() { direct } else { command.to_owned() };
        Ok(Toolchain { rustc, sysroot, version })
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
