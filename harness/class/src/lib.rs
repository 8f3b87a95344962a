//! What an instructor downloads and uploads: a class's submissions, and gradebooks.
//!
//! Nothing here compiles or judges, and nothing here writes to the disk. Archives are read in
//! place and links are never followed, so no name in a download can reach outside it.

mod candidate;
mod choice;
mod date;
mod found;
mod gradebook;
mod hand_in;
mod language;
mod layout;
mod names;
mod part;
mod person;
mod recogniser;
mod search;
mod spreadsheet;
mod student;
mod tree;
mod version;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

pub use choice::Chosen;
pub use gradebook::{Change, Filled, Gradebook, Mark, Matches};
pub use hand_in::{Absence, HandIn};
pub use language::{Evidence, Language};
pub use layout::Layout;
pub use names::list;
pub use person::{Person, Reading};
pub use recogniser::Recogniser;
pub use search::MAX_SOURCE_BYTES;
pub use spreadsheet::spreadsheet;
pub use student::{Naming, Student};
pub use tree::OUTPUT_MARKER;

/// Who is in a download. Their files are read only when asked for.
pub struct Class {
    pub layout: Layout,
    /// In order of name.
    pub students: Vec<Student>,
    /// What lies beside the submissions and belongs to nobody.
    pub ignored: Vec<String>,
    recogniser: Recogniser,
    /// Held during a search, so that memory does not grow with the number of threads.
    searching: Mutex<()>,
}

impl HandIn {
    /// Searches a folder that is all one student's. An `Err` is the machine's fault.
    pub fn of_folder(path: &Path, recogniser: &Recogniser) -> io::Result<HandIn> {
        search::search(&[part::Part::of(tree::root(path, &[])?)], recogniser)
    }
}

impl Class {
    /// Lists the students in a folder or a zip.
    ///
    /// The folders in `skip` are the instructor's own, and may lie inside `path`.
    pub fn open(path: &Path, recogniser: Recogniser, skip: &[PathBuf]) -> io::Result<Class> {
        let root = tree::root(path, skip)?;
        let mut roster = layout::read(&root, &recogniser)?;
        if roster.students.is_empty() {
            return Err(io::Error::other(format!(
                "there is no submission in {}; expected a folder, a zip or a {} file for each student",
                path.display(),
                recogniser.endings().join(" or ")
            )));
        }
        roster.students.sort_by_cached_key(|it| (it.person.name.clone(), it.person.id.clone()));
        student::make_unique(&mut Vec::from_iter(roster.students.iter_mut().map(Student::naming)));
        let layout::Roster { layout, students, ignored } = roster;
        Ok(Class { layout, students, ignored, recogniser, searching: Mutex::new(()) })
    }

    /// Searches one student's files. An `Err` is the machine's fault, and not the student's.
    pub fn hand_in(&self, student: &Student) -> io::Result<HandIn> {
        let _alone = self.searching.lock().unwrap_or_else(PoisonError::into_inner);
        let mut hand_in = search::search(&student.parts, &self.recogniser)?;
        hand_in.troubles.extend(student.lost.clone());
        Ok(hand_in)
    }
}
