//! The children and scratch folders that an interrupt has to clean up.

use std::{
    path::PathBuf,
    process,
    sync::{Mutex, MutexGuard, PoisonError},
};

use crate::{Handle, scratch};

pub(crate) struct Live {
    pub children: Vec<Handle>,
    pub folders: Vec<PathBuf>,
    pub is_halted: bool,
}

/// While it exists no child can be started.
#[must_use]
pub struct Halt(());

/// Kills every live [`Child`](crate::Child), so that work which is no longer wanted fails soon.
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
    static LIVE: Mutex<Live> =
        Mutex::new(Live { children: Vec::new(), folders: Vec::new(), is_halted: false });
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn clean_up_and_exit(status: i32) -> ! {
    let live = lock();
    for child in &live.children {
        child.kill();
    }
    for folder in &live.folders {
        scratch::remove(folder);
    }
    process::exit(status)
}
