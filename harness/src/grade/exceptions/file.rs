//! Where the exceptions come from: the flag, or else what an output folder remembers.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail};
use itertools::Itertools;
use reductio_text::Syntax;
use serde::{Deserialize, Serialize};

use crate::common::files::read_json;
use crate::common::source::Source;
use crate::grade::folder::{EXCEPTIONS, OutputFolder};

#[derive(Clone, Serialize, Deserialize)]
pub struct ExceptionsFile {
    /// In an output folder it leads from there, so that the two can be moved together.
    pub path: PathBuf,
    pub text: String,
    #[serde(skip)]
    pub origin: Origin,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Flag,
    /// The file that an earlier run was given, as it is now.
    Remembered,
    /// What it held then, since it is gone.
    #[default]
    Copy,
}

impl ExceptionsFile {
    /// `folders` are output folders, which need not exist.
    pub fn find(flag: Option<&Path>, folders: &[&Path]) -> Result<Option<ExceptionsFile>> {
        if let Some(path) = flag {
            return ExceptionsFile::read(path, Origin::Flag).map(Some);
        }
        let mut found = Vec::new();
        for &folder in folders {
            found.extend(match ExceptionsFile::copy_in(folder)? {
                Some(copy) if copy.path.exists() => {
                    Some((folder, ExceptionsFile::read(&copy.path, Origin::Remembered)?))
                }
                copy => copy.map(|copy| (folder, copy)),
            });
        }
        if let Some([one, other]) = found.iter().array_windows().find(|[a, b]| a.1.text != b.1.text)
        {
            bail!(
                "{} and {} were graded with different exceptions; name the file with --exceptions",
                one.0.display(),
                other.0.display()
            );
        }
        Ok(found.into_iter().map(|(_, file)| file).min_by_key(|file| file.origin))
    }

    /// As it was when `folder` was written.
    pub fn copy_in(folder: &Path) -> Result<Option<ExceptionsFile>> {
        let record = folder.join(EXCEPTIONS);
        if !record.is_file() {
            return Ok(None);
        }
        let copy: ExceptionsFile = read_json(&record)?;
        let mut path = folder.canonicalize()?;
        for step in copy.path.components() {
            match step {
                Component::ParentDir => _ = path.pop(),
                step => path.push(step),
            }
        }
        let here = Path::new(".").canonicalize()?;
        Ok(Some(ExceptionsFile { path: path.strip_prefix(here).unwrap_or(&path).into(), ..copy }))
    }

    pub fn remember(&self, folder: &OutputFolder) -> Result<()> {
        let target =
            self.folder().canonicalize().or_else(|_| std::path::absolute(self.folder()))?;
        let start = folder.join("").canonicalize()?;
        let mut ways = start.ancestors().enumerate().filter_map(|(levels, above)| {
            let up: PathBuf = std::iter::repeat_n("..", levels).collect();
            Some(up.join(target.strip_prefix(above).ok()?))
        });
        let path =
            ways.next().unwrap_or(target.clone()).join(self.path.file_name().unwrap_or_default());
        let path = path.to_string_lossy().into_owned().into();
        folder.write(EXCEPTIONS, &serde_json::to_vec(&ExceptionsFile { path, ..self.clone() })?)
    }

    /// The paths in its lines lead from here.
    pub fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
    }

    fn read(path: &Path, origin: Origin) -> Result<ExceptionsFile> {
        let text = Source::read(path, Syntax::Table)?.text;
        Ok(ExceptionsFile { path: path.to_owned(), text, origin })
    }
}
