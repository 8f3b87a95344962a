//! The output folder: whose it is, and what lies where.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use reductio_class::OUTPUT_MARKER;

use super::judgement::Judgement;
use super::results::Grade;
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
/// The feedback of those who are no longer in any download, and their last rows.
pub const DROPPED: &str = "dropped";
pub const DROPPED_ROWS: &str = "dropped/students.json";
/// Hidden, so that nobody edits it in place of their own file.
pub const EXCEPTIONS: &str = ".exceptions.json";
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

    /// Leaves the feedback that has `stems`. What else is not `outdated` is set aside.
    pub fn clear_feedback(&self, stems: &HashSet<&str>, outdated: &HashSet<&str>) -> Result<()> {
        for name in names_in(&self.join(FEEDBACK))? {
            let stem = [TEXT, PAGE].iter().find_map(|ending| name.strip_suffix(ending));
            if let Some(stem) = stem.filter(|it| !stems.contains(it) && !outdated.contains(it)) {
                self.set_feedback_aside(stem, |_| false)?;
            }
        }
        self.prune(FEEDBACK, &[TEXT, PAGE], stems.clone())
    }

    /// Gives the stem that it has there.
    pub fn set_feedback_aside(
        &self,
        stem: &str,
        is_taken: impl Fn(&str) -> bool,
    ) -> Result<String> {
        let paths = |folder, stem: &str| {
            [TEXT, PAGE].map(|it| self.join(folder).join(format!("{stem}{it}")))
        };
        let numbered = (2..).map(|number| format!("{stem} ({number})"));
        let is_free =
            |it: &String| !is_taken(it) && paths(DROPPED, it).iter().all(|it| !it.exists());
        let free = [stem.to_owned()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
        for (from, to) in
            paths(FEEDBACK, stem).iter().zip(paths(DROPPED, &free)).filter(|it| it.0.exists())
        {
            let moved = fs::create_dir_all(self.join(DROPPED)).and_then(|()| fs::rename(from, &to));
            moved.with_context(|| format!("cannot write {}", to.display()))?;
        }
        Ok(free)
    }

    pub fn forget_dropped(&self, stem: &str) -> Result<()> {
        let is_theirs = |name: &String| matches!(name.strip_prefix(stem), Some(TEXT | PAGE));
        let mut theirs = names_in(&self.join(DROPPED))?.into_iter().filter(is_theirs);
        theirs.try_for_each(|name| self.remove(Path::new(DROPPED).join(name)))
    }

    pub fn keep_dropped(&self, rows: &[Grade]) -> Result<()> {
        if !rows.is_empty() {
            return self.write(DROPPED_ROWS, &serde_json::to_vec(rows)?);
        }
        self.remove(DROPPED_ROWS)?;
        // It stays if anything else is in it.
        _ = fs::remove_dir(self.join(DROPPED));
        Ok(())
    }

    /// Of those whose names begin with one of `stems`.
    pub fn remove_zips_except(&self, stems: &[&str], kept: &[&str]) -> Result<()> {
        let is_ours =
            |name: &str| name.ends_with(".zip") && stems.iter().any(|it| name.starts_with(it));
        let mut names = names_in(&self.path)?;
        names.retain(|name| is_ours(name) && !kept.contains(&&**name));
        names.iter().try_for_each(|name| self.remove(name))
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
