//! Folders in a zip, which is never unpacked.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use zip::ZipArchive;
use zip::read::{ArchiveOffset, Config};
use zip::result::ZipError;

use super::{Entry, Fault, Node, read_capped, zip_names};

/// What an entry of a zip's index takes in the file, and then in memory, roughly.
const STORED_BYTES_PER_ENTRY: usize = 160;
const HELD_BYTES_PER_ENTRY: usize = 512;

/// The items whose paths begin with one prefix.
#[derive(Clone)]
pub struct Folder {
    archive: Arc<Archive>,
    items: Range<usize>,
    prefix_length: usize,
}

#[derive(Clone)]
pub struct File {
    archive: Arc<Archive>,
    index: usize,
}

struct Archive {
    zip: Mutex<ZipArchive<Metered>>,
    /// In order of path, so that each folder is a range.
    items: Vec<Item>,
    held_bytes: usize,
    has_repeated_names: bool,
}

struct Item {
    /// Parts joined by `/`. A folder's path ends with one.
    path: String,
    index: usize,
    is_link: bool,
}

/// `held_bytes` is the memory that `source` takes.
pub fn open(
    source: impl Read + Seek + Send + 'static,
    held_bytes: usize,
    most_entries: usize,
) -> Result<Folder, Fault> {
    let allowance = Arc::new(AtomicUsize::new(most_entries * STORED_BYTES_PER_ENTRY));
    let source = Metered { source: Box::new(source), allowance: allowance.clone() };
    // Otherwise a zip that is cut off may open as the last zip inside it.
    let config = Config { archive_offset: ArchiveOffset::Known(0) };
    let zip = ZipArchive::with_config(config, source);
    if allowance.swap(usize::MAX, Relaxed) == 0 {
        return Err(Fault::too_many_files());
    }
    let zip = zip.map_err(|error| blame(error, "is cut off, damaged or not a zip"))?;
    if zip.len() > most_entries {
        return Err(Fault::too_many_files());
    }
    let item = |(index, name): (usize, String)| {
        let is_link = zip.by_index_data(index).is_ok_and(|entry| entry.is_symlink());
        Item { path: plain_path(&name), index, is_link }
    };
    let mut items: Vec<_> = zip_names::decode(&zip).into_iter().enumerate().map(item).collect();
    items.sort_by(|a, b| a.path.cmp(&b.path));
    let archive = Archive {
        held_bytes: held_bytes + items.len() * HELD_BYTES_PER_ENTRY,
        has_repeated_names: zip.has_duplicate_names(),
        zip: Mutex::new(zip),
        items,
    };
    Ok(Folder { items: 0..archive.items.len(), prefix_length: 0, archive: Arc::new(archive) })
}

impl Folder {
    /// The memory that the whole archive takes.
    pub fn held_bytes(&self) -> usize {
        self.archive.held_bytes
    }

    /// Of entries with one name, only the last can be read.
    pub fn has_repeated_names(&self) -> bool {
        self.archive.has_repeated_names
    }

    pub fn entries(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut next = self.items.start;
        while let items @ [item, ..] = &self.archive.items[next..self.items.end] {
            let (archive, start) = (self.archive.clone(), next);
            let rest = &item.path[self.prefix_length..];
            if let Some((name, _)) = rest.split_once('/') {
                let prefix = &item.path[..self.prefix_length + name.len() + 1];
                next += items.partition_point(|other| other.path.starts_with(prefix));
                let folder = Folder { archive, items: start..next, prefix_length: prefix.len() };
                entries.push(Entry::new(name, Node::Folder(super::Folder::Zip(folder))));
                continue;
            }
            next += 1;
            let file = Node::File(super::File::Zip(File { archive, index: item.index }));
            if !rest.is_empty() {
                entries.push(Entry::new(rest, if item.is_link { Node::Link } else { file }));
            }
        }
        entries
    }
}

impl File {
    pub fn read(&self, most: usize) -> Result<Vec<u8>, Fault> {
        let mut zip = self.archive.zip.lock().unwrap_or_else(PoisonError::into_inner);
        if zip.by_index_data(self.index).is_ok_and(|entry| entry.encrypted()) {
            return Err(Fault::Content("needs a password".to_owned()));
        }
        let file = zip.by_index(self.index).map_err(|error| blame(error, "is damaged"))?;
        let size = file.size();
        read_capped(file, size, most).map_err(|error| blame(error.into(), "is damaged"))?
    }
}

/// Windows tools write `\`, and others `./` or a leading `/`. A `..` stays, as a name to skip.
fn plain_path(name: &str) -> String {
    let path = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).join("/");
    if name.ends_with(['/', '\\']) && !path.is_empty() { path + "/" } else { path }
}

fn blame(error: ZipError, damage: &str) -> Fault {
    match error {
        // A seek to a wild offset is the one system error that a zip's bytes can cause.
        ZipError::Io(error)
            if error.raw_os_error().is_some() && error.kind() != io::ErrorKind::InvalidInput =>
        {
            Fault::Machine(error)
        }
        ZipError::CompressionMethodNotSupported(_) => {
            Fault::Content("is compressed in an unusual way; zip it with Deflate".to_owned())
        }
        _ => Fault::Content(damage.to_owned()),
    }
}

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// Ends early, so that a huge index is refused before it is in memory.
struct Metered {
    source: Box<dyn Source>,
    allowance: Arc<AtomicUsize>,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(self.allowance.load(Relaxed));
        let length = self.source.read(&mut buffer[..most])?;
        self.allowance.fetch_sub(length, Relaxed);
        Ok(length)
    }
}

impl Seek for Metered {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}
