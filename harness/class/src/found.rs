//! What the search has found so far, sorted by exercise.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::candidate::{Candidate, Location, Place};
use crate::choice::{Choice, Unread};
use crate::hand_in::{HandIn, Usual};
use crate::part::Attempt;
use crate::recogniser::{Clue, Recogniser};
use crate::role::{Role, Signs, SourceFile};
use crate::surroundings::Says;
use crate::unplaced::{self, Unplaced};

#[derive(Default)]
pub struct Found {
    /// By module.
    candidates: BTreeMap<String, Vec<Candidate>>,
    unplaced: Vec<Unplaced>,
    /// Modules, each with the path of a file that may answer it and may be another assignment's.
    passed_over: Vec<(String, String)>,
    /// The assignments that the student's folders name.
    assignments: BTreeSet<String>,
    /// The first source file that gave no clue, and the number of source files that were read.
    unrecognised: Option<Candidate>,
    sources: usize,
    /// Of a file that is or might be an answer.
    ending: Option<String>,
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
        source: &SourceFile,
        role: Role,
        content: &Result<Vec<u8>, String>,
    ) {
        let language = source.name.language;
        let candidate = |module: Option<&str>, signs| {
            let usual = module.and_then(|module| language.usual_path(module));
            let location = Location::of(&place.path, usual, &self.workspaces);
            Candidate::new(place.clone(), language.ending(), content.clone(), signs, location)
        };
        match role {
            Role::Stray => return,
            Role::Answer(module, signs) => self.add(module, candidate(Some(module), signs)),
            Role::NoClue => match content {
                Ok(_) if self.unrecognised.is_some() => {}
                Ok(_) => self.unrecognised = Some(candidate(None, Signs::default())),
                Err(why) => self.unread.push(Unread { place, why: why.clone(), module: None }),
            },
            Role::Shared { says: says @ (Says::Nothing | Says::Little), assignment, by_text } => {
                self.unplaced.push(Unplaced {
                    file: candidate(by_text, source.shared_signs(by_text, Clue::Content)),
                    assignment,
                    by_text: by_text.map(str::to_owned),
                    fits_wholly: by_text.is_some_and(|module| source.fits_wholly(module)),
                    needs_text: matches!(says, Says::Little),
                });
            }
            Role::Shared { says, assignment, .. } => {
                match says {
                    Says::Surely(module) | Says::Probably(module) => {
                        let is_doubtful = matches!(says, Says::Probably(_));
                        let clue = if is_doubtful { Clue::PartOfName } else { Clue::Name };
                        let signs =
                            Signs { is_doubtful, ..source.shared_signs(Some(module), clue) };
                        self.add(module, candidate(Some(module), signs));
                    }
                    Says::Perhaps(module) => self.passed_over.push((module.into(), place.path)),
                    _ => {}
                }
                self.assignments.insert(assignment.unwrap_or_else(|| "another assignment".into()));
            }
        }
        self.sources += usize::from(content.is_ok());
        self.ending.get_or_insert_with(|| language.ending().to_owned());
    }

    fn add(&mut self, module: &str, file: Candidate) {
        self.candidates.entry(module.to_owned()).or_default().push(file);
    }

    /// A folder or an archive that was not searched to its end.
    pub fn unread(&mut self, place: &Place, name: &str, why: String, recogniser: &Recogniser) {
        let module = recogniser.by_name(name).map(|(module, ..)| module.to_owned());
        self.unread.push(Unread { place: place.clone(), why, module });
    }

    /// Makes the choices, and lets go of the files that are no longer needed.
    pub fn finish(
        mut self,
        attempts: &[Attempt],
        chosen: &[String],
        recogniser: &Recogniser,
    ) -> HandIn {
        let rest =
            unplaced::place(self.unplaced, !self.assignments.is_empty(), &mut self.candidates);
        let choose = |module: Option<&String>, files| {
            let may_hide =
                |it: &&Unread| it.module.as_ref().zip(module).is_none_or(|(a, b)| a == b);
            let unread: Vec<_> = self.unread.iter().filter(may_hide).collect();
            Choice::among(files, &unread, attempts, chosen)
        };
        let (mut choices, mut refused) = (BTreeMap::new(), BTreeMap::new());
        for (module, mut files) in self.candidates {
            if !files.iter().any(|file| chosen.contains(&file.place.path)) {
                drop_idle_languages(&mut files);
            }
            let refusal = |file: &Candidate| recogniser.language(&file.ending)?.refusal(&module);
            if let Some((file, why)) = files.iter().find_map(|it| Some((it, refusal(it)?))) {
                refused
                    .insert(module.clone(), format!("{} was not graded: {why}", file.place.path));
            }
            files.retain(|file| refusal(file).is_none());
            self.ending = files.first().map(|file| file.ending.clone()).or(self.ending);
            choices.extend(choose(Some(&module), files).map(|choice| (module, choice)));
        }
        let mut passed_over = BTreeMap::<_, Vec<_>>::new();
        for (module, path) in self.passed_over.into_iter().chain(rest.passed_over) {
            passed_over.entry(module).or_default().push(path);
        }
        passed_over
            .retain(|module, _| !choices.get(module).is_some_and(|it: &Choice| it.is_edited));
        let lone = match self.unrecognised.filter(|_| self.sources == 1) {
            Some(file) => vec![file],
            None => rest.lone,
        };
        let lone_ending = lone.first().map(|file| file.ending.clone());
        HandIn {
            choices,
            lone: choose(None, lone).zip(lone_ending),
            passed_over,
            refused,
            usual: Usual::all(recogniser),
            ending: self.ending,
            assignments: self.assignments.into_iter().collect(),
            seen: self.seen,
            troubles: self.troubles,
        }
    }
}

/// Beside work in one language, a skeleton or a script in another is no rival.
fn drop_idle_languages(files: &mut Vec<Candidate>) {
    let tests: [fn(&Signs) -> bool; 2] =
        [|it| it.defines_a_function, |it| it.defines_a_function && !it.is_untouched];
    for is_better in tests {
        let better = files.iter().filter(|file| is_better(&file.signs));
        let endings: BTreeSet<_> = better.map(|file| file.ending.clone()).collect();
        files.retain(|file| endings.is_empty() || endings.contains(&file.ending));
    }
}
