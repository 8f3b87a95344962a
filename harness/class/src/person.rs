//! Who a download says that a submission is from.

use serde::{Deserialize, Serialize};

/// What a download says about a student or a group.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Person {
    pub name: String,
    /// The platform's own number or login. The layout says of which kind it is.
    pub id: Option<String>,
    /// Other ways in which a gradebook may know them: a full name, an e-mail address.
    pub aliases: Vec<String>,
    /// If the file's name can be split in several ways, all of them, for a gradebook to choose
    /// from. Until then `name` and `id` are those of a likely one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub readings: Vec<Reading>,
    /// The name of the folder, if the class has one for each section.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
}

/// One way to split a file's name into a name and an id.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Reading {
    pub name: String,
    pub id: String,
    /// False if the download itself speaks against it.
    pub likely: bool,
}

impl Person {
    pub(crate) fn named(name: &str) -> Person {
        Person { name: name.to_owned(), ..Person::default() }
    }

    /// Whether the download alone leaves it open who this is.
    pub fn is_in_doubt(&self) -> bool {
        self.readings.iter().filter(|reading| reading.likely).count() > 1
    }
}

impl Reading {
    pub(crate) fn person(&self) -> Person {
        let name = if self.name.is_empty() { &self.id } else { &self.name };
        Person { id: Some(self.id.clone()), ..Person::named(name) }
    }
}
