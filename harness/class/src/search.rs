//! The walk through one student's folders and zips, shallowest first and within caps.

use std::collections::VecDeque;
use std::io;
use std::rc::Rc;

use crate::candidate::Place;
use crate::found::Found;
use crate::hand_in::HandIn;
use crate::names::strip_ending;
use crate::part::Part;
use crate::person::OwnNames;
use crate::recogniser::{Recogniser, SourceName};
use crate::role::{Role, SourceFile};
use crate::spent::{MOST_BYTES, Spent};
use crate::surroundings::Surroundings;
use crate::tree::{Entry, Fault, File, Folder, Node, STUDENT_ENTRIES};

/// The largest source file that is read.
pub const MAX_SOURCE_BYTES: usize = 1 << 20;
const MOST_DEPTH: usize = 40;

/// `chosen` are the paths of the files that the instructor wants graded.
pub fn search(
    parts: &[Part],
    chosen: &[String],
    owner: &OwnNames,
    recogniser: &Recogniser,
) -> io::Result<HandIn> {
    let queue = parts.iter().map(|part| Pending {
        entry: part.entry.clone(),
        place: Place { path: part.path_among(parts), sent: part.attempt() },
        depth: 0,
        around: Rc::default(),
    });
    let (queue, spent) = (queue.collect(), Spent::default());
    let mut search = Search { recogniser, chosen, owner, queue, spent, found: Found::default() };
    while let Some(pending) = search.queue.pop_front() {
        if let Some(excess) = search.spent.excess() {
            search.queue.push_front(pending);
            search.stop(format!("the search stopped at {excess}"));
            break;
        }
        match search.visit(&pending) {
            Ok(()) => {}
            Err(Fault::Content(why)) => search.complain(&pending, &why),
            Err(Fault::Machine(error)) => return Err(error),
        }
    }
    let attempts: Vec<_> = parts.iter().map(Part::attempt).collect();
    Ok(search.found.finish(&attempts, chosen, recogniser))
}

/// Whether `name` is that of an archive other than a zip.
pub fn is_other_archive(name: &str) -> bool {
    let endings = [".7z", ".rar", ".tar", ".tgz", ".gz", ".xz", ".bz2", ".egg", ".alz"];
    endings.iter().any(|ending| strip_ending(name, ending).is_some())
}

struct Search<'a> {
    recogniser: &'a Recogniser,
    chosen: &'a [String],
    owner: &'a OwnNames,
    queue: VecDeque<Pending>,
    spent: Spent,
    found: Found,
}

struct Pending {
    entry: Entry,
    place: Place,
    depth: usize,
    around: Rc<Surroundings>,
}

impl Search<'_> {
    fn visit(&mut self, pending: &Pending) -> Result<(), Fault> {
        let name = &pending.entry.name;
        let refuse = |why: &str| Err(Fault::Content(why.to_owned()));
        // A link such as `LICENSE.md` cannot have been the student's answer.
        let could_matter =
            self.recogniser.source(name).is_some() || is_zip(name) || !name.contains('.');
        match &pending.entry.node {
            Node::Folder(folder) => self.enter(folder, pending),
            Node::File(file) => self.visit_file(file, pending),
            Node::Link if could_matter => refuse("is a link, and links are not followed"),
            Node::Special if could_matter => refuse("is not an ordinary file"),
            Node::Link | Node::Special => Ok(()),
        }
    }

    fn visit_file(&mut self, file: &File, pending: &Pending) -> Result<(), Fault> {
        let name = &pending.entry.name;
        if is_zip(name) {
            self.spent.zips += 1;
            let zip = file.open_zip(STUDENT_ENTRIES)?;
            self.spent.bytes += zip.held_bytes();
            if zip.has_repeated_names() {
                self.complain(pending, "holds a name twice, and only the last was read");
            }
            return self.enter(&Folder::Zip(zip), pending);
        }
        self.found.seen.push(pending.place.path.clone());
        if let Some(name) = self.recogniser.source(name) {
            let is_promising = self.recogniser.is_promising(name);
            if is_promising || self.spent.allows_strays() {
                self.spent.sources += usize::from(is_promising);
                self.spent.strays += usize::from(!is_promising);
                let bytes = file.read(MAX_SOURCE_BYTES)?;
                let size = bytes.len();
                let is_kept = self.add_source(pending, name, Ok(bytes));
                self.spent.sources += usize::from(is_kept && !is_promising);
                match is_kept || is_promising {
                    true => self.spent.bytes += size,
                    false => self.spent.stray_bytes += size,
                }
            }
        } else if is_other_archive(name) {
            self.complain(pending, "is not a zip, and other archives are not opened");
        }
        Ok(())
    }

    /// Whether it is or might be an answer.
    fn add_source(
        &mut self,
        pending: &Pending,
        name: SourceName,
        content: Result<Vec<u8>, String>,
    ) -> bool {
        let source = SourceFile::new(self.recogniser, name, content.as_deref().ok());
        let role = match self.chosen.contains(&pending.place.path) {
            true => source.chosen_role(&pending.around),
            false => source.role(&pending.around, self.owner),
        };
        let is_kept = !matches!(role, Role::Stray);
        self.found.source(pending.place.clone(), &source, role, &content);
        is_kept
    }

    fn enter(&mut self, folder: &Folder, parent: &Pending) -> Result<(), Fault> {
        if parent.depth == MOST_DEPTH {
            return Err(Fault::Content("is nested too deeply".to_owned()));
        }
        let entries = folder.entries(STUDENT_ENTRIES)?;
        self.spent.entries += entries.len();
        if parent.depth > 0 && self.recogniser.is_library(&entries) {
            return Ok(());
        }
        if entries.iter().any(|entry| entry.name == "..") {
            self.complain(parent, "holds paths that lead out of it, which were skipped");
        }
        let above = match parent.place.path.as_str() {
            "" => String::new(),
            path => format!("{path}/"),
        };
        if self.recogniser.is_workspace(&entries) {
            self.found.workspaces.insert(above.clone());
        }
        let name = Some(&*parent.entry.name).filter(|_| !parent.place.path.is_empty());
        let around = Rc::new(parent.around.within(name, &entries, self.recogniser)?);
        let tools = self.recogniser.tools_folders(&entries);
        for entry in entries {
            if self.recogniser.is_skipped(&entry) || tools.contains(&&*entry.name) {
                continue;
            }
            let path = format!("{above}{}", entry.name);
            self.spent.bytes += path.len();
            if self.spent.bytes > MOST_BYTES && !self.queue.is_empty() {
                break;
            }
            let place = Place { path, sent: parent.place.sent.clone() };
            let (depth, around) = (parent.depth + 1, around.clone());
            self.queue.push_back(Pending { entry, place, depth, around });
        }
        Ok(())
    }

    fn complain(&mut self, about: &Pending, why: &str) {
        let path = if about.place.path.is_empty() { &about.entry.name } else { &about.place.path };
        let why = format!("{path} {why}");
        match self.recogniser.source(&about.entry.name).filter(|_| !about.entry.is_folder()) {
            Some(name) if !self.add_source(about, name, Err(why.clone())) => return,
            Some(_) => {}
            None => {
                self.found.unread(&about.place, &about.entry.name, why.clone(), self.recogniser)
            }
        }
        self.found.troubles.push(why);
    }

    /// What is left may hold a later version than any that was found.
    fn stop(&mut self, why: String) {
        for Pending { entry, place, .. } in &self.queue {
            if entry.is_folder()
                || is_zip(&entry.name)
                || self.recogniser.source(&entry.name).is_some()
            {
                self.found.unread(place, &entry.name, why.clone(), self.recogniser);
            }
        }
        self.found.troubles.push(why);
    }
}

fn is_zip(name: &str) -> bool {
    strip_ending(name, ".zip").is_some()
}
