//! What the search has found so far, sorted by exercise.

use std::collections::{BTreeMap, HashSet};

use crate::candidate::{Candidate, Location, Place};
use crate::choice::{Choice, Unread};
use crate::hand_in::HandIn;
use crate::language::Language;
use crate::part::Attempt;
use crate::recogniser::{Recogniser, Signs, SourceName};

#[derive(Default)]
pub struct Found {
    /// By module.
    candidates: BTreeMap<String, Vec<Candidate>>,
    /// The first source file that gave no clue, and the number of source files that were read.
    unrecognised: Option<Candidate>,
    sources: usize,
    unread: Vec<Unread>,
    /// The folders that have a workspace's settings or manifest, as the start of a path.
    pub workspaces: HashSet<String>,
    pub seen: Vec<String>,
    pub troubles: Vec<String>,
}

impl Found {
    /// A source file. If it cannot be read, `content` says why in a sentence.
    pub fn source(
        &mut self,
        place: Place,
        name: SourceName,
        content: Result<Vec<u8>, String>,
        recogniser: &Recogniser,
    ) {
        self.sources += usize::from(content.is_ok());
        match (recogniser.recognise(name, content.as_deref().ok()), content) {
            (Some((module, signs)), content) => {
                let location = self.location(&place.path, module, name.language);
                let file = Candidate::new(place, content, signs, location);
                self.candidates.entry(module.to_owned()).or_default().push(file);
            }
            (None, Err(why)) => self.unread.push(Unread { place, why, module: None }),
            (None, content) => {
                let file = Candidate::new(place, content, Signs::default(), Location::default());
                self.unrecognised.get_or_insert(file);
            }
        }
    }

    /// A folder or an archive that was not searched to its end.
    pub fn unread(&mut self, place: &Place, name: &str, why: String, recogniser: &Recogniser) {
        let module = recogniser.by_name(name).map(|(module, ..)| module.to_owned());
        self.unread.push(Unread { place: place.clone(), why, module });
    }

    /// Makes the choices, and lets go of the files that are no longer needed.
    pub fn finish(
        self,
        attempts: &[Attempt],
        chosen: &[String],
        recogniser: &Recogniser,
    ) -> HandIn {
        let choose = |module: Option<&String>, files| {
            let may_hide =
                |it: &&Unread| it.module.as_ref().zip(module).is_none_or(|(a, b)| a == b);
            let unread: Vec<_> = self.unread.iter().filter(may_hide).collect();
            Choice::among(files, &unread, attempts, chosen)
        };
        let choices = self.candidates.into_iter().filter_map(|(module, files)| {
            choose(Some(&module), files).map(|choice| (module, choice))
        });
        let lone = self.unrecognised.filter(|_| self.sources == 1);
        HandIn {
            choices: choices.collect(),
            lone: choose(None, Vec::from_iter(lone)),
            endings: recogniser.endings(),
            seen: self.seen,
            troubles: self.troubles,
        }
    }

    fn location(&self, path: &str, module: &str, language: &dyn Language) -> Location {
        let (source_folder, usual) =
            (language.source_folder(), format!("{module}{}", language.ending()));
        let folders = || path.rsplit('/').skip(1);
        let is_in_source_folder = folders().next() == Some(source_folder);
        let is_usual =
            path.rsplit('/').next().is_some_and(|name| name.eq_ignore_ascii_case(&usual));
        let workspace = (is_in_source_folder && is_usual)
            .then(|| path[..path.len() - format!("{source_folder}/{usual}").len()].to_owned());
        Location {
            depth: folders().filter(|folder| *folder != source_folder).count(),
            is_in_source_folder,
            is_marked: workspace.as_ref().is_some_and(|folder| self.workspaces.contains(folder)),
            workspace,
        }
    }
}
