//! Looks up a gradebook's lines by each kind of id, and by name.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use crate::gradebook::number::plain_id;
use crate::gradebook::sheet::{self, Line, Sheet};
use crate::names::{NameKey, is_digits};

/// Positions in [`Sheet::lines`].
pub type Lines = BTreeSet<usize>;

/// A person's line, or a group's lines.
pub type Found = Result<Lines, Doubt>;

/// Why nothing is entered, in words that follow the student's name.
pub enum Doubt {
    NoRow(String),
    /// It may be for any of these lines.
    Among(Lines, String),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Canvas's user id, or Moodle's participant number.
    Platform,
    StudentNumber,
    Login,
    Address,
    /// What stands before the `@` of an address.
    Mailbox,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Id(Kind, String),
    Name(NameKey),
}

pub struct Index<'a> {
    pub sheet: &'a Sheet,
    lines: HashMap<Key, Lines>,
    /// The kinds of which some id begins with a zero, so that no spreadsheet has dropped them.
    with_zeros: Vec<Kind>,
}

impl<'a> Index<'a> {
    pub fn of(sheet: &'a Sheet) -> Index<'a> {
        let mut index = Index { sheet, lines: HashMap::new(), with_zeros: vec![Kind::Platform] };
        for (at, line) in sheet.lines.iter().enumerate() {
            let mut keys = Vec::new();
            for (kind, id) in ids(line).filter(|(_, id)| !id.is_empty()) {
                if id.starts_with('0') && !index.with_zeros.contains(&kind) {
                    index.with_zeros.push(kind);
                }
                keys.push(Key::Id(kind, id.to_owned()));
            }
            keys.extend(NameKey::of(&line.name).map(Key::Name));
            keys.into_iter().for_each(|key| _ = index.lines.entry(key).or_default().insert(at));
        }
        index
    }

    pub fn line(&self, at: usize) -> &'a Line {
        &self.sheet.lines[at]
    }

    pub fn by_id(&self, kinds: &[Kind], id: &str) -> Lines {
        let id = plain_id(id);
        let key = |kind: &Kind| {
            let keeps_zeros = !is_digits(&id) || self.with_zeros.contains(kind);
            let id = if keeps_zeros || id == "0" { &id } else { id.trim_start_matches('0') };
            Key::Id(*kind, id.to_owned())
        };
        self.get(kinds.iter().map(key))
    }

    pub fn by_name(&self, name: &str) -> Lines {
        self.get(NameKey::sought(name).map(Key::Name))
    }

    /// By what an instructor typed, from which a spreadsheet may have dropped leading zeros.
    pub fn by_anything(&self, text: &str) -> Lines {
        use Kind::{Address, Login, Mailbox, Platform, StudentNumber};
        let (id, mut lines) = (plain_id(text), self.by_name(text));
        lines.extend(self.by_id(&[Platform, StudentNumber, Login, Address, Mailbox], text));
        if let sheet::Platform::Moodle(it) = &self.sheet.platform
            && let Some(number) = text.strip_prefix(&it.participant)
        {
            lines.extend(self.by_id(&[Platform], number));
        }
        let is_meant = |line: &Line| {
            is_digits(&id) && ids(line).any(|(_, theirs)| theirs.trim_start_matches('0') == id)
                || text.ends_with(')') && self.sheet.label(line).eq_ignore_ascii_case(text)
        };
        lines.extend(self.sheet.lines.iter().positions(is_meant));
        lines
    }

    fn get(&self, keys: impl Iterator<Item = Key>) -> Lines {
        keys.filter_map(|key| self.lines.get(&key)).flatten().copied().collect()
    }
}

/// `lines`, if there is exactly one.
pub fn one(lines: Lines) -> Found {
    match lines.len() {
        0 => Err(Doubt::NoRow("has no row".to_owned())),
        1 => Ok(lines),
        several => Err(Doubt::Among(lines, format!("fits {several} rows"))),
    }
}

fn ids(line: &Line) -> impl Iterator<Item = (Kind, &str)> {
    fn all(kind: Kind, ids: &[String]) -> impl Iterator<Item = (Kind, &str)> {
        ids.iter().map(move |id| (kind, id.as_str()))
    }
    let mailboxes = line.addresses.iter().filter_map(|address| address.split_once('@'));
    all(Kind::StudentNumber, &line.numbers)
        .chain(all(Kind::Login, &line.logins))
        .chain(all(Kind::Address, &line.addresses))
        .chain(mailboxes.map(|(mailbox, _)| (Kind::Mailbox, mailbox)))
        .chain([(Kind::Platform, line.id.as_str())])
}
