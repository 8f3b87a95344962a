//! File names as people save them.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// The outcome of [`find_file`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Found {
    /// The file, under its exact name or the only spelling in another letter case.
    File(PathBuf),
    /// Not the file, but one to mention: `kfae.rs.txt`, `kfae (1).rs`, `kfae.txt`, `kfae`.
    NearMiss(PathBuf),
    Nothing,
}

/// Whether `path` ends in `.ext`, in any letter case. `ext` has no dot.
pub fn has_extension(path: &Path, ext: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(ext))
}

/// Looks for the file `name` directly in `dir`. A folder that does not exist holds nothing.
pub fn find_file(dir: &Path, name: &str) -> io::Result<Found> {
    let entries = match fs::read_dir(dir) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Found::Nothing),
        entries => entries?,
    };
    let wanted = name.to_lowercase();
    let (mut other_case, mut near) = (Vec::new(), Vec::new());
    for entry in entries {
        let entry = entry?;
        let (path, found) = (entry.path(), entry.file_name().to_string_lossy().to_lowercase());
        if !is_near(&found, &wanted) || !path.is_file() {
            continue;
        } else if entry.file_name() == name {
            return Ok(Found::File(path));
        } else if found == wanted {
            other_case.push(path);
        } else {
            near.push(path);
        }
    }
    if let [only] = other_case.as_slice() {
        return Ok(Found::File(only.clone()));
    }
    let closest = other_case.into_iter().min().or(near.into_iter().min());
    Ok(closest.map_or(Found::Nothing, Found::NearMiss))
}

/// Whether the names differ only in their extensions, a copy's mark, or `-` for `_`.
fn is_near(found: &str, wanted: &str) -> bool {
    let stem = wanted.rsplit_once('.').map_or(wanted, |(stem, _)| stem).replace('-', "_");
    found.replace('-', "_").strip_prefix(&stem).is_some_and(|rest| {
        let rest = rest.trim_start_matches(|c: char| c == '_' || c.is_ascii_digit());
        rest.is_empty() || rest.starts_with(['.', ' ', '('])
    })
}
