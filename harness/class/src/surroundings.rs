//! Which exercise a file answers, where all answers have one name and their folders must tell.

use std::io;
use std::rc::Rc;

use crate::label::{Label, task};
use crate::names::{only, strip_ending, words};
use crate::recogniser::{Recogniser, SOURCE_FOLDER};
use crate::tree::{Entry, Fault, Node};

const MAX_MANIFEST_BYTES: usize = 64 << 10;
const MOST_NEIGHBOURS: usize = 50;

/// What lies around the files of one folder.
#[derive(Clone, Default)]
pub struct Surroundings {
    /// The folders and zips that hold them, outermost first. The student's own is left out.
    folders: Vec<Rc<str>>,
    /// How many of those lead to the project that they belong to, and what its manifest calls it.
    project: Option<(usize, Option<Rc<str>>)>,
    /// The names of the other source files among them, less their endings.
    stems: Vec<String>,
}

/// What its surroundings say of a file.
pub enum Says<'a> {
    /// It answers this module.
    Surely(&'a str),
    /// It does, although its folder's name leaves room for doubt.
    Probably(&'a str),
    /// It may, and it may as well belong to another assignment.
    Perhaps(&'a str),
    /// It belongs to an assignment that is none of the exercises.
    Another,
    /// It lies in a folder whose name may be an assignment's, and may be anything else.
    Little,
    Nothing,
}

/// The file in question.
pub struct Subject<'a, 'b> {
    pub stem: &'b str,
    /// The module whose functions it defines, if there is just one.
    pub by_text: Option<&'a str>,
    pub label: &'b dyn Fn(&str) -> Label<'a>,
}

impl Surroundings {
    /// Those of a file that is known only by its path.
    pub fn of_path(folders: &[String]) -> Surroundings {
        let root = folders.iter().rposition(|folder| folder == SOURCE_FOLDER);
        let folders = folders.iter().map(|folder| Rc::from(&**folder)).collect();
        Surroundings { folders, project: root.map(|root| (root, None)), stems: Vec::new() }
    }

    /// Those within a folder. An `Err` is the machine's fault.
    pub fn within(
        &self,
        name: Option<&str>,
        entries: &[Entry],
        recogniser: &Recogniser,
    ) -> io::Result<Surroundings> {
        let folders: Vec<_> = self.folders.iter().cloned().chain(name.map(Rc::from)).collect();
        let is_in_sources =
            |root: usize| folders.get(root).is_some_and(|it| &**it == SOURCE_FOLDER);
        let project = match project_name(entries, recogniser)? {
            None if !entries.iter().any(|entry| entry.name == SOURCE_FOLDER) => {
                self.project.clone().filter(|(root, _)| is_in_sources(*root))
            }
            name => Some((folders.len(), name.map(Rc::from))),
        };
        let sources = entries.iter().filter_map(|entry| recogniser.source(&entry.name));
        let sources =
            sources.filter(|it| it.language.habits().shared_name.is_some() && !it.is_shared());
        let stems = sources.take(MOST_NEIGHBOURS).map(|it| it.stem.to_owned()).collect();
        Ok(Surroundings { folders, project, stems })
    }

    pub fn is_among_tests(&self) -> bool {
        self.folders.windows(2).any(|pair| &*pair[0] == SOURCE_FOLDER && &*pair[1] == "test")
    }

    /// The nearest name that says anything decides, and the file's neighbours may bear it out.
    /// That name is given too, or else the task that a folder numbers.
    pub fn says<'a>(&self, file: &Subject<'a, '_>) -> (Says<'a>, Option<String>) {
        let (root, manifest) = self.project.clone().unwrap_or((self.folders.len(), None));
        let (outer, inner) = self.folders.split_at(root);
        let (ancestors, own) = outer.split_at(root.saturating_sub(1));
        let stem = (file.label)(file.stem);
        if let Label::Names(module) | Label::Mentions(module) = stem {
            return (Says::Surely(module), Some(file.stem.to_owned()));
        }
        // A file, a package and a zip may be called anything.
        let loosely = |name: &str| match (file.label)(name) {
            Label::Foreign => Label::Neutral,
            label => label,
        };
        let strictly = |name: &str| match strip_ending(name, ".zip") {
            Some(_) => loosely(name),
            None => (file.label)(name),
        };
        let near = [file.stem].into_iter().chain(inner.iter().rev().map(|it| &**it));
        let far = own.iter().chain(&manifest).chain(ancestors.iter().rev()).map(|it| &**it);
        let labels = near.map(|it| (loosely(it), it)).chain(far.map(|it| (strictly(it), it)));
        let mut labels = labels.filter(|(label, _)| *label != Label::Neutral);
        let Some((nearest, name)) = labels.next() else {
            let task = self.folders.iter().rev().find_map(|name| task(name));
            return (self.by_neighbours(file), task);
        };
        let manifest = manifest.as_deref().map_or(Label::Neutral, file.label);
        let says = match (nearest, manifest) {
            (Label::Names(module), _) => Says::Surely(module),
            (Label::Mentions(module), Label::Names(named)) if module == named => {
                Says::Probably(module)
            }
            (Label::Mentions(module), Label::Neutral) => Says::Perhaps(module),
            (Label::Foreign, Label::Names(module)) if file.by_text == Some(module) => {
                Says::Probably(module)
            }
            (Label::Foreign, Label::Neutral | Label::Foreign) => {
                let is_its_name = self.stems.iter().any(|stem| stem.eq_ignore_ascii_case(name));
                let is_named_twice = manifest == Label::Foreign
                    && own.iter().any(|folder| strictly(folder) == Label::Foreign);
                match (self.by_neighbours(file), file.by_text) {
                    _ if is_its_name => Says::Another,
                    (Says::Surely(module), Some(by_text)) if module == by_text => {
                        Says::Probably(module)
                    }
                    _ if is_named_twice => Says::Another,
                    (Says::Nothing, _) if self.project.is_none() => Says::Little,
                    (Says::Nothing, Some(module)) => Says::Perhaps(module),
                    _ => Says::Another,
                }
            }
            _ => Says::Another,
        };
        (says, Some(name.to_owned()))
    }

    /// A course may name the file of an assignment's syntax after it, as in `KFAE.scala`.
    fn by_neighbours<'a>(&self, file: &Subject<'a, '_>) -> Says<'a> {
        // That of `fae-cps` may be `FAE.scala`.
        let fits_text = |stem: &str| {
            file.by_text
                .is_some_and(|it| it.contains('_') && words(it).contains(&stem.to_lowercase()))
        };
        let others = self.stems.iter().filter(|stem| *stem != file.stem && !fits_text(stem));
        let labels = others.map(|stem| (file.label)(stem));
        match only(labels.filter(|it| matches!(it, Label::Names(_) | Label::Resembles))) {
            Some(Label::Names(module)) => Says::Surely(module),
            Some(_) => Says::Another,
            None => Says::Nothing,
        }
    }
}

/// What a manifest among `entries` calls their project, where that helps to tell answers apart.
pub fn project_name(entries: &[Entry], recogniser: &Recogniser) -> io::Result<Option<String>> {
    for language in recogniser.languages.iter().filter(|it| it.habits().shared_name.is_some()) {
        for entry in entries.iter().filter(|it| language.habits().manifests.contains(&&*it.name)) {
            let Node::File(file) = &entry.node else { continue };
            match file.read(MAX_MANIFEST_BYTES).map(|bytes| language.project_name(&bytes)) {
                Ok(None) | Err(Fault::Content(_)) => {}
                Ok(name) => return Ok(name),
                Err(Fault::Machine(error)) => return Err(error),
            }
        }
    }
    Ok(None)
}
