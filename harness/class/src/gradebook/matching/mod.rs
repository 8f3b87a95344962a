//! Whose row is whose. An identity is established or it is reported, never guessed.
//!
//! The layout says of which kind a download's ids are, and an id meets only its own kind. A name
//! finds a row only where no id speaks against it.

mod index;
mod moodle;
mod people;
mod readings;

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use reductio_text::Problem;

use super::sheet::{Platform, Sheet};
use crate::names::list;
use crate::person::Person;
use crate::platform::Layout;
use crate::student::{Naming, make_unique};
use index::{Doubt, Found, Index, Lines};

/// How many students the error for a wrong gradebook names.
const MOST_EXAMPLES: usize = 5;

/// The rows of a class.
#[derive(Default)]
pub struct Matches {
    /// The label of the one submission that is each line's.
    pub(super) owners: BTreeMap<usize, String>,
    /// Labels, each with why it has no line.
    pub(super) unmatched: Vec<(String, String)>,
    /// The lines that no submission may be for.
    pub(super) unclaimed: Vec<usize>,
    layouts: Vec<Layout>,
}

/// First renames those whose file's name the gradebook shows how to split.
pub fn find_rows(sheet: &Sheet, text: &str, mut class: Vec<Naming>) -> Matches {
    let index = Index::of(sheet);
    // So that it makes no difference in what order a class was read, or shards were merged.
    class.sort_by(|one, other| one.label.cmp(&other.label));
    let layouts = class.iter().map(|it| it.layout).unique().collect_vec();
    let mut is_renamed = false;
    for &layout in &layouts {
        let mut theirs = class.iter_mut().filter(|it| it.layout == layout).collect_vec();
        let people = theirs.iter().map(|it| &*it.person).collect_vec();
        for (new, Naming { person, .. }) in
            readings::choose(&index, layout, &people).into_iter().zip(&mut theirs)
        {
            is_renamed |= person.id != new.id;
            **person = Person { section: person.section.take(), ..new };
        }
    }
    if is_renamed {
        make_unique(&mut class);
    }
    let mut found = Vec::new();
    for &layout in &layouts {
        let theirs = || class.iter().filter(|it| it.layout == layout);
        let people = theirs().map(|it| it.person.clone()).collect_vec();
        found.extend(theirs().map(|it| it.label.as_str()).zip(find(&index, text, layout, &people)));
    }
    found.sort_by_key(|(label, _)| *label);
    Matches { layouts, ..Matches::of(sheet, &found) }
}

/// For each of `names`, the lines that it may mean.
pub fn look_up(sheet: &Sheet, names: &[&str]) -> Vec<Lines> {
    let index = Index::of(sheet);
    names.iter().map(|name| index.by_anything(name)).collect()
}

/// For each of `people`, who are all of one layout.
fn find(index: &Index, text: &str, layout: Layout, people: &[Person]) -> Vec<Found> {
    let finder = people::Finder::new(index, layout, people);
    let worksheet = match (&index.sheet.platform, layout) {
        (Platform::Moodle(it), Layout::Moodle) => {
            Some(moodle::Finder::new(index, it, text, people))
        }
        _ => None,
    };
    let find = |person| worksheet.as_ref().and_then(|it| it.find(person));
    people.iter().map(|person| find(person).unwrap_or_else(|| finder.find(person))).collect()
}

/// Whose submission goes in a row.
#[derive(Clone, PartialEq)]
pub enum Owner {
    Nobody,
    /// By label.
    Student(String),
    Group(String),
    /// Some submission may be theirs, and that is not established.
    InDoubt,
}

impl Matches {
    fn of(sheet: &Sheet, found: &[(&str, Found)]) -> Matches {
        let claims = found.iter().flat_map(|(_, found)| found).flatten().counts();
        let (mut matches, mut doubtful) = (Matches::default(), BTreeSet::<usize>::new());
        for (label, found) in found {
            let why = match found {
                Ok(lines) if lines.iter().all(|line| claims[line] == 1) => {
                    matches.owners.extend(lines.iter().map(|&line| (line, label.to_string())));
                    continue;
                }
                Ok(_) => "fits a row that another fits too".to_owned(),
                Err(Doubt::NoRow(why)) => why.clone(),
                Err(Doubt::Among(lines, why)) => {
                    doubtful.extend(lines);
                    format!("{why}: {}", labels(sheet, lines))
                }
            };
            matches.unmatched.push((label.to_string(), why));
        }
        let is_unclaimed = |line: &usize| !claims.contains_key(line) && !doubtful.contains(line);
        matches.unclaimed = (0..sheet.lines.len()).filter(is_unclaimed).collect();
        matches
    }

    pub(super) fn owner(&self, line: usize) -> Owner {
        let is_shared = |label| self.owners.values().filter(|it| *it == label).count() > 1;
        match self.owners.get(&line) {
            Some(label) if is_shared(label) => Owner::Group(label.clone()),
            Some(label) => Owner::Student(label.clone()),
            None if self.unclaimed.contains(&line) => Owner::Nobody,
            None => Owner::InDoubt,
        }
    }

    /// Why a gradebook in which nobody has a row is of no use.
    pub(super) fn none(&self, sheet: &Sheet) -> Problem {
        if sheet.lines.is_empty() {
            return Problem::of_file("no row matches a submission, since it lists no student");
        }
        let mut message =
            format!("no row matches a submission ({})", self.layouts.iter().join("; "));
        for (label, why) in self.unmatched.iter().take(MOST_EXAMPLES) {
            message += &format!("\n  {label} {why}");
        }
        if self.unmatched.len() > MOST_EXAMPLES {
            message += &format!("\n  and {} more", self.unmatched.len() - MOST_EXAMPLES);
        }
        let rows = labels(sheet, &(0..sheet.lines.len()).collect());
        Problem::of_file(format!(
            "{message}\nits rows: {rows}\nhelp: export the gradebook from the same course and \
             assignment as the download"
        ))
    }
}

fn labels(sheet: &Sheet, lines: &Lines) -> String {
    list(&lines.iter().map(|&at| sheet.label(&sheet.lines[at])).collect_vec(), MOST_EXAMPLES)
}
