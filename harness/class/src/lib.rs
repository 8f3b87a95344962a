//! What an instructor downloads and uploads: a class's submissions, and gradebooks.
//!
//! Nothing here compiles or judges, and nothing here writes to the disk. Archives are read in
//! place and links are never followed, so no name in a download can reach outside it.

mod by_hand;
mod candidate;
mod choice;
mod date;
mod download;
mod exceptions;
mod found;
mod gradebook;
mod hand_in;
mod join;
mod label;
mod language;
mod layout;
mod names;
mod part;
mod person;
mod platform;
mod recogniser;
mod register;
mod return_address;
mod role;
mod search;
mod spent;
mod spreadsheet;
mod student;
mod surroundings;
mod time;
mod tree;
mod unplaced;
mod version;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use itertools::Itertools;

pub use by_hand::Work;
pub use choice::Chosen;
pub use date::Written;
pub use download::Download;
pub use exceptions::{ExceptionRow, exception_rows};
pub use gradebook::{Change, Filled, Gradebook, Listed, Mark, Matches, Owner};
pub use hand_in::{Absence, HandIn};
pub use language::{Coverage, Evidence, Habits, Language, Text};
pub use names::{letters, list};
pub use person::{Person, Reading};
pub use platform::Layout;
pub use recogniser::Recogniser;
pub use register::Register;
pub use return_address::ReturnAddress;
pub use search::MAX_SOURCE_BYTES;
pub use spreadsheet::spreadsheet;
pub use student::{Likeness, Naming, Student, make_unique};
pub use time::{HandedIn, Time};
pub use tree::OUTPUT_MARKER;

/// Who is in some downloads. Their files are read only when asked for.
pub struct Class {
    /// Those that hold a student, so there is at least one.
    pub downloads: Vec<Arc<Download>>,
    /// In order of name.
    pub students: Vec<Student>,
    /// What lies beside the submissions and belongs to nobody.
    pub ignored: Vec<String>,
    recogniser: Recogniser,
    /// Held during a search, so that memory does not grow with the number of threads.
    searching: Mutex<()>,
    /// Of the language in which most students answer.
    usual_ending: OnceLock<Option<String>>,
}

impl HandIn {
    /// Searches a folder that is all one student's. An `Err` is the machine's fault.
    pub fn of_folder(path: &Path, recogniser: &Recogniser) -> io::Result<HandIn> {
        let parts = [part::Part::of(tree::root(path, &[])?)];
        search::search(&parts, &[], &person::OwnNames::default(), recogniser)
    }
}

impl Class {
    /// Lists the students in a folder or a zip.
    ///
    /// What is in `skip` is the instructor's own, and may lie inside `path`.
    pub fn open(path: &Path, recogniser: Recogniser, skip: &[PathBuf]) -> io::Result<Class> {
        Class::open_all(&[path.to_owned()], recogniser, skip)
    }

    /// The same for one or more. A student who is in several of them is listed once.
    pub fn open_all(
        paths: &[PathBuf],
        recogniser: Recogniser,
        skip: &[PathBuf],
    ) -> io::Result<Class> {
        let (mut downloads, mut students, mut ignored) =
            (Vec::<Arc<Download>>::new(), Vec::new(), Vec::new());
        for path in paths {
            let others = || paths.iter().filter(|other| *other != path);
            let root = tree::root(path, &others().chain(skip).cloned().collect_vec())?;
            let (shown, real) = (path.display(), root.path().unwrap_or(path));
            if downloads.iter().any(|download| download.path == real) {
                return Err(io::Error::other(format!("{shown} is given twice")));
            }
            let mut roster = layout::read(&root, &recogniser)?;
            if roster.students.is_empty() && roster.sections.is_empty() {
                return Err(io::Error::other(format!(
                    "there is no submission in {shown}; expected a folder, a zip or a {} file for each student",
                    recogniser.endings().join(" or ")
                )));
            }
            let is_shared = others().any(|other| other.file_name() == path.file_name());
            let name = if is_shared { shown.to_string() } else { root.name.clone() };
            let stem = names::strip_ending(&root.name, ".zip").unwrap_or(&root.name);
            let section =
                (paths.len() > 1 && layout::is_section_name(stem)).then(|| stem.to_owned());
            let sections = std::mem::take(&mut roster.sections).into_iter();
            let sections =
                sections.map(|(section, it)| (format!("{name}/{section}"), Some(section), it));
            for (name, section, mut roster) in sections.chain([(name.clone(), section, roster)]) {
                ignored.append(&mut roster.ignored);
                let download = Arc::new(Download {
                    name,
                    layout: roster.layout,
                    size: roster.students.len(),
                    path: real.to_owned(),
                });
                for student in &mut roster.students {
                    (student.layout, student.person.section) = (roster.layout, section.clone());
                    student
                        .parts
                        .iter_mut()
                        .for_each(|part| part.download = Some(download.clone()));
                }
                downloads.extend((!roster.students.is_empty()).then_some(download));
                students.push(roster.students);
            }
        }
        if downloads.iter().filter(|download| download.layout == Layout::Moodle).count() > 1 {
            students.iter_mut().flatten().for_each(Student::name_download_to_return_to);
        }
        let students = join::join(students, &recogniser);
        let (searching, usual_ending) = Default::default();
        let mut class = Class { downloads, students, ignored, recogniser, searching, usual_ending };
        class.label_all();
        Ok(class)
    }

    /// Of the first download.
    pub fn layout(&self) -> Layout {
        self.downloads[0].layout
    }

    /// Puts the students in order and tells them apart, after some have come or gone.
    pub fn label_all(&mut self) {
        self.students.sort_by_cached_key(|it| it.person.clone());
        make_unique(&mut self.namings());
    }

    pub fn namings(&mut self) -> Vec<Naming<'_>> {
        self.students.iter_mut().map(Student::naming).collect()
    }

    /// Searches one student's files. An `Err` is the machine's fault, and not the student's.
    pub fn hand_in(&self, student: &Student) -> io::Result<HandIn> {
        let _alone = self.searching.lock().unwrap_or_else(PoisonError::into_inner);
        let mut hand_in = self.search(student)?;
        hand_in.troubles.extend(student.lost.clone());
        if hand_in.ending.is_none() {
            hand_in.ending = self.usual_ending.get_or_init(|| self.commonest_ending()).clone();
        }
        Ok(hand_in)
    }

    fn search(&self, student: &Student) -> io::Result<HandIn> {
        search::search(&student.parts, &student.chosen, &student.person.owner(), &self.recogniser)
    }

    /// It only words a sentence on what is missing, so a few students are enough.
    fn commonest_ending(&self) -> Option<String> {
        let endings = self.students.iter().filter_map(|student| self.search(student).ok()?.ending);
        let counts = endings.take(9).counts();
        let all = self.recogniser.languages.iter().rev().map(|language| language.ending());
        all.max_by_key(|ending| counts.get(*ending)).map(str::to_owned)
    }
}
