//! What a layout gives the search: a student's top-level files and folders.

use std::cmp::Ordering;
use std::path::Path;
use std::sync::Arc;

use crate::date::Date;
use crate::download::Download;
use crate::time::HandedIn;
use crate::tree::Entry;

/// One of a student's top-level files or folders.
#[derive(Clone)]
pub struct Part {
    /// Named as the student named it.
    pub entry: Entry,
    /// What reports call it. Empty for a folder that only stands for the student.
    pub path: String,
    /// As the download has it.
    pub whole_name: String,
    pub sent: Sent,
    pub handed_in: HandedIn,
    pub download: Option<Arc<Download>>,
    /// Among the downloads that the student is in, later is greater.
    pub round: usize,
    /// Whether reports put the download's name before its path.
    pub names_its_download: bool,
}

/// When a part was handed in.
#[derive(Clone, Default)]
pub struct Attempt {
    round: usize,
    sent: Sent,
    pub handed_in: HandedIn,
}

/// How the platform orders what it was sent.
#[derive(Clone, Default)]
pub enum Sent {
    #[default]
    Unknown,
    /// Later is greater. Each file has its own number, even if several were handed in together.
    Upload(u64),
    /// Later is greater. The files of one attempt share the number.
    Attempt(u64),
    /// An attempt that is known by its date.
    On(Arc<Date>),
}

impl Part {
    pub fn of(entry: Entry) -> Part {
        let path = if entry.is_folder() { String::new() } else { entry.name.clone() };
        Part {
            whole_name: entry.name.clone(),
            entry,
            path,
            sent: Sent::Unknown,
            handed_in: HandedIn::default(),
            download: None,
            round: 0,
            names_its_download: false,
        }
    }

    /// What reports call it, among `all` of the student's parts.
    pub fn path_among(&self, all: &[Part]) -> String {
        let is_twin = |part: &&Part| part.path == self.path && part.round == self.round;
        let path = match self.sent {
            Sent::Unknown => &self.path,
            Sent::Upload(_) if all.iter().filter(is_twin).count() == 1 => &self.path,
            _ => &self.whole_name,
        };
        match self.download.as_ref().filter(|_| self.names_its_download) {
            Some(download) if path.is_empty() => download.name.clone(),
            Some(download) => format!("{}/{path}", download.name),
            None => path.clone(),
        }
    }

    /// With its download's name before its own.
    pub fn long_name(&self) -> String {
        format!("{}/{}", self.download.as_ref().map_or("", |it| &it.name), self.whole_name)
    }

    /// Its download's, and its own unless it is in a zip.
    pub fn paths_on_disk(&self) -> impl Iterator<Item = &Path> {
        self.download.iter().map(|download| &*download.path).chain(self.entry.path())
    }

    pub fn attempt(&self) -> Attempt {
        Attempt { round: self.round, sent: self.sent.clone(), handed_in: self.handed_in.clone() }
    }
}

impl Attempt {
    /// `None` if they are two attempts whose order cannot be told.
    pub fn compare_attempts(&self, other: &Attempt) -> Option<Ordering> {
        match (&self.sent, &other.sent) {
            _ if self.round != other.round => Some(self.round.cmp(&other.round)),
            (Sent::Attempt(ours), Sent::Attempt(theirs)) => Some(ours.cmp(theirs)),
            (Sent::On(ours), Sent::On(theirs)) => ours.compare(theirs),
            _ => Some(Ordering::Equal),
        }
    }

    pub fn is_later_attempt(&self, other: &Attempt) -> bool {
        self.compare_attempts(other) == Some(Ordering::Greater)
    }

    pub fn is_later_upload(&self, other: &Attempt) -> bool {
        matches!((&self.sent, &other.sent), (Sent::Upload(ours), Sent::Upload(theirs)) if ours > theirs)
    }
}
