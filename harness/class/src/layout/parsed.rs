//! What the name of an entry in a bulk download says.

use super::roster::Claim;
use crate::part::{Part, Sent};
use crate::person::{Person, Reading};
use crate::tree::Entry;

/// What an entry's name says.
#[derive(Default)]
pub struct Parsed<'a> {
    pub name: &'a str,
    pub id: Option<&'a str>,
    /// Where it can be split in several ways, all of them.
    pub readings: Vec<Reading>,
    pub late: bool,
    pub sent: Sent,
    /// The name that the student gave the file. Empty for a folder.
    pub file: &'a str,
}

impl Parsed<'_> {
    pub fn claim(&self, entry: &Entry) -> Claim {
        let name = if self.name.is_empty() { self.id.unwrap_or(&entry.name) } else { self.name };
        let readings = if self.readings.len() > 1 { self.readings.clone() } else { Vec::new() };
        let person = Person { id: self.id.map(str::to_owned), readings, ..Person::named(name) };
        let mut part = Part { sent: self.sent.clone(), ..Part::of(entry.clone()) };
        if !self.file.is_empty() {
            (part.entry.name, part.path) = (self.file.to_owned(), self.file.to_owned());
        }
        Claim { person, late: self.late, part }
    }
}
