//! The probe and the toolchain, in places where the user under test can reach them.

use std::{
    env,
    fs::{self, File, Permissions},
    hash::{DefaultHasher, Hash, Hasher},
    io,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

pub const STAGE_VARIABLE: &str = "TEST_STAGE";

const PROBE_SOURCE: &str = include_str!("../probe.rs");

/// Compiled once, even when each test is a process of its own.
pub fn probe() -> io::Result<PathBuf> {
    if let Some(stage) = env::var_os(STAGE_VARIABLE) {
        return Ok(Path::new(&stage).join("probe"));
    }
    let mut hasher = DefaultHasher::new();
    PROBE_SOURCE.hash(&mut hasher);
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("probe-{:x}", hasher.finish()));
    fs::create_dir_all(&folder)?;
    let lock = File::create(folder.join("lock"))?;
    lock.lock()?;
    let probe = folder.join("probe");
    if !probe.exists() {
        fs::write(folder.join("probe.rs"), PROBE_SOURCE)?;
        let mut rustc = Command::new(sysroot()?.join("bin/rustc"));
        rustc.args(["--edition=2024", "probe.rs", "-o", "built"]);
        assert!(rustc.current_dir(&folder).status()?.success());
        fs::rename(folder.join("built"), &probe)?;
    }
    Ok(probe)
}

pub fn sysroot() -> io::Result<PathBuf> {
    if let Some(stage) = env::var_os(STAGE_VARIABLE) {
        return Ok(stage.into());
    }
    let output = Command::new("rustc").args(["--print", "sysroot"]).output()?;
    Ok(String::from_utf8_lossy(&output.stdout).trim().into())
}

/// A folder that every user can enter, holding the tests, the probe and perhaps a sysroot.
pub fn stage(with_sysroot: bool) -> io::Result<TempDir> {
    let stage = public_folder(0o755)?;
    link_or_copy(&env::current_exe()?, &stage.path().join("tests"))?;
    link_or_copy(&probe()?, &stage.path().join("probe"))?;
    if with_sysroot {
        let sysroot = sysroot()?;
        for part in ["bin", "lib"] {
            link_or_copy(&sysroot.join(part), &stage.path().join(part))?;
        }
    }
    Ok(stage)
}

pub fn public_folder(mode: u32) -> io::Result<TempDir> {
    let folder = tempfile::tempdir_in("/tmp")?;
    fs::set_permissions(folder.path(), Permissions::from_mode(mode))?;
    Ok(folder)
}

/// Leaves the writing to `cp`: a file that one of our threads has open cannot be run by another.
fn link_or_copy(from: &Path, to: &Path) -> io::Result<()> {
    for flags in ["-RTl", "-RT"] {
        let output = Command::new("cp").arg(flags).args([from, to]).output()?;
        if output.status.success() {
            return Ok(());
        }
    }
    Err(io::Error::other(format!("cannot copy {}", from.display())))
}
