//! Finds the files of cases.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use reductio_text::{Syntax, has_extension};
use walkdir::{DirEntry, WalkDir};

use crate::common::source::Source;
use crate::course::catalogue::Catalogue;
use crate::exercise::Exercise;

/// Holds a folder for each exercise that it has cases for.
#[derive(Clone)]
pub enum CaseFolder {
    Shipped,
    OnDisk(PathBuf),
}

pub struct GroupFile {
    /// Its path below the exercise's folder, with `::` between the parts and no extension.
    pub group: String,
    pub source: Arc<Source>,
    /// `None` if it is embedded or derived.
    pub path: Option<PathBuf>,
}

impl CaseFolder {
    pub fn path(&self) -> Option<&PathBuf> {
        match self {
            CaseFolder::Shipped => None,
            CaseFolder::OnDisk(path) => Some(path),
        }
    }

    /// Refuses a folder whose cases would be passed over in silence.
    pub fn validate(&self, catalogue: &Catalogue) -> Result<()> {
        let Some(path) = self.path() else { return Ok(()) };
        let cannot_read = || format!("cannot read the case folder {}", path.display());
        for entry in fs::read_dir(path).with_context(cannot_read)? {
            let entry = entry.with_context(cannot_read)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_near = |one: &&Arc<Exercise>| {
                strsim::damerau_levenshtein(&one.name, &name.to_lowercase()) <= 1
            };
            let is_known = catalogue.all().iter().any(|exercise| exercise.name == name);
            if let Some(near) =
                catalogue.all().iter().find(is_near).filter(|_| !is_known && entry.path().is_dir())
            {
                bail!(
                    "{} names no exercise; did you mean `{}`?",
                    entry.path().display(),
                    near.name
                );
            }
        }
        ensure!(
            catalogue.all().iter().any(|exercise| self.has(exercise)),
            "there is no case in {}: cases go in a folder named after their exercise, such as {}",
            path.display(),
            path.join(&catalogue.find_or_default(None)?.name).display(),
        );
        Ok(())
    }

    pub fn has(&self, exercise: &Exercise) -> bool {
        self.path().map_or(exercise.file.is_none(), |path| path.join(&exercise.name).is_dir())
    }

    pub fn describe(&self, exercise: &Exercise) -> String {
        let on_disk = self.path().map(|path| path.join(&exercise.name).display().to_string());
        on_disk.unwrap_or("the shipped cases".to_owned())
    }

    pub fn group_files(&self, exercise: &Exercise) -> Result<Vec<GroupFile>> {
        match self.path() {
            _ if !self.has(exercise) => Ok(Vec::new()),
            None => Ok(shipped(exercise)),
            Some(path) => on_disk(&path.join(&exercise.name)),
        }
    }
}

fn shipped(exercise: &Exercise) -> Vec<GroupFile> {
    let folder = format!("cases/{}", exercise.name);
    let files = reductio_course::below(&folder).filter(|(path, _)| path.ends_with(".toml"));
    let group_file = |(path, file): (&str, &reductio_course::File)| GroupFile {
        group: group_name(Path::new(path)),
        source: Arc::new(Source::new(file.path, file.text())),
        path: None,
    };
    files.map(group_file).collect()
}

fn on_disk(folder: &Path) -> Result<Vec<GroupFile>> {
    // Editors and macOS leave hidden files, such as `._basics.toml`, beside the real ones.
    let is_shown = |entry: &DirEntry| !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walk = WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name();
    let mut files = Vec::new();
    for entry in walk.into_iter().filter_entry(is_shown) {
        let entry = match entry {
            Err(error) if error.path().is_some_and(is_editor_lock) => continue,
            entry => entry.with_context(|| format!("cannot read {}", folder.display()))?,
        };
        let path = entry.path();
        if entry.file_type().is_file() && has_extension(path, "toml") {
            files.push(GroupFile {
                group: group_name(path.strip_prefix(folder)?),
                source: Arc::new(Source::read(path, Syntax::Toml)?),
                path: Some(path.to_owned()),
            });
        } else if has_extension(path, "txt") && has_extension(&path.with_extension(""), "toml") {
            bail!("{} would be passed over; rename it to end in `.toml`", path.display());
        }
    }
    Ok(files)
}

/// Emacs marks a file that is being edited with a link to nowhere.
fn is_editor_lock(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".#"))
}

fn group_name(path: &Path) -> String {
    path.with_extension("").iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("::")
}
