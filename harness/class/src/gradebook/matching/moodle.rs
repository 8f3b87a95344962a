//! A Moodle download in its own worksheet.
//!
//! The number in an entry's name is a participant's or a group's, and the name does not say
//! which. The two kinds overlap, and the worksheet has no group's number, only its name.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::index::{Doubt, Found, Index, Kind, Lines, one};
use crate::gradebook::sheet::{Groups, Worksheet};
use crate::names::{are_compatible, tidy, words};
use crate::person::Person;

pub struct Finder<'a> {
    index: &'a Index<'a>,
    worksheet: &'a Worksheet,
    /// By the name as a file's name has it. Only a group assignment's worksheet has groups.
    groups: Option<HashMap<String, Members<'a>>>,
    /// Whether some entry is plainly a participant's, so that the rest are too.
    is_individual: bool,
}

/// Of all the groups whose names become one in a file's name.
#[derive(Default)]
struct Members<'a> {
    names: BTreeSet<&'a str>,
    lines: Lines,
}

impl<'a> Finder<'a> {
    pub fn new(
        index: &'a Index,
        worksheet: &'a Worksheet,
        text: &'a str,
        class: &[Person],
    ) -> Finder<'a> {
        let mut finder = Finder { index, worksheet, groups: None, is_individual: false };
        let (named, others): (Vec<_>, Vec<_>) =
            class.iter().partition(|person| finder.has_the_name_of_its_row(person));
        // A participant's name may be in a column too, such as the marker's.
        let found_in = |groups: &HashMap<String, Members>| {
            others.iter().filter(|person| groups.contains_key(&in_file_name(&person.name))).count()
        };
        let groups = match &worksheet.groups {
            Groups::None => None,
            Groups::Column(column) => Some(groups(index, text, *column)),
            Groups::Perhaps(columns) => {
                let all = columns.iter().map(|&column| groups(index, text, column));
                all.max_by_key(found_in).filter(|groups| found_in(groups) >= named.len().max(1))
            }
        };
        // With blind marking all entries have one name, as no two groups do.
        let is_blind = class.len() > 1 && class.iter().all(|it| it.name == class[0].name);
        finder.is_individual = is_blind || !named.is_empty();
        finder.groups = groups;
        finder
    }

    /// `None` for an entry that Moodle did not name.
    pub fn find(&self, person: &Person) -> Option<Found> {
        let group = self.groups.as_ref().and_then(|it| it.get(&in_file_name(&person.name)));
        if let Some(Members { names, lines }) = group {
            let all = names.iter().map(|name| format!("`{name}`")).join(" or ");
            return Some(match names.len() {
                1 => Ok(lines.clone()),
                _ => Err(Doubt::Among(lines.clone(), format!("may be {all}"))),
            });
        }
        let id = person.id.as_ref()?;
        let lines = self.index.by_id(&[Kind::Platform], id);
        Some(match lines.first().map(|&at| self.index.line(at)) {
            Some(line) if !self.is_participant(person, &line.name) => Err(Doubt::NoRow(format!(
                "is no group in the worksheet, and participant {id} is {}",
                self.index.sheet.label(line)
            ))),
            _ => one(lines),
        })
    }

    fn is_participant(&self, person: &Person, name_in_row: &str) -> bool {
        let is_compatible = name_in_row.is_empty() || are_compatible(&person.name, name_in_row);
        self.has_the_name_of_its_row(person)
            || self.groups.is_none() && (self.is_individual || is_compatible)
    }

    fn has_the_name_of_its_row(&self, person: &Person) -> bool {
        let Some(id) = &person.id else { return false };
        let lines = self.index.by_id(&[Kind::Platform], id);
        let is_blind = words(&person.name).concat() == words(&self.worksheet.participant).concat();
        is_blind || !lines.is_disjoint(&self.index.by_name(&person.name))
    }
}

fn groups<'a>(index: &Index, text: &'a str, column: usize) -> HashMap<String, Members<'a>> {
    let mut groups = HashMap::<_, Members>::new();
    for (at, line) in index.sheet.lines.iter().enumerate() {
        let name = line.row.get(column).replace("&amp;", "&");
        // Moodle makes HTML of a group's name first, and then drops the `&` of each entity.
        let escaped = name.replace('&', "amp;").replace('<', "lt;").replace('>', "gt;");
        for written in [in_file_name(&name), in_file_name(&escaped)] {
            if !line.row.get(column).is_empty() {
                let members = groups.entry(written).or_default();
                members.names.insert(line.row.verbatim(text, column));
                members.lines.insert(at);
            }
        }
    }
    groups
}

/// What Moodle, and the library that writes its zips, make of a name. Letter case is kept.
fn in_file_name(name: &str) -> String {
    let name = tidy(name).replace(|c| "&<>\"`|':\\/".contains(c), "").replace(['_', '*', '?'], " ");
    name.split_whitespace().join(" ")
}
