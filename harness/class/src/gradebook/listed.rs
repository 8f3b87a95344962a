//! What a gradebook says of its people, besides their scores.

use std::collections::HashMap;

use super::Gradebook;
use super::matching::{self, Matches, Owner};
use super::sheet::{Line, Platform};
use crate::date::Written;
use crate::names::tidy;
use crate::person::Person;
use crate::platform::Layout;
use crate::time::Time;

/// Someone who has a row.
#[derive(Clone)]
pub struct Listed {
    /// As the gradebook calls them.
    pub label: String,
    /// A student with this person and this layout is found in that row.
    pub person: Person,
    pub layout: Layout,
    pub owner: Owner,
}

impl Gradebook {
    /// For each of `names`, all whom it may mean, as a name or as any kind of id.
    pub fn look_up(&self, names: &[&str], matches: &Matches) -> Vec<Vec<Listed>> {
        let listed = |at: usize| {
            let line = &self.sheet.lines[at];
            let (person, layout) = self.person(line);
            Listed { label: self.sheet.label(line), person, layout, owner: matches.owner(at) }
        };
        let lines = matching::look_up(&self.sheet, names);
        lines.into_iter().map(|lines| lines.into_iter().map(listed).collect()).collect()
    }

    /// When each student last changed their submission, by label. Only Moodle says.
    pub fn times(&self, matches: &Matches) -> HashMap<String, Time> {
        let time = |(&at, label): (&usize, &String)| {
            let Platform::Moodle(worksheet) = &self.sheet.platform else { return None };
            match Written::read(self.sheet.lines[at].row.get(worksheet.submitted?)) {
                Ok(Written::Time(time)) => Some((label.clone(), time)),
                _ => None,
            }
        };
        matches.owners.iter().filter_map(time).collect()
    }

    pub fn layout(&self) -> Layout {
        match self.sheet.platform {
            Platform::Canvas => Layout::Canvas,
            Platform::Moodle(_) => Layout::Moodle,
        }
    }

    fn person(&self, line: &Line) -> (Person, Layout) {
        let name = match &self.sheet.platform {
            Platform::Moodle(worksheet) if line.name.is_empty() => &worksheet.participant,
            _ => &line.name,
        };
        let id = Some(line.id.clone()).filter(|id| !id.is_empty());
        let layout = if id.is_some() { self.layout() } else { Layout::Plain };
        (Person { id, ..Person::named(&tidy(name)) }, layout)
    }
}
