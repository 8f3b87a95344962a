//! A file that may be the student's answer, and the rules that put such files in order.

use std::collections::HashSet;

use crate::names::strip_ending;
use crate::part::Attempt;
use crate::recogniser::{Clue, SOURCE_FOLDER};
use crate::role::Signs;
use crate::version::{Version, is_set_aside};

/// Where something lies among a student's files.
#[derive(Clone)]
pub struct Place {
    pub path: String,
    pub sent: Attempt,
}

#[derive(Clone)]
pub struct Candidate {
    pub place: Place,
    /// Its language's.
    pub ending: String,
    /// Or why it cannot be read, in a sentence.
    pub content: Result<Vec<u8>, String>,
    pub signs: Signs,
    location: Location,
    folders: Vec<Version>,
    is_set_aside: bool,
}

/// Where a file lies in relation to a workspace.
#[derive(Clone, Default)]
pub struct Location {
    /// Folders and zips above it, other than those that a workspace has.
    depth: usize,
    is_in_source_folder: bool,
    /// The workspace in which `check` would take this file, as the start of its path.
    workspace: Option<String>,
    /// Whether that folder has a workspace's settings or manifest too.
    is_marked: bool,
}

/// Whether the first file is graded rather than the second.
type Rule = fn(&Candidate, &Candidate) -> bool;

/// Each rule removes the files that another beats by it, and leaves the rest to the next.
const RULES: [Rule; 15] = [
    |a, b| a.place.sent.is_later_attempt(&b.place.sent),
    |a, b| a.is_plausible() && !b.is_plausible(),
    Candidate::hides,
    |a, b| !a.signs.is_untouched && b.signs.is_untouched,
    |a, b| !a.is_set_aside && b.is_set_aside,
    |a, b| a.place.sent.is_later_upload(&b.place.sent),
    |a, b| is_later_version(&a.folders, &b.folders),
    |a, b| a.signs.defines_a_function && !b.signs.defines_a_function,
    |a, b| a.location.is_marked && !b.location.is_marked,
    |a, b| a.signs.clue > b.signs.clue,
    |a, b| a.location.depth < b.location.depth,
    |a, b| a.signs.copy > b.signs.copy,
    |a, b| a.location.is_in_source_folder && !b.location.is_in_source_folder,
    |a, b| a.signs.is_exact && !b.signs.is_exact,
    |a, b| a.place.path.split('/').lt(b.place.path.split('/')),
];

/// Removes and gives the file that the rules prefer.
pub fn take_best(files: &mut Vec<Candidate>) -> Option<Candidate> {
    let mut best: Vec<_> = (0..files.len()).collect();
    for beats in RULES {
        let is_beaten = |at: usize| best.iter().any(|&other| beats(&files[other], &files[at]));
        best = best.iter().copied().filter(|&at| !is_beaten(at)).collect();
    }
    best.first().map(|&at| files.remove(at))
}

impl Location {
    /// `usual` is where a workspace keeps the answer, and `marked` are the student's workspaces.
    pub fn of(path: &str, usual: Option<String>, marked: &HashSet<String>) -> Location {
        let Some(usual) = usual else { return Location::default() };
        // A workspace with a project for each exercise is as many workspaces.
        let sources = format!("/{SOURCE_FOLDER}/");
        let usual = usual.rfind(&sources).map_or(&*usual, |at| &usual[at + 1..]);
        let workspace = strip_ending(path, usual).filter(|it| it.is_empty() || it.ends_with('/'));
        let is_marked = workspace.is_some_and(|folder| marked.contains(folder));
        // Any folder may hold a file of the usual name.
        let workspace = workspace.filter(|_| is_marked || usual.contains('/'));
        let is_usual =
            |folder: &&str| usual.split('/').chain([SOURCE_FOLDER]).any(|it| it == *folder);
        let folders = || path.rsplit('/').skip(1);
        Location {
            depth: folders().filter(|folder| !is_usual(folder)).count(),
            is_in_source_folder: workspace.is_some() || folders().next() == Some(SOURCE_FOLDER),
            workspace: workspace.map(str::to_owned),
            is_marked,
        }
    }
}

impl Candidate {
    pub fn new(
        place: Place,
        ending: &str,
        content: Result<Vec<u8>, String>,
        signs: Signs,
        location: Location,
    ) -> Self {
        let mut folders: Vec<_> = place.path.split('/').map(Version::of).collect();
        folders.pop();
        Candidate {
            is_set_aside: is_set_aside(&place.path),
            place,
            ending: ending.to_owned(),
            content,
            signs,
            location,
            folders,
        }
    }

    /// A file of tests, for example, only mentions the exercise.
    pub fn is_plausible(&self) -> bool {
        self.signs.defines_a_function || self.signs.clue == Clue::Name
    }

    /// Whether `place` was handed in after this file, or is marked as a later version.
    pub fn is_before(&self, place: &Place) -> bool {
        let (sent, ours) = (&place.sent, &self.place.sent);
        let is_later = || {
            let names: Vec<_> = place.path.split('/').map(Version::of).collect();
            sent.is_later_upload(ours)
                || !ours.is_later_upload(sent) && is_later_version(&names, &self.folders)
        };
        match sent.compare_attempts(ours) {
            Some(order) => order.is_gt() || order.is_eq() && is_later(),
            None => false,
        }
    }

    /// Whether `other` lies in a workspace in which `check` takes this file.
    fn hides(&self, other: &Candidate) -> bool {
        let Some(workspace) = &self.location.workspace else { return false };
        let is_its_equal = self.location.workspace == other.location.workspace
            && (other.signs.is_exact || !self.signs.is_exact);
        // With no mark and no work in it, the folder may be a mere copy of the handout.
        (self.location.is_marked || !self.signs.is_untouched)
            && other.ending == self.ending
            && other.place.path.starts_with(workspace)
            && !is_its_equal
    }
}

/// Versions are compared only side by side: `a/2` says nothing of `b/1`.
fn is_later_version(ours: &[Version], theirs: &[Version]) -> bool {
    let mut names = ours.iter().zip(theirs);
    names.find(|(ours, theirs)| ours != theirs).is_some_and(|(a, b)| a.is_later_than(b))
}
