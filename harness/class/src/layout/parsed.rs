//! What the name of an entry in a bulk download says.

use super::roster::Claim;
use crate::part::{Part, Sent};
use crate::person::{Person, Reading};
use crate::time::HandedIn;
use crate::tree::Entry;

/// What an entry's name says.
#[derive(Default)]
pub struct Parsed<'a> {
    pub name: &'a str,
    pub id: Option<&'a str>,
    /// Where it can be split in several ways, all of them.
    pub readings: Vec<Reading>,
    pub handed_in: HandedIn,
    pub sent: Sent,
    /// The name that the student gave the file. Empty for a folder.
    pub file: &'a str,
}

impl Parsed<'_> {
    pub fn claim(&self, entry: &Entry) -> Claim {
        let name = if self.name.is_empty() { self.id.unwrap_or(&entry.name) } else { self.name };
        let readings = if self.readings.len() > 1 { self.readings.clone() } else { Vec::new() };
        let person = Person { id: self.id.map(str::to_owned), readings, ..Person::named(name) };
        let (sent, handed_in) = (self.sent.clone(), self.handed_in.clone());
        let mut part = Part { sent, handed_in, ..Part::of(entry.clone()) };
        if !self.file.is_empty() {
            (part.entry.name, part.path) = (self.file.to_owned(), self.file.to_owned());
        }
        Claim { person, part }
    }
}
