//! The children and scratch folders that an interrupt has to clean up.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use std::{fs, io, process, thread};

use crate::handle::Handle;
use crate::system;

const REMOVAL_ATTEMPTS: u32 = 5;

static BEFORE_EXIT: OnceLock<fn()> = OnceLock::new();

pub(crate) struct Live {
    pub children: Vec<Handle>,
    /// Those that a halt leaves running.
    pub spared: Vec<Handle>,
    pub folders: Vec<PathBuf>,
    pub is_halted: bool,
}

impl Live {
    pub fn forget(&mut self, child: &Handle) {
        self.children.retain(|other| !other.is(child));
        self.spared.retain(|other| !other.is(child));
    }
}

/// While it exists no child can be started.
#[must_use]
pub struct Halt(());

/// Kills every live child that is not spared, so that work which is no longer wanted fails soon.
pub fn halt_children() -> Halt {
    let mut live = lock();
    live.is_halted = true;
    live.children.iter().for_each(Handle::kill);
    Halt(())
}

impl Drop for Halt {
    fn drop(&mut self) {
        lock().is_halted = false;
    }
}

/// Blocks for good once an interrupt has begun. So no thread can start anything new, or go on to
/// report a child that the interrupt killed as a student's crash.
pub(crate) fn lock() -> MutexGuard<'static, Live> {
    static LIVE: Mutex<Live> = Mutex::new(Live {
        children: Vec::new(),
        spared: Vec::new(),
        folders: Vec::new(),
        is_halted: false,
    });
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Has [`clean_up_and_exit`], and so an interrupt, call `restore`. Only the first call counts.
pub fn before_exit(restore: fn()) {
    _ = BEFORE_EXIT.set(restore);
}

/// Ends the process as an interrupt does, whatever its other threads are doing.
pub fn clean_up_and_exit(status: i32) -> ! {
    let live = lock();
    for child in live.children.iter().chain(&live.spared) {
        child.kill();
    }
    for folder in &live.folders {
        remove(folder);
    }
    BEFORE_EXIT.get().inspect(|restore| restore());
    process::exit(status)
}

/// Removes a scratch folder and its lock. What resists keeps its lock file, for a later sweep.
pub(crate) fn remove(folder: &Path) {
    for attempt in 0..REMOVAL_ATTEMPTS {
        match fs::remove_dir_all(folder) {
            // A dying child may still be writing, or may have left a folder that is closed to us.
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                system::reopen_folders(folder);
                thread::sleep(Duration::from_millis(10) * attempt);
            }
            _ => {
                _ = fs::remove_file(lock_path(folder));
                return;
            }
        }
    }
}

pub(crate) fn lock_path(folder: &Path) -> PathBuf {
    folder.with_added_extension("lock")
}
