//! Private temporary folders that do not outlast their use.
//!
//! Beside each folder is a file that its owner keeps locked. The lock is taken before the folder
//! is made, so a folder with a free lock was left by a harness that had no chance to clean up.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, io};

use crate::error::Context;
use crate::live::{self, lock_path, remove};
use crate::system;

const PREFIX: &str = "reductio-scratch-";

/// An empty folder that only this user can enter, removed on drop and on interrupt.
#[derive(Debug)]
pub struct Scratch {
    path: PathBuf,
    _lock: File,
}

impl Scratch {
    /// Makes one in the system's temporary folder.
    pub fn new() -> io::Result<Self> {
        Self::new_in(env::temp_dir())
    }

    /// Makes one in `parent`, first clearing it of those that killed harnesses left behind.
    pub fn new_in(parent: impl AsRef<Path>) -> io::Result<Self> {
        let parent = parent.as_ref();
        Self::create(parent)
            .context(|| format!("cannot make a scratch folder in {}", parent.display()))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    fn create(parent: &Path) -> io::Result<Self> {
        let parent = path::absolute(parent)?;
        sweep_once(&parent);

        let mut live = live::lock();
        let lock = tempfile::Builder::new().prefix(PREFIX).suffix(".lock").tempfile_in(parent)?;
        // On a file system without locks a sweep cannot take one either, and spares the folder.
        _ = lock.as_file().lock();
        let path = lock.path().with_extension("");
        system::create_private_folder(&path)?;
        let (lock, _) = lock.keep()?;
        live.folders.push(path.clone());
        Ok(Self { path, _lock: lock })
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.path);
        live::lock().folders.retain(|folder| *folder != self.path);
    }
}

fn sweep_once(parent: &Path) {
    static SWEPT: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    let mut swept = SWEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if !swept.insert(parent.to_owned()) {
        return;
    }
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(PREFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
            && is_abandoned(&entry.path())
        {
            remove(&entry.path());
        }
    }
}

fn is_abandoned(folder: &Path) -> bool {
    let lock = lock_path(folder);
    // Opened for writing because NFS grants exclusive locks only then.
    let open = || File::options().write(true).open(&lock);
    fs::symlink_metadata(&lock).is_ok_and(|found| found.is_file())
        && open().is_ok_and(|file| file.try_lock().is_ok())
}
