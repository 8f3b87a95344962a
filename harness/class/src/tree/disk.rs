//! Folders on the disk.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use reductio_text::guess_code_page;
use walkdir::WalkDir;

use super::{Entry, Fault, File, Node, cannot_read};

/// A folder that holds a file of this name is an output folder, and never a submission.
pub const OUTPUT_MARKER: &str = ".reductio-grades";

#[derive(Clone)]
pub struct Folder {
    pub(super) path: PathBuf,
    skip: Arc<[PathBuf]>,
}

/// The paths without links, as far as they exist.
pub fn resolve(paths: &[PathBuf]) -> Arc<[PathBuf]> {
    let resolve = |path: &PathBuf| {
        let path = std::path::absolute(path).ok()?;
        path.ancestors()
            .find_map(|above| Some(above.canonicalize().ok()?.join(path.strip_prefix(above).ok()?)))
    };
    paths.iter().filter_map(resolve).collect()
}

pub fn node(path: PathBuf, kind: FileType, skip: &Arc<[PathBuf]>) -> Node {
    if kind.is_dir() {
        Node::Folder(super::Folder::Disk(Folder { path, skip: skip.clone() }))
    } else if kind.is_file() {
        Node::File(File::Disk(path))
    } else if kind.is_symlink() {
        Node::Link
    } else {
        Node::Special
    }
}

impl Folder {
    pub fn entries(&self, most: usize) -> Result<Vec<Entry>, Fault> {
        let list = || -> io::Result<Vec<(PathBuf, FileType)>> {
            let entries = fs::read_dir(&self.path)?.take(most + 1);
            entries.map(|entry| entry.and_then(|it| Ok((it.path(), it.file_type()?)))).collect()
        };
        let mut found = list().map_err(|error| match error.kind() {
            io::ErrorKind::InvalidFilename => Fault::Content("is nested too deeply".to_owned()),
            _ => Fault::Machine(cannot_read(&self.path, error)),
        })?;
        if found.len() > most {
            return Err(Fault::too_many_files());
        }
        found.retain(|(path, kind)| match kind.is_dir() {
            true => !self.is_the_instructors(path),
            false => !self.skip.contains(path),
        });
        found.sort_by(|a, b| a.0.cmp(&b.0));
        let names = decode_names(found.iter().map(|(path, _)| path.as_path()));
        let entry =
            |((path, kind), name): (_, String)| Entry::new(&name, node(path, kind, &self.skip));
        Ok(found.into_iter().zip(names).map(entry).collect())
    }

    /// Whether it is one to skip, or is there only to hold such folders.
    fn is_the_instructors(&self, folder: &Path) -> bool {
        let is_skipped = |path: &Path| {
            self.skip.iter().any(|skip| skip == path) || path.join(OUTPUT_MARKER).is_file()
        };
        let holds_no_other_file = || {
            let others = WalkDir::new(folder).into_iter().filter_entry(|it| !is_skipped(it.path()));
            others.flatten().all(|entry| entry.file_type().is_dir())
        };
        is_skipped(folder)
            || self.skip.iter().any(|skip| skip.starts_with(folder)) && holds_no_other_file()
    }
}

/// `unzip` leaves names in their legacy code page. Together they make a better guess.
fn decode_names<'a>(paths: impl Iterator<Item = &'a Path>) -> Vec<String> {
    let names: Vec<_> =
        paths.map(|it| it.file_name().unwrap_or_default().as_encoded_bytes()).collect();
    let legacy: Vec<_> =
        names.iter().copied().filter(|name| str::from_utf8(name).is_err()).collect();
    let code_page = (!legacy.is_empty()).then(|| guess_code_page(&legacy.join(&b' ')));
    let decode = |name: &[u8]| match (str::from_utf8(name), code_page) {
        (Err(_), Some(code_page)) => code_page.decode_without_bom_handling(name).0.into_owned(),
        _ => String::from_utf8_lossy(name).into_owned(),
    };
    names.into_iter().map(decode).collect()
}
