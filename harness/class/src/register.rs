//! Finds students by what an instructor calls them.

use std::collections::{BTreeSet, HashMap};

use crate::gradebook::plain_id;
use crate::names::{NameKey, is_digits, only, tidy};
use crate::person::Person;

pub struct Register<'a> {
    /// Each label and person.
    students: Vec<(&'a str, &'a Person)>,
    places: HashMap<Key, BTreeSet<usize>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// A label, an id or an address.
    Whole(String),
    Name(NameKey),
}

impl<'a> Register<'a> {
    pub fn of(students: impl IntoIterator<Item = (&'a str, &'a Person)>) -> Register<'a> {
        let mut register = Register { students: Vec::from_iter(students), places: HashMap::new() };
        for (at, &(label, person)) in register.students.iter().enumerate() {
            let names = || person.aliases.iter().chain([&person.name]);
            let with_id = person.id.iter().map(|id| format!("{} ({id})", person.name));
            let wholes = names().chain(&person.id).cloned().chain(with_id).chain([label.into()]);
            let wholes = wholes.flat_map(|text| {
                let text = plain_id(&text);
                // A spreadsheet may have dropped the zeros of the instructor's `007`.
                let short = is_digits(&text).then(|| text.trim_start_matches('0').to_owned());
                short.into_iter().chain([text]).map(Key::Whole)
            });
            for key in wholes.chain(names().flat_map(|name| NameKey::of(name)).map(Key::Name)) {
                register.places.entry(key).or_default().insert(at);
            }
        }
        register
    }

    /// The places of all who may be meant. Beside `kim (2)`, the one called `kim` is `kim (1)`.
    pub fn find(&self, name: &str) -> Vec<usize> {
        let name = tidy(name);
        let keys = NameKey::sought(&name).map(Key::Name).chain([Key::Whole(plain_id(&name))]);
        let found: BTreeSet<_> = keys.filter_map(|key| self.places.get(&key)).flatten().collect();
        let labelled = |label: &str| self.students.iter().position(|it| it.0 == label);
        let is_alone = |&at: &usize| {
            let name = &self.students[at].1.name;
            !is_digits(name)
                && only(found.iter().filter(|it| self.students[***it].1.name == *name)).is_some()
        };
        let first = || name.strip_suffix(" (1)").filter(|_| found.is_empty()).and_then(labelled);
        let exact = labelled(&name).filter(|at| name.ends_with(')') || is_alone(at));
        match exact.or_else(first) {
            Some(at) => vec![at],
            None => found.into_iter().copied().collect(),
        }
    }
}
