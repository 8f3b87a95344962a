//! Clones named `<prefix>-<login>`, from Classroom 50 or GitHub Classroom.

use std::collections::{BTreeMap, HashMap};

use reductio_text::Syntax;

use super::kind::Layout;
use super::plain;
use super::roster::Roster;
use crate::exercise::Exercise;
use crate::names::tidy;
use crate::person::Person;
use crate::student::Student;
use crate::tree::{Entry, Node};

const SCORES: &str = "scores.csv";

/// Everyone who is enrolled, by login, with their other names.
type Enrolled = BTreeMap<String, Vec<String>>;

pub fn roster(folder: &str, entries: &[Entry], exercises: &[Exercise]) -> Option<Roster> {
    let mut enrolled = read_scores(entries).unwrap_or_default();
    let clones: Vec<_> = entries.iter().filter(|it| it.is_folder()).map(|it| &*it.name).collect();
    // Any part of a name may hold hyphens, so the prefix has to be learnt.
    let named = folder.split_once("_submissions_").map(|(slug, _)| slug);
    let named = named.or(folder.strip_suffix("-submissions")).map(|slug| format!("{slug}-"));
    let named = named.filter(|prefix| clones.iter().any(|clone| clone.starts_with(prefix)));
    let prefix = named.or_else(|| commonest_prefix(&clones, &enrolled))?;

    let entries = entries.iter().filter(|entry| entry.name != SCORES).cloned().collect();
    let mut roster = Roster { layout: Layout::Classroom, ..plain::roster(entries, exercises) };
    for Student { person, .. } in &mut roster.students {
        if let Some(login) = person.name.strip_prefix(&prefix).filter(|login| !login.is_empty()) {
            *person = with_login(login, enrolled.remove(login).unwrap_or_default());
        }
    }
    // In a team assignment, those with no clone of their own may well have handed in.
    if !roster.students.iter().any(|student| student.person.name.starts_with("group-")) {
        let absent = enrolled.into_iter().map(|(login, aliases)| with_login(&login, aliases));
        roster.students.extend(absent.map(|person| Student::new(person, Vec::new())));
    }
    Some(roster)
}

fn with_login(login: &str, aliases: Vec<String>) -> Person {
    Person { name: login.to_owned(), id: Some(login.to_owned()), aliases }
}

fn read_scores(entries: &[Entry]) -> Option<Enrolled> {
    let Node::File(file) = &entries.iter().find(|entry| entry.name == SCORES)?.node else {
        return None;
    };
    let text = reductio_text::decode(&file.read(64 << 20).ok()?, Syntax::Table).ok()?.content;
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(text.as_bytes());
    let header = reader.headers().ok()?.clone();
    let mut enrolled = Enrolled::new();
    for row in reader.records() {
        let row = row.ok()?;
        let cell = |name| header.iter().zip(&row).find(|it| it.0 == name).map_or("", |it| it.1);
        let aliases = [&format!("{} {}", cell("first_name"), cell("last_name")), cell("email")];
        let aliases = aliases.iter().map(|alias| tidy(alias.trim())).filter(|it| !it.is_empty());
        enrolled.insert(tidy(&cell("username").to_lowercase()), aliases.collect());
    }
    enrolled.remove("");
    Some(enrolled)
}

/// What most often stands before an enrolled login. The shortest of equals wins.
fn commonest_prefix(clones: &[&str], enrolled: &Enrolled) -> Option<String> {
    let mut counts = HashMap::new();
    for clone in clones {
        let splits = clone.match_indices('-').map(|(at, _)| clone.split_at(at + 1));
        for (prefix, _) in splits.filter(|(_, login)| enrolled.contains_key(*login)) {
            *counts.entry(prefix).or_insert(0) += 1;
        }
    }
    let best = counts.into_iter().max_by_key(|&(prefix, count)| (count, std::cmp::Reverse(prefix)));
    best.map(|(prefix, _)| prefix.to_owned())
}
