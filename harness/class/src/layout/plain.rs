//! A folder, a zip or a file for each student, named after them.

use std::collections::HashSet;

use super::roster::{Claim, Roster, gather};
use crate::names::{is_digits, strip_ending, words};
use crate::part::Part;
use crate::person::{OwnNames, Person};
use crate::platform::Layout;
use crate::recogniser::Recogniser;
use crate::role::{Role, SourceFile};
use crate::search::{MAX_SOURCE_BYTES, is_other_archive};
use crate::student::Student;
use crate::surroundings::Surroundings;
use crate::tree::{Entry, Node};

/// What a student may hand in by mistake, in place of a source file.
const DOCUMENTS: &str = "pdf doc docx hwp hwpx odt pages rtf txt md tex png jpg jpeg heic scala";
/// Words in a document's name that name nobody.
const NOT_NAMES: &str = "readme license changelog report writeup write up notes essay answer answers \
    solution screenshot hw homework assignment handout lab final submission attachment archive code \
    main lib src implementation interp interpreter workspace project part exercise task";

pub fn roster(entries: Vec<Entry>, recogniser: &Recogniser) -> Roster {
    let (submissions, mut rest) = split(entries, recogniser);
    let files = submissions.iter().filter(|entry| !entry.is_folder()).count();
    let is_file_each = files * 2 > submissions.len();
    let (mut students, mut by_exercise, mut ignored) = (Vec::new(), Vec::new(), Vec::new());
    for entry in submissions {
        // `ada_kfae.rs` and `ada_fae_cps.rs` are one student's.
        let stem = recogniser.source_stem(&entry.name).filter(|_| !entry.is_folder());
        match stem.and_then(|stem| recogniser.without_exercise(stem)).map(Person::named) {
            Some(person) => by_exercise.push(Claim { person, part: Part::of(entry) }),
            None => students.push(Student::new(
                Person::named(owner(&entry, recogniser)),
                vec![Part::of(entry)],
            )),
        }
    }
    students.extend(gather(by_exercise));
    let mut known: HashSet<_> = students.iter().map(|it| words(&it.person.name)).collect();
    // So that `cy.pdf` is a student before `cy report.pdf` is met.
    rest.sort_by_key(|entry| entry.name.len());
    for entry in rest {
        let is_document = |ending: &str| DOCUMENTS.split(' ').any(|it| it == ending.to_lowercase());
        let document = entry.name.rsplit_once('.').filter(|(_, ending)| is_document(ending));
        let owner = document.map(|(stem, _)| stem).filter(|_| is_file_each);
        match owner.filter(|stem| names_someone_new(stem, &known, recogniser)) {
            Some(name) => {
                known.insert(words(name));
                students.push(Student::new(Person::named(name), vec![Part::of(entry)]));
            }
            None => ignored.push(entry.name),
        }
    }
    ignored.sort();
    Roster { layout: Layout::Plain, students, ignored, sections: Vec::new() }
}

/// Beside `kim.rs`, `kimberly.pdf` and `kim_lee.pdf` do, and `kim_report.pdf` does not.
fn names_someone_new(stem: &str, known: &HashSet<Vec<String>>, recogniser: &Recogniser) -> bool {
    let says_nothing = |word: &String| says_nothing(word, recogniser);
    let name = words(stem);
    let is_about = |person: &[String], rest: &[String]| {
        (person.is_empty() || known.contains(person)) && rest.iter().all(says_nothing)
    };
    let mut halves = (0..=name.len()).map(|at| name.split_at(at));
    !halves.any(|(front, back)| is_about(front, back) || is_about(back, front))
}

fn says_nothing(word: &str, recogniser: &Recogniser) -> bool {
    NOT_NAMES.split(' ').any(|it| it == word.trim_end_matches(char::is_numeric))
        || recogniser.modules.iter().any(|module| module.split('_').any(|it| it == word))
}

/// Whether anyone might have given their work this name, such as `kfae (1)` or `submission`.
pub fn names_nobody(name: &str, recogniser: &Recogniser) -> bool {
    let mut words = words(name);
    words.retain(|word| word.len() > 2 || !is_digits(word));
    !words.is_empty() && words.iter().all(|word| says_nothing(word, recogniser))
}

/// Into the entries that are students' and the rest.
///
/// Source files in a language in which none of them answers anything are somebody's scripts.
pub fn split(entries: Vec<Entry>, recogniser: &Recogniser) -> (Vec<Entry>, Vec<Entry>) {
    let answers = |entry: &Entry, name| {
        let Node::File(file) = &entry.node else { return false };
        let bytes = file.read(MAX_SOURCE_BYTES).ok();
        let role = SourceFile::new(recogniser, name, bytes.as_deref())
            .role(&Surroundings::default(), &OwnNames::default());
        !matches!(role, Role::Stray)
    };
    let mut endings = HashSet::new();
    for entry in &entries {
        let Some(name) = recogniser.source(&entry.name) else { continue };
        let (ending, is_first) = (name.language.ending(), recogniser.is_first(name.language));
        if !endings.contains(ending) && (is_first || answers(entry, name)) {
            endings.insert(ending.to_owned());
        }
    }
    entries.into_iter().partition(|entry| {
        let source = recogniser.source(&entry.name).filter(|_| !entry.is_folder());
        is_submission(entry, recogniser)
            && source.is_none_or(|it| endings.contains(it.language.ending()))
    })
}

fn is_submission(entry: &Entry, recogniser: &Recogniser) -> bool {
    match entry.node {
        Node::Folder(_) => true,
        Node::Link if !entry.name.contains('.') => true,
        _ => without_extension(&entry.name, recogniser) != entry.name,
    }
}

fn owner<'a>(entry: &'a Entry, recogniser: &'a Recogniser) -> &'a str {
    if entry.is_folder() { &entry.name } else { without_extension(&entry.name, recogniser) }
}

/// Less the extension of a source file or an archive.
pub fn without_extension<'a>(name: &'a str, recogniser: &'a Recogniser) -> &'a str {
    let archive = name.rsplit_once('.').filter(|_| is_other_archive(name));
    let archive = archive.map(|(stem, _)| strip_ending(stem, ".tar").unwrap_or(stem));
    recogniser.source_stem(name).or(strip_ending(name, ".zip")).or(archive).unwrap_or(name)
}
