//! What a layout gives the search: a student's top-level files and folders.

use crate::tree::Entry;

/// One of a student's top-level files or folders.
#[derive(Clone)]
pub struct Part {
    /// Named as the student named it.
    pub entry: Entry,
    /// What reports call it. Empty for a folder that only stands for the student.
    pub path: String,
    /// Later is greater.
    pub attempt: u64,
}

impl Part {
    pub fn of(entry: Entry) -> Part {
        let path = if entry.is_folder() { String::new() } else { entry.name.clone() };
        Part { entry, path, attempt: 0 }
    }
}
