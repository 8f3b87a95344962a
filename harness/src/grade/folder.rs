//! The output folder: whose it is, and what lies where.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use reductio_class::OUTPUT_MARKER;

use super::judgement::Judgement;
use crate::common::files::write_atomically;
use crate::render::json::ExerciseSummary;

pub const RESULTS: &str = "results.json";
pub const GRADES: &str = "grades.csv";
pub const SUMMARY: &str = "summary.txt";
pub const INDEX: &str = "index.html";
pub const GRADEBOOK: &str = "gradebook.csv";
pub const FEEDBACK: &str = "feedback";
/// The endings of the two files that a student gets there.
pub const TEXT: &str = ".txt";
pub const PAGE: &str = ".html";
/// Each file is named after the hash of all that decided it, so none is ever out of date.
const JUDGED: &str = "judged";
/// What a write that was killed leaves behind.
const UNFINISHED: &str = ".tmp";

/// An output folder that no other run can write while this value lives.
pub struct OutputFolder {
    path: PathBuf,
    _lock: File,
}

impl OutputFolder {
    /// Takes a folder that is new, empty, or an earlier run's.
    pub fn claim(path: &Path) -> Result<OutputFolder> {
        let (shown, marker) = (path.display(), path.join(OUTPUT_MARKER));
        let cannot_write = || format!("cannot write in {shown}");
        fs::create_dir_all(path).with_context(cannot_write)?;
        let is_litter = |name: &String| matches!(&**name, ".DS_Store" | "lost+found");
        ensure!(
            names_in(path)?.iter().all(is_litter) || marker.is_file(),
            "{shown} holds files that reductio did not put there; give --out a new or empty folder"
        );
        let lock =
            File::options().append(true).create(true).open(marker).with_context(cannot_write)?;
        // Where a disk has no locks, each file is still replaced whole.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!("another reductio is writing in {shown}; wait for it, or use another folder");
        }
        Ok(OutputFolder { path: path.to_owned(), _lock: lock })
    }

    pub fn join(&self, name: impl AsRef<Path>) -> PathBuf {
        self.path.join(name)
    }

    /// Leaves a file that is already right untouched, so that its date shows its last change.
    pub fn write(&self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
        let path = self.join(name);
        if path.is_file() && fs::read(&path).is_ok_and(|old| old == bytes) {
            return Ok(());
        }
        write_atomically(&path, bytes)
    }

    pub fn remove(&self, name: impl AsRef<Path>) -> Result<()> {
        let path = self.join(name);
        match fs::remove_file(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            other => other.with_context(|| format!("cannot remove {}", path.display())),
        }
    }

    pub fn judgement(&self, key: &str) -> Result<Judgement> {
        read_judgement(&self.path, key)
    }

    pub fn report(&self, key: &str) -> Result<ExerciseSummary> {
        serde_json::from_str(self.judgement(key)?.report.get())
            .with_context(|| format!("the judgement {key} is damaged"))
    }

    pub fn keep_judgement(&self, key: &str, judgement: &Judgement) -> Result<()> {
        self.write(judgement_path(key), &serde_json::to_vec(judgement)?)
    }

    pub fn remove_judgements_except<'a>(&self, keys: impl Iterator<Item = &'a str>) -> Result<()> {
        self.prune(JUDGED, &[".json"], keys.collect())?;
        self.prune("", &[], HashSet::new())
    }

    pub fn remove_feedback_except<'a>(&self, stems: impl Iterator<Item = &'a str>) -> Result<()> {
        self.prune(FEEDBACK, &[TEXT, PAGE], stems.collect())
    }

    fn prune(&self, folder: &str, endings: &[&str], stems: HashSet<&str>) -> Result<()> {
        for name in names_in(&self.join(folder))? {
            let stem = endings.iter().find_map(|ending| name.strip_suffix(ending));
            if stem.map_or(name.starts_with(UNFINISHED), |stem| !stems.contains(stem)) {
                self.remove(Path::new(folder).join(name))?;
            }
        }
        Ok(())
    }
}

/// From any output folder, claimed or not.
pub fn read_judgement(folder: &Path, key: &str) -> Result<Judgement> {
    let path = folder.join(judgement_path(key));
    let read = || anyhow::Ok(serde_json::from_slice(&fs::read(&path)?)?);
    read().with_context(|| format!("cannot read {}", path.display()))
}

fn judgement_path(key: &str) -> PathBuf {
    Path::new(JUDGED).join(format!("{key}.json"))
}

fn names_in(folder: &Path) -> Result<Vec<String>> {
    let name =
        |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    match fs::read_dir(folder).and_then(|entries| entries.map(name).collect()) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
        other => other.with_context(|| format!("cannot read {}", folder.display())),
    }
}
