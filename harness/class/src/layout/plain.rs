//! A folder, a zip or a file for each student, named after them.

use super::kind::Layout;
use super::roster::{Claim, Roster, gather};
use crate::exercise::{Exercise, source_stem, strip_ending, without_exercise};
use crate::part::Part;
use crate::person::Person;
use crate::search::is_other_archive;
use crate::student::Student;
use crate::tree::{Entry, Node};

/// What a student may hand in by mistake, in place of a source file.
const DOCUMENTS: [&str; 9] =
    [".pdf", ".doc", ".docx", ".hwp", ".odt", ".rtf", ".txt", ".png", ".jpg"];

pub fn roster(entries: Vec<Entry>, exercises: &[Exercise]) -> Roster {
    let (submissions, rest): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_submission);
    let sources = submissions.iter().filter(|entry| source_stem(&entry.name).is_some()).count();
    let is_file_each = sources * 2 > submissions.len();
    let (mut students, mut by_exercise, mut ignored) = (Vec::new(), Vec::new(), Vec::new());
    for entry in submissions {
        // `ada_kfae.rs` and `ada_fae_cps.rs` are one student's.
        let stem = source_stem(&entry.name).filter(|_| !entry.is_folder());
        match stem.and_then(|stem| without_exercise(stem, exercises)).map(Person::named) {
            Some(person) => by_exercise.push(Claim { person, late: false, part: Part::of(entry) }),
            None => {
                students.push(Student::new(Person::named(owner(&entry)), vec![Part::of(entry)]))
            }
        }
    }
    students.extend(gather(by_exercise));
    for entry in rest {
        let owner = DOCUMENTS.iter().find_map(|ending| strip_ending(&entry.name, ending));
        let is_new = |name: &&str| {
            !name.eq_ignore_ascii_case("readme")
                && !students.iter().any(|student| name.starts_with(&student.person.name))
        };
        match owner.filter(|_| is_file_each).filter(is_new).map(Person::named) {
            Some(person) => students.push(Student::new(person, vec![Part::of(entry)])),
            None => ignored.push(entry.name),
        }
    }
    Roster { layout: Layout::Plain, students, ignored }
}

pub fn is_submission(entry: &Entry) -> bool {
    match entry.node {
        Node::Folder(_) => true,
        Node::Link if !entry.name.contains('.') => true,
        _ => owner(entry) != entry.name,
    }
}

/// The name, less the extension of a source file or an archive.
fn owner(entry: &Entry) -> &str {
    let name = entry.name.as_str();
    if entry.is_folder() {
        return name;
    }
    let archive = name.rsplit_once('.').filter(|_| is_other_archive(name));
    let archive = archive.map(|(stem, _)| strip_ending(stem, ".tar").unwrap_or(stem));
    source_stem(name).or(strip_ending(name, ".zip")).or(archive).unwrap_or(name)
}
