//! Whose row is whose. In any doubt a student is left out and listed.

use std::collections::{BTreeSet, HashMap};

use super::{Line, Mark, Sheet};
use crate::names::{tidy, words};
use crate::{Layout, Person};

pub struct Matches<'a> {
    /// For each line.
    pub owners: Vec<Option<&'a Mark<'a>>>,
    pub left_out: Vec<String>,
    pub unclaimed: Vec<String>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Id(String),
    Login(String),
    /// The words of a name, run together or sorted.
    Name(String),
    /// The words of any cell before a Moodle grade. One of those is the group.
    Cell(String),
}

struct Index(HashMap<Key, BTreeSet<usize>>);

impl Sheet {
    pub(super) fn pair<'a>(&self, layout: Layout, marks: &'a [Mark<'a>]) -> Matches<'a> {
        let index = self.index();
        let mut claimants = vec![Vec::new(); self.lines.len()];
        let (mut left_out, mut doubtful) = (Vec::new(), BTreeSet::new());
        for mark in marks {
            match self.find(&index, layout, mark.person) {
                Ok(lines) => lines.into_iter().for_each(|line| claimants[line].push(mark)),
                Err(lines) if lines.is_empty() => {
                    left_out.push(format!("{} has no row", mark.label))
                }
                Err(lines) => {
                    left_out.push(format!("{} fits {} rows", mark.label, lines.len()));
                    doubtful.extend(lines);
                }
            }
        }
        let (mut owners, mut unclaimed) = (Vec::new(), Vec::new());
        for (at, (line, marks)) in self.lines.iter().zip(claimants).enumerate() {
            owners.push(marks.first().copied().filter(|_| marks.len() == 1));
            if marks.len() > 1 {
                let shared =
                    |mark: &&Mark| format!("{} fits a row that another fits too", mark.label);
                left_out.extend(marks.iter().map(shared));
            } else if marks.is_empty() && !doubtful.contains(&at) {
                unclaimed.push(line.label());
            }
        }
        Matches { owners, left_out, unclaimed }
    }

    /// The person's line or the group's lines, or else the lines that might be theirs.
    fn find(
        &self,
        index: &Index,
        layout: Layout,
        person: &Person,
    ) -> Result<BTreeSet<usize>, BTreeSet<usize>> {
        let one = |lines: BTreeSet<usize>| if lines.len() == 1 { Ok(lines) } else { Err(lines) };
        if let Some(id) = person.id.as_ref().filter(|_| layout == self.platform) {
            let by_id = index.lines([Key::Id(id.clone())]);
            // A Moodle group's number is not a participant's, though it may equal one.
            let name = words(&person.name).concat();
            let is_namesake = |&line: &usize| words(&self.lines[line].name).concat() == name;
            let group = index.lines([Key::Cell(name.clone())]);
            let is_group = !group.is_empty() && !group.iter().chain(&by_id).any(is_namesake);
            return if is_group { Ok(group) } else { one(by_id) };
        }
        let names = || [&person.name].into_iter().chain(&person.aliases);
        // The numbers of Canvas, Moodle and Brightspace mean nothing elsewhere.
        let is_shared = matches!(layout, Layout::Blackboard | Layout::Gradescope);
        let logins = names().chain(person.id.iter().filter(|_| is_shared));
        let logins = logins.map(|login| Key::Login(login.to_lowercase()));
        let id = (self.platform == Layout::Canvas).then(|| Key::Id(person.name.clone()));
        match index.lines(logins.chain(id)) {
            lines if lines.is_empty() => one(index.lines(names().flat_map(|name| name_keys(name)))),
            lines => one(lines),
        }
    }

    fn index(&self) -> Index {
        let mut index = HashMap::<_, BTreeSet<_>>::new();
        for (at, line) in self.lines.iter().enumerate() {
            let logins = line.logins.iter().filter(|login| !login.is_empty());
            let logins = logins.flat_map(|login| [login, login.split('@').next().unwrap_or(login)]);
            let cells =
                line.row.values().take(self.column).filter(|_| self.platform == Layout::Moodle);
            let cells = cells.map(|cell| words(cell).concat()).filter(|cell| !cell.is_empty());
            let keys = logins
                .map(|login| Key::Login(tidy(login).to_lowercase()))
                .chain(name_keys(&line.name))
                .chain(cells.map(Key::Cell))
                .chain([Key::Id(line.id.clone())]);
            keys.for_each(|key| _ = index.entry(key).or_default().insert(at));
        }
        Index(index)
    }
}

impl Index {
    fn lines(&self, keys: impl IntoIterator<Item = Key>) -> BTreeSet<usize> {
        keys.into_iter().filter_map(|key| self.0.get(&key)).flatten().copied().collect()
    }
}

impl Line {
    fn label(&self) -> String {
        let is_plain = self.id.is_empty() || self.name.ends_with(&self.id);
        tidy(&if is_plain { self.name.clone() } else { format!("{} ({})", self.name, self.id) })
    }
}

/// `Lovelace, Ada` meets `lovelaceada` by the first key, and `Ada Lovelace` by the second.
fn name_keys(name: &str) -> Vec<Key> {
    let mut words = words(name);
    let in_order = words.concat();
    words.sort();
    [in_order, words.join(" ")].into_iter().filter(|key| !key.is_empty()).map(Key::Name).collect()
}
