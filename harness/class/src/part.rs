//! What a layout gives the search: a student's top-level files and folders.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::date::Date;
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
}

/// What the platform says of when a part was handed in.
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
        Part { whole_name: entry.name.clone(), entry, path, sent: Sent::Unknown }
    }

    /// What reports call it, among `all` of the student's parts.
    pub fn path_among(&self, all: &[Part]) -> &str {
        let is_shared = || all.iter().filter(|part| part.path == self.path).count() > 1;
        match self.sent {
            Sent::Unknown => &self.path,
            Sent::Upload(_) if !is_shared() => &self.path,
            _ => &self.whole_name,
        }
    }
}

impl Sent {
    /// `None` if they are two attempts whose order cannot be told.
    pub fn compare_attempts(&self, other: &Sent) -> Option<Ordering> {
        match (self, other) {
            (Sent::Attempt(ours), Sent::Attempt(theirs)) => Some(ours.cmp(theirs)),
            (Sent::On(ours), Sent::On(theirs)) => ours.compare(theirs),
            _ => Some(Ordering::Equal),
        }
    }

    pub fn is_later_attempt(&self, other: &Sent) -> bool {
        self.compare_attempts(other) == Some(Ordering::Greater)
    }

    pub fn is_later_upload(&self, other: &Sent) -> bool {
        matches!((self, other), (Sent::Upload(ours), Sent::Upload(theirs)) if ours > theirs)
    }
}
