//! Which entries of a download belong to which student.

mod autolab;
mod blackboard;
mod brightspace;
mod canvas;
mod classroom;
mod gradescope;
mod lms;
mod moodle;
mod parsed;
mod plain;
mod roster;
mod scores;
mod sections;

use std::io;

use itertools::Itertools;

use crate::label::Label;
use crate::names::{only, strip_ending};
use crate::part::Part;
use crate::platform::Layout;
use crate::recogniser::{Clue, Recogniser, SOURCE_FOLDER};
use crate::search::is_other_archive;
use crate::surroundings::project_name;
use crate::tree::{CLASS_ENTRIES, Entry, Fault, Folder, Node};
use crate::version;
pub use plain::names_nobody;
pub use roster::Roster;
pub use sections::is_section_name;

const MOST_WRAPPERS: usize = 6;

pub fn read(root: &Entry, recogniser: &Recogniser) -> io::Result<Roster> {
    if is_other_archive(&root.name) && !root.is_folder() {
        return Err(io::Error::other(format!("{} is not a zip; unpack it first", root.name)));
    }
    if recogniser.source_stem(&root.name).is_some() && !root.is_folder() {
        return Ok(plain::roster(vec![root.clone()], recogniser));
    }
    let entries = list(root).map_err(|fault| fault.fatal(&root.name))?;
    if recogniser.is_workspace(&entries) {
        return Ok(plain::roster(vec![root.clone()], recogniser));
    }
    read_level(&root.name, entries, recogniser, Depth { wrappers: MOST_WRAPPERS, sections: true })
}

/// What may still lie between a folder and the students.
#[derive(Clone, Copy)]
struct Depth {
    wrappers: usize,
    sections: bool,
}

fn read_level(
    name: &str,
    entries: Vec<Entry>,
    recogniser: &Recogniser,
    depth: Depth,
) -> io::Result<Roster> {
    let name = strip_ending(name, ".zip").unwrap_or(name);
    // A Moodle group may be called `.NET`.
    let is_skipped =
        |entry: &Entry| recogniser.is_skipped(entry) && moodle::parse(&entry.name).is_none();
    let (skipped, entries): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_skipped);
    let platform = gradescope::roster(&entries)?.or_else(|| lms::roster(&entries, recogniser));
    let mut roster = match platform.or_else(|| classroom::roster(name, &entries, recogniser)) {
        Some(roster) => roster,
        None => {
            let inside = |entry: &Entry| {
                let entries = depth.sections.then(|| list(entry))?.ok();
                let entries = entries.filter(|it| !is_one_submission(it, recogniser))?;
                read_level(&entry.name, entries, recogniser, Depth { sections: false, ..depth })
                    .ok()
            };
            let roster = sections::split(plain::roster(entries, recogniser), recogniser, inside);
            unwrap(name, roster, recogniser, depth)?
        }
    };
    roster.ignored.extend(skipped.into_iter().map(|entry| entry.name));
    Ok(roster)
}

/// A lone folder or zip is either one student or the wrapping of a class.
fn unwrap(name: &str, outer: Roster, recogniser: &Recogniser, depth: Depth) -> io::Result<Roster> {
    let lone = only(&outer.students).and_then(|student| only(&student.parts));
    let Some(Part { entry, .. }) = lone.filter(|_| depth.wrappers > 0 && outer.sections.is_empty())
    else {
        return Ok(outer);
    };
    let Ok(entries) = list(entry) else { return Ok(outer) };
    if is_one_submission(&entries, recogniser) {
        return Ok(outer);
    }
    let mut inner = read_level(
        &entry.name,
        entries,
        recogniser,
        Depth { wrappers: depth.wrappers - 1, ..depth },
    )?;
    let are_versions = version::are_versions(inner.students.iter().map(|it| &*it.person.name));
    let is_class = inner.students.len() > 1 && !are_versions
        || inner.layout != Layout::Plain
        || !inner.sections.is_empty();
    if is_class || (entry.name == name && !inner.students.is_empty()) {
        inner.ignored.extend(outer.ignored);
        return Ok(inner);
    }
    Ok(outer)
}

fn is_one_submission(entries: &[Entry], recogniser: &Recogniser) -> bool {
    let is_answer = |entry: &&Entry| {
        recogniser.source(&entry.name).filter(|_| !entry.is_folder()).is_some_and(|name| {
            let is_shared = name.is_shared() && recogniser.without_exercise(name.stem).is_none();
            is_shared || matches!(recogniser.by_name(name.stem), Some((_, Clue::Name, _)))
        })
    };
    // A class may have the skeleton beside it, but then it has more than that.
    let (submissions, _) = plain::split(entries.to_vec(), recogniser);
    let others = submissions.iter().filter(|it| !recogniser.is_skipped(it) && !is_answer(it));
    let folders = entries.iter().filter(|it| it.is_folder() && !recogniser.is_skipped(it));
    let folders: Vec<_> = folders.collect();
    let is_module = |name: &str| recogniser.modules.contains(&name.replace('-', "_"));
    folders.iter().any(|folder| folder.name == SOURCE_FOLDER || is_module(&folder.name))
        || entries.iter().any(|entry| is_answer(&entry)) && others.count() < 2
        || recogniser.is_workspace(entries)
        || are_assignments(&folders, recogniser)
}

/// Whether most are different assignments. A class's folders may be `kfae-01` and `kfae-02`.
fn are_assignments(folders: &[&Entry], recogniser: &Recogniser) -> bool {
    let known = |name: &str| match Label::of(name, &recogniser.modules, |_| false) {
        Label::Names(module) => Some(module.to_owned()),
        Label::Resembles => Some(name.to_owned()),
        _ => None,
    };
    let assignment = |folder: &&Entry| {
        known(&folder.name).or_else(|| {
            let name = project_name(&list(folder).ok()?, recogniser).ok()??;
            known(&name).or((name == folder.name).then_some(name))
        })
    };
    let assignments = folders.iter().filter_map(assignment).unique().collect_vec();
    assignments.len() * 2 > folders.len() && assignments.iter().any(|it| known(it).is_some())
}

fn list(entry: &Entry) -> Result<Vec<Entry>, Fault> {
    match &entry.node {
        Node::Folder(folder) => folder.entries(CLASS_ENTRIES),
        Node::File(file) => Folder::Zip(file.open_zip(CLASS_ENTRIES)?).entries(CLASS_ENTRIES),
        Node::Link | Node::Special => Err(Fault::Content("is not a folder or a zip".to_owned())),
    }
}
