//! Notices saves.
//!
//! File events only say when to look. What counts is whether the files differ
//! from the last look, so one save is one change however an editor makes it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use walkdir::WalkDir;

use crate::common::hash::fingerprint;

/// How often to look when no event comes, for disks that send none.
const POLL: Duration = Duration::from_millis(250);
/// How long files must rest before a save counts as complete.
const REST: Duration = Duration::from_millis(25);
/// How long a deleted or emptied file is given to come back.
const RETURN: Duration = Duration::from_millis(400);
/// Larger files are told apart by time and size alone.
const MAX_HASHED_BYTES: u64 = 256 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notice {
    Events,
    Polling,
}

pub struct Changes {
    /// Files and folders.
    roots: Vec<PathBuf>,
    last: Look,
    wake: Receiver<()>,
    _awake: (Sender<()>, Option<RecommendedWatcher>),
}

type Look = BTreeMap<PathBuf, FileState>;

#[derive(PartialEq, Eq)]
struct FileState {
    modified: Option<SystemTime>,
    length: u64,
    /// Some disks keep times only to the second or two.
    content: Option<String>,
}

impl Changes {
    pub fn watch(roots: Vec<PathBuf>, notice: Notice) -> Changes {
        let (sender, wake) = channel();
        let watcher =
            (notice == Notice::Events).then(|| subscribe(&roots, sender.clone())).flatten();
        Changes { last: look(&roots), roots, wake, _awake: (sender, watcher) }
    }

    /// Waits for a save, and gives the files that it changed.
    pub fn next(&mut self) -> Vec<PathBuf> {
        loop {
            let _ = self.wake.recv_timeout(POLL);
            let now = self.settled();
            let mut changed: Vec<_> = now.keys().chain(self.last.keys()).cloned().collect();
            changed.retain(|path| now.get(path) != self.last.get(path));
            self.last = now;
            if !changed.is_empty() {
                return changed;
            }
        }
    }

    fn settled(&self) -> Look {
        let (mut now, mut waited) = (look(&self.roots), Duration::ZERO);
        while now != self.last {
            sleep(REST);
            waited += REST;
            let before = std::mem::replace(&mut now, look(&self.roots));
            let is_gone = |(path, old): (&PathBuf, &FileState)| {
                old.length > 0 && now.get(path).is_none_or(|file_state| file_state.length == 0)
            };
            if now == before && (waited >= RETURN || !self.last.iter().any(is_gone)) {
                break;
            }
        }
        now
    }
}

fn look(roots: &[PathBuf]) -> Look {
    let is_watched = |entry: &walkdir::DirEntry| {
        let is_case = reductio_text::has_extension(entry.path(), "toml")
            && !entry.file_name().as_encoded_bytes().starts_with(b".");
        entry.file_type().is_file() && (entry.depth() == 0 || is_case)
    };
    let files = roots.iter().flat_map(|root| WalkDir::new(root).follow_links(true)).flatten();
    files
        .filter(is_watched)
        .filter_map(|file| Some((file.path().to_owned(), file_state(file.path())?)))
        .collect()
}

fn file_state(path: &Path) -> Option<FileState> {
    let facts = fs::metadata(path).ok()?;
    let bytes = (facts.len() <= MAX_HASHED_BYTES).then(|| fs::read(path).ok()).flatten();
    let content = bytes.map(|bytes| fingerprint([bytes]));
    Some(FileState { modified: facts.modified().ok(), length: facts.len(), content })
}

/// Any failure here leaves polling, which is only slower.
fn subscribe(roots: &[PathBuf], wake: Sender<()>) -> Option<RecommendedWatcher> {
    let forward = move |event: notify::Result<Event>| {
        // Looking at the files is an access too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = wake.send(());
        }
    };
    let mut watcher = notify::recommended_watcher(forward).ok()?;
    for root in roots.iter().filter_map(|root| std::path::absolute(root).ok()) {
        // A save by rename replaces the file, so it is its folder that is watched.
        let _ = match root.parent().filter(|_| !root.is_dir()) {
            Some(folder) => watcher.watch(folder, RecursiveMode::NonRecursive),
            None => watcher.watch(&root, RecursiveMode::Recursive),
        };
    }
    Some(watcher)
}
