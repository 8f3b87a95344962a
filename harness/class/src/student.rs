//! A student of a download, and the labels and file names that tell them all apart.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use crate::part::{Part, Sent};
use crate::person::Person;
use crate::platform::Layout;
use crate::return_address::ReturnAddress;

/// Leaves room for a number and an extension in the 255 bytes that file systems allow.
const MOST_STEM_BYTES: usize = 120;

#[derive(Default)]
pub struct Student {
    pub person: Person,
    /// The name, with the id or a number added if someone else has it too.
    pub label: String,
    /// A file name, without an extension, that is safe and unique on every file system.
    pub file_stem: String,
    /// Of the download that `person` is from.
    pub layout: Layout,
    pub likeness: Likeness,
    /// The paths of the files that the instructor chose to have graded.
    pub chosen: Vec<String>,
    pub return_address: Option<ReturnAddress>,
    pub(crate) parts: Vec<Part>,
    /// Why there are no parts, although the download says that they handed something in.
    pub(crate) lost: Option<String>,
}

/// What came of a name that is in several downloads, where no id decides.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Likeness {
    #[default]
    None,
    JoinedByName,
    /// From the others who have this number.
    KeptApart(usize),
}

/// A person, and what reports call them.
pub struct Naming<'a> {
    pub layout: Layout,
    pub person: &'a mut Person,
    pub label: &'a mut String,
    pub file_stem: &'a mut String,
}

impl Student {
    pub(crate) fn new(person: Person, parts: Vec<Part>) -> Student {
        Student { person, parts, ..Student::default() }
    }

    /// Someone who is in no download. They have no label yet.
    pub fn absent(person: Person, layout: Layout) -> Student {
        Student { person, layout, ..Student::default() }
    }

    pub fn naming(&mut self) -> Naming<'_> {
        let Student { layout, person, label, file_stem, .. } = self;
        Naming { layout: *layout, person, label, file_stem }
    }

    /// Whether the platform marks anything of theirs as late.
    pub fn is_marked_late(&self) -> bool {
        self.parts.iter().any(|part| part.handed_in.is_marked_late())
    }

    /// The names of those that they are in.
    pub fn downloads(&self) -> Vec<&str> {
        self.parts.iter().filter_map(|part| Some(&*part.download.as_ref()?.name)).unique().collect()
    }

    /// Whether they have every numbered upload or attempt of `other`, who has nothing else.
    pub(crate) fn repeats(&self, other: &Student) -> bool {
        let is_same = |ours: &Part, theirs: &Part| match (&ours.sent, &theirs.sent) {
            (Sent::Unknown, _) => false,
            // Its late mark goes when the due time is moved.
            (Sent::Upload(ours), Sent::Upload(theirs)) => ours == theirs,
            _ => ours.whole_name == theirs.whole_name,
        };
        let is_here = |theirs| self.parts.iter().any(|ours| is_same(ours, theirs));
        !other.parts.is_empty() && other.parts.iter().all(is_here)
    }

    pub(crate) fn name_download_to_return_to(&mut self) {
        let name = self.downloads().first().map(|name| name.to_string());
        if let Some(ReturnAddress::Moodle { download, .. }) = &mut self.return_address {
            *download = name;
        }
    }

    /// Whether something of theirs was handed in after all of `other`'s, on one platform.
    pub(crate) fn is_later_than(&self, other: &Student) -> bool {
        let is_later = |ours: &Part, theirs: &Part| {
            let (ours, theirs) = (ours.attempt(), theirs.attempt());
            ours.is_later_attempt(&theirs) || ours.is_later_upload(&theirs)
        };
        self.parts.iter().any(|ours| other.parts.iter().all(|theirs| is_later(ours, theirs)))
    }
}

impl Naming<'_> {
    /// The same, for a shorter while.
    pub fn again(&mut self) -> Naming<'_> {
        let Naming { layout, person, label, file_stem } = self;
        Naming { layout: *layout, person, label, file_stem }
    }
}

/// Gives each a label and a file stem. Among namesakes with no id, the order decides.
pub fn make_unique(all: &mut [Naming]) {
    all.sort_by_cached_key(|it| (it.person.name.clone(), it.person.id.clone()));
    let namesakes = all.iter().counts_by(|it| it.person.name.clone());
    let usual =
        |Naming { person, .. }: &Naming| match person.id.as_ref().or(person.section.as_ref()) {
            Some(id) if namesakes[&person.name] > 1 => format!("{} ({id})", person.name),
            _ => person.name.clone(),
        };
    let labels = distinct(all.iter().map(usual).collect(), str::to_owned);
    // macOS and Windows ignore letter case.
    let fold = |stem: &str| stem.to_uppercase().to_lowercase();
    let stems = distinct(labels.iter().map(|label| safe_stem(label)).collect(), fold);
    for ((naming, label), stem) in all.iter_mut().zip(labels).zip(stems) {
        (*naming.label, *naming.file_stem) = (label, stem);
    }
}

/// The first to want a name gets it. Later ones get a number, and a name that nobody wants.
fn distinct(wanted: Vec<String>, key: impl Fn(&str) -> String) -> Vec<String> {
    let mut taken: HashSet<_> = wanted.iter().map(|name| key(name)).collect();
    let mut last_number = HashMap::new();
    let grant = |name: String| {
        let number = last_number.entry(key(&name)).or_insert(0);
        loop {
            *number += 1;
            let numbered = format!("{name} ({number})");
            if *number == 1 {
                return name;
            } else if taken.insert(key(&numbered)) {
                return numbered;
            }
        }
    };
    wanted.into_iter().map(grant).collect()
}

fn safe_stem(label: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || " -_.,()+@".contains(c);
    let safe: String = label.chars().map(|c| if is_safe(c) { c } else { '_' }).collect();
    let stem = safe[..safe.floor_char_boundary(MOST_STEM_BYTES)].trim_end_matches([' ', '.']);
    let is_plain = !stem.is_empty() && !stem.starts_with([' ', '.', '-', '+', '@']);
    if is_plain && !is_windows_device(stem) { stem.to_owned() } else { format!("_{stem}") }
}

fn is_windows_device(stem: &str) -> bool {
    let first = stem.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let port = first.strip_suffix(char::is_numeric);
    matches!(first.as_str(), "CON" | "PRN" | "AUX" | "NUL") || matches!(port, Some("COM" | "LPT"))
}
