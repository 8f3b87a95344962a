//! Who a download says that a submission is from.

use serde::{Deserialize, Serialize};

use crate::names::{runs, words};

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

    pub(crate) fn owner(&self) -> OwnNames {
        OwnNames::of([&self.name].into_iter().chain(&self.id).chain(&self.aliases).map(|it| &**it))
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

/// The words by which a student may mark a file or a folder as theirs.
#[derive(Default)]
pub(crate) struct OwnNames {
    names: Vec<Vec<String>>,
    /// Each name's words, and the name run together.
    words: Vec<String>,
}

impl OwnNames {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str> + Clone) -> OwnNames {
        let spellings = |name| words(name).into_iter().chain(runs(name));
        OwnNames {
            words: names.clone().into_iter().flat_map(spellings).collect(),
            names: names.into_iter().map(words).collect(),
        }
    }

    pub fn is_called(&self, stem: &str) -> bool {
        self.names.contains(&words(stem))
    }

    /// Canvas runs a name's words together.
    pub fn has_word(&self, word: &str) -> bool {
        let is_part = |whole: &String| whole.starts_with(word) || whole.ends_with(word);
        self.words.iter().any(|it| it == word || word.len() > 2 && is_part(it))
    }
}
