//! A download that has a folder or a zip for each section.

use itertools::Itertools;

use super::roster::Roster;
use crate::names::{only, words};
use crate::platform::Layout;
use crate::recogniser::Recogniser;
use crate::search::search;
use crate::student::Student;
use crate::tree::Entry;
use crate::version::{are_versions, is_set_aside, names_a_version};

const SECTION_WORDS: &str =
    "section sect sec tutorial recitation sección seccion sezione turma sektion 분반";
/// Among more folders than this, only those that are named as sections are looked into.
const MOST_SECTIONS: usize = 40;

/// What one folder holds.
enum Shape {
    Section,
    /// Named as a platform names its files, but only one student's.
    LoneDownload,
    /// Several answers under these names, which may yet be one student's folders.
    Answers(Vec<String>),
    Student,
}

/// Whether it is like `Section A`, `sec02` or `1분반`.
pub fn is_section_name(name: &str) -> bool {
    let is_keyword = |word: &String| {
        SECTION_WORDS.split(' ').any(|it| it == word.trim_matches(char::is_numeric))
    };
    let (keywords, others): (Vec<_>, Vec<_>) = words(name).into_iter().partition(is_keyword);
    let is_mark = |word: &String| word.trim_matches(char::is_numeric).chars().count() <= 1;
    !keywords.is_empty() && others.iter().all(is_mark)
}

/// Turns the students who are really sections into sections. `inside` reads a folder as a class.
pub fn split(
    mut roster: Roster,
    recogniser: &Recogniser,
    inside: impl Fn(&Entry) -> Option<Roster>,
) -> Roster {
    let is_few = (2..=MOST_SECTIONS).contains(&roster.students.len());
    let inside = |student: &Student| {
        let is_worth_a_look = is_few || is_section_name(&student.person.name);
        let part = only(&student.parts).filter(|_| is_worth_a_look)?;
        inside(&part.entry).filter(|inner| !inner.students.is_empty())
    };
    let shape = |student: &Student| match inside(student) {
        Some(inner) => shape(&student.person.name, &inner, recogniser),
        None => Shape::Student,
    };
    let shapes = roster.students.iter().map(shape).collect_vec();
    if !shapes.iter().any(|it| matches!(it, Shape::Section)) && !are_classes(&shapes) {
        return roster;
    }
    for (student, shape) in std::mem::take(&mut roster.students).into_iter().zip(shapes) {
        match inside(&student).filter(|_| !matches!(shape, Shape::Student)) {
            Some(inner) => roster.sections.push((student.person.name, inner)),
            None => roster.students.push(student),
        }
    }
    roster
}

fn shape(name: &str, inner: &Roster, recogniser: &Recogniser) -> Shape {
    let names = || inner.students.iter().map(|student| &*student.person.name);
    let has_answer = |student: &&Student| {
        search(&student.parts, &[], &student.person.owner(), recogniser)
            .is_ok_and(|it| it.modules().next().is_some())
    };
    let is_own = |inner: &str| {
        is_set_aside(inner)
            || names_a_version(inner)
            || super::plain::names_nobody(inner, recogniser)
            || words(name).iter().all(|word| word.len() > 2 && words(inner).contains(word))
    };
    match inner.layout {
        _ if is_section_name(name) => Shape::Section,
        Layout::Plain if are_versions(names()) || names().any(is_own) => Shape::Student,
        Layout::Plain if inner.students.iter().filter(has_answer).nth(1).is_some() => {
            Shape::Answers(names().map(str::to_lowercase).collect())
        }
        Layout::Plain => Shape::Student,
        // Data files may have the shape of a platform's names by chance.
        _ => {
            let named = inner.students.iter().filter(|student| student.person.id.is_some());
            match named.filter(has_answer).map(|it| &it.person.name).unique().take(2).count() {
                0 => Shape::Student,
                1 => Shape::LoneDownload,
                _ => Shape::Section,
            }
        }
    }
}

/// Students who each hand in several folders give them the same names.
fn are_classes(shapes: &[Shape]) -> bool {
    let mut names = Vec::new();
    for shape in shapes {
        let Shape::Answers(own) = shape else { return false };
        names.extend(own);
    }
    names.iter().unique().count() * 2 > names.len()
}
