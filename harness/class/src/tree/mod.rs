//! Folders on the disk and in zips, seen alike.

mod archive;
mod disk;
mod zip_names;

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use crate::names::tidy;
pub use disk::OUTPUT_MARKER;

/// The largest zip that is read from inside another, for which it must be held in memory.
const MAX_INNER_ZIP_BYTES: usize = 48 << 20;
/// How many files and folders a whole download may have, and one student's work.
pub const CLASS_ENTRIES: usize = 400_000;
pub const STUDENT_ENTRIES: usize = 50_000;

#[derive(Clone)]
pub struct Entry {
    /// With its accents composed, and with no control character.
    pub name: String,
    pub node: Node,
}

#[derive(Clone)]
pub enum Node {
    Folder(Folder),
    File(File),
    Link,
    /// A pipe, a socket or a device.
    Special,
}

#[derive(Clone)]
pub enum Folder {
    Disk(disk::Folder),
    Zip(archive::Folder),
}

#[derive(Clone)]
pub enum File {
    Disk(PathBuf),
    Zip(archive::File),
}

/// Why something could not be read.
#[derive(Debug)]
pub enum Fault {
    /// It is damaged or too large. The text follows its name: "is cut off".
    Content(String),
    Machine(io::Error),
}

/// The entry that the instructor named. This one link is followed.
pub fn root(path: &Path, skip: &[PathBuf]) -> io::Result<Entry> {
    let real = path.canonicalize().map_err(|error| cannot_read(path, error))?;
    let kind = fs::metadata(&real).map_err(|error| cannot_read(path, error))?.file_type();
    let name = real.file_name().unwrap_or(real.as_os_str()).to_string_lossy().into_owned();
    Ok(Entry::new(&name, disk::node(real, kind, &disk::resolve(skip))))
}

impl Entry {
    fn new(name: &str, node: Node) -> Entry {
        Entry { name: tidy(name), node }
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.node, Node::Folder(_))
    }

    /// `None` within a zip.
    pub fn path(&self) -> Option<&Path> {
        match &self.node {
            Node::Folder(Folder::Disk(folder)) => Some(&folder.path),
            Node::File(File::Disk(path)) => Some(path),
            _ => None,
        }
    }

    /// What an operating system or git leaves in a folder.
    fn is_litter(&self) -> bool {
        const LITTER: [&str; 5] = ["__MACOSX", ".DS_Store", ".git", "Thumbs.db", "desktop.ini"];
        self.name.starts_with("._") || LITTER.iter().any(|it| self.name.eq_ignore_ascii_case(it))
    }
}

impl Folder {
    /// In order of name, without litter.
    pub fn entries(&self, most_entries: usize) -> Result<Vec<Entry>, Fault> {
        let mut entries = match self {
            Folder::Disk(folder) => folder.entries(most_entries)?,
            Folder::Zip(folder) => folder.entries(),
        };
        entries.retain(|entry| !entry.is_litter());
        Ok(entries)
    }
}

impl File {
    pub fn read(&self, most: usize) -> Result<Vec<u8>, Fault> {
        match self {
            File::Zip(file) => file.read(most),
            File::Disk(path) => {
                let file = fs::File::open(path).map_err(|error| cannot_read(path, error))?;
                let size = file.metadata().map_err(|error| cannot_read(path, error))?.len();
                read_capped(file, size, most).map_err(|error| cannot_read(path, error))?
            }
        }
    }

    pub fn open_zip(&self, most_entries: usize) -> Result<archive::Folder, Fault> {
        match self {
            File::Disk(path) => {
                let file = fs::File::open(path).map_err(|error| cannot_read(path, error))?;
                archive::open(io::BufReader::new(file), 0, most_entries)
            }
            File::Zip(file) => {
                let bytes = file.read(MAX_INNER_ZIP_BYTES)?;
                let held = bytes.len();
                archive::open(Cursor::new(bytes), held, most_entries)
            }
        }
    }
}

impl Fault {
    fn too_many_files() -> Fault {
        Fault::Content("holds too many files".to_owned())
    }

    /// For what the whole class depends on.
    pub fn fatal(self, name: impl fmt::Display) -> io::Error {
        match self {
            Fault::Content(why) => io::Error::other(format!("{name} {why}")),
            Fault::Machine(error) => error,
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Machine(error)
    }
}

/// The declared size refuses quickly, and the cap holds even if it is false.
fn read_capped(from: impl Read, declared: u64, most: usize) -> io::Result<Result<Vec<u8>, Fault>> {
    let too_large = || Err(Fault::Content(format!("is larger than {} MiB", most >> 20)));
    if declared > most as u64 {
        return Ok(too_large());
    }
    let mut bytes = Vec::with_capacity(declared as usize);
    from.take(most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(if bytes.len() > most { too_large() } else { Ok(bytes) })
}

fn cannot_read(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot read {}: {error}", path.display()))
}
