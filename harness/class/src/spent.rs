//! How much the search of one student's files has read, and may read.

use crate::tree::STUDENT_ENTRIES;

const MOST_SOURCES: usize = 500;
/// Of the source files that are no answers. Past either, only promising names are read.
const MOST_STRAYS: usize = 2_000;
const MOST_STRAY_BYTES: usize = 16 << 20;
const MOST_ZIPS: usize = 50;
/// Of source files and of zips in memory, together. The read that passes it is the last.
pub const MOST_BYTES: usize = 80 << 20;

#[derive(Default)]
pub struct Spent {
    pub entries: usize,
    pub sources: usize,
    pub zips: usize,
    pub bytes: usize,
    pub strays: usize,
    pub stray_bytes: usize,
}

impl Spent {
    pub fn allows_strays(&self) -> bool {
        self.strays < MOST_STRAYS && self.stray_bytes < MOST_STRAY_BYTES
    }

    /// The limit that was passed, in words.
    pub fn excess(&self) -> Option<String> {
        let caps = [
            (self.entries, STUDENT_ENTRIES, "files"),
            (self.sources, MOST_SOURCES, "source files"),
            (self.zips, MOST_ZIPS, "zips"),
            (self.bytes.div_ceil(1 << 20), MOST_BYTES >> 20, "MiB"),
        ];
        let (_, most, unit) = caps.into_iter().find(|(spent, most, _)| spent > most)?;
        Some(format!("its limit of {most} {unit}"))
    }
}
