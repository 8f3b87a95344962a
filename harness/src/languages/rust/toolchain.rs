//! Finds the `rustc` in use.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize};

use crate::languages::linker::Linker;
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
    #[serde(skip)]
    pub linker: Option<Linker>,
}

impl Toolchain {
    pub fn find() -> Result<Toolchain> {
        let command = command()?;
        let rustup = env::var_os("RUSTUP_HOME").map(PathBuf::from);
        let rustup =
            rustup.or(env::home_dir().map(|home| home.join(".rustup"))).unwrap_or_default();
        let chosen = env::var("RUSTUP_TOOLCHAIN").unwrap_or_default();
        let key = [&*stamp(&command), &stamp(&rustup.join("settings.toml")), &chosen];
        let found = noted(&key, |it: &Toolchain| &it.rustc, || Toolchain::ask(&command))?;
        Ok(Toolchain { linker: found.is_for_linux().then(Linker::find).flatten(), ..found })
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
        Ok(Toolchain { rustc, sysroot, version, linker: None })
    }

    /// Elsewhere nothing is confined, so `rustc` may find its linker as it likes.
    pub fn is_for_linux(&self) -> bool {
        self.version.lines().any(|line| line.starts_with("host: ") && line.contains("-linux"))
    }

    /// For this early x86-64 processor, values are copied eight bytes at a time. Wider
    /// copies of values just written stall on later ones, and cost a step a fifth of its time.
    pub fn tuning(&self) -> Option<&'static str> {
        self.version.contains("\nhost: x86_64-").then_some("-Ctarget-cpu=nocona")
    }

    /// What compiling reads of the linker's, and of the sysroot, whose whole may be `/usr`.
    pub fn folders(&self) -> impl Iterator<Item = PathBuf> {
        let folders = ["bin", "lib", "lib64"].map(|name| self.sysroot.join(name));
        let linker = self.linker.iter().flat_map(|linker| linker.folders.clone());
        folders.into_iter().filter(|folder| folder.exists()).chain(linker)
    }
}

/// The `rustc` that the user means.
fn command() -> Result<PathBuf> {
    let named = env::var_os("RUSTC").filter(|name| !name.is_empty());
    let name = named.clone().unwrap_or("rustc".into());
    which::which(&name).map_err(|_| {
        let cargo = env::var_os("CARGO_HOME").map(PathBuf::from);
        let cargo = cargo.or(env::home_dir().map(|home| home.join(".cargo")));
        let installed = which::which_in_global("rustc", cargo.map(|it| it.join("bin")));
        let help = match installed.ok().and_then(|mut all| all.next()) {
            _ if named.is_some() => "help: correct or unset the variable RUSTC".to_owned(),
            Some(rustc) => format!("help: there is {}; put its folder on PATH", rustc.display()),
            None => INSTALL.to_owned(),
        };
        anyhow!("cannot find `{}` to compile with\n{help}", name.display())
    })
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
