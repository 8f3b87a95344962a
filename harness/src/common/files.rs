//! Writing files so that a crash or a full disk never leaves half of one.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufReader, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;

/// Contents by path, with `/` between the parts.
pub type Files = BTreeMap<String, String>;

/// Makes or replaces the file at `path`, and any folders above it.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    stream_atomically(path, |file| Ok(file.write_all(bytes)?))
}

/// Like [`write_atomically`], for content that is too large to hold.
pub fn stream_atomically(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let write = || -> Result<()> {
        // A link stays a link: it is its target that is replaced.
        let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder)?;
        // Unlike `tempfile`'s own, this file gets the user's usual permissions.
        let file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        let mut buffered = BufWriter::new(file.as_file());
        fill(&mut buffered)?;
        buffered.into_inner().map_err(|error| error.into_error())?;
        if let Ok(old) = fs::metadata(&path) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.persist(&path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

pub fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let read = || anyhow::Ok(serde_json::from_reader(BufReader::new(fs::File::open(path)?))?);
    read().with_context(|| format!("cannot read {}", path.display()))
}

pub fn refuse_to_replace(path: &Path) -> Result<()> {
    ensure!(
        path.symlink_metadata().is_err(),
        "{} exists already\nhelp: to make it anew, move it away first",
        path.display()
    );
    Ok(())
}
