//! What a source file is, going by its name, its text and its surroundings.

use crate::label::Label;
use crate::language::{Evidence, Text};
use crate::names::{letters, only};
use crate::person::OwnNames;
use crate::recogniser::{Clue, Recogniser, SourceName};
use crate::surroundings::{Says, Subject, Surroundings};
use crate::version::{Version, runs};

pub enum Role<'a> {
    /// It may be the answer to this module.
    Answer(&'a str, Signs),
    /// It has the name that all answers share. `assignment` is what its place calls it.
    Shared { says: Says<'a>, assignment: Option<String>, by_text: Option<&'a str> },
    /// It says nothing, so it is an answer only if the student has no other source file.
    NoClue,
    /// It is no answer: a script, a file of the course's, or the answer to something else.
    Stray,
}

/// What a file's name and text say of it as an answer to one exercise.
#[derive(Clone, Default)]
pub struct Signs {
    pub clue: Clue,
    /// The 2 of `kfae-2` or `kfae_v2`.
    pub copy: Vec<u64>,
    /// Whether its name is the usual one, letter for letter.
    pub is_exact: bool,
    pub defines_a_function: bool,
    pub is_untouched: bool,
    /// Whether it may belong to another assignment.
    pub is_doubtful: bool,
}

pub struct SourceFile<'a> {
    recogniser: &'a Recogniser,
    pub name: SourceName<'a>,
    /// `None` if it cannot be read.
    bytes: Option<&'a [u8]>,
    text: Text,
}

impl<'a> SourceFile<'a> {
    pub fn new(recogniser: &'a Recogniser, name: SourceName<'a>, bytes: Option<&'a [u8]>) -> Self {
        let text = bytes.map(|bytes| name.language.read(bytes)).unwrap_or_default();
        SourceFile { recogniser, name, bytes, text }
    }

    pub fn role(&self, around: &Surroundings, owner: &OwnNames) -> Role<'a> {
        let SourceName { stem, language } = self.name;
        let is_owners = owner.is_called(stem);
        let Some(shared) = language.habits().shared_name else { return self.named_role(is_owners) };
        if around.is_among_tests() || !self.name.is_shared() && !self.text.is_marked {
            return if is_owners { Role::NoClue } else { Role::Stray };
        }
        let is_familiar = |word: &str| {
            let is_package = || self.text.imports.iter().any(|it| it == word);
            word.eq_ignore_ascii_case(shared) || owner.has_word(word) || is_package()
        };
        let label = |name: &str| Label::of(name, &self.recogniser.modules, is_familiar);
        let by_text = self.by_text();
        let (says, assignment) = around.says(&Subject { stem, by_text, label: &label });
        Role::Shared { says, assignment, by_text }
    }

    /// That of a file that the instructor takes for an answer, or that is checked by itself.
    pub fn chosen_role(&self, around: &Surroundings) -> Role<'a> {
        match self.role(around, &OwnNames::of([self.name.stem])) {
            Role::Shared { says, assignment, by_text } => match (says, by_text) {
                (Says::Surely(module) | Says::Probably(module) | Says::Perhaps(module), _)
                | (_, Some(module)) => {
                    Role::Shared { says: Says::Surely(module), assignment, by_text }
                }
                _ => Role::Shared { says: Says::Nothing, assignment: None, by_text },
            },
            role => role,
        }
    }

    /// Where answers are named after their exercises.
    fn named_role(&self, is_owners: bool) -> Role<'a> {
        let (stem, by_text) = (self.name.stem, self.by_text());
        // The text outweighs a name that only mentions another exercise.
        let holds = |(named, clue, _): &(&str, Clue, _)| {
            *clue == Clue::Name || by_text.is_none_or(|other| other == *named)
        };
        let is_usual = is_owners || self.recogniser.is_first(self.name.language);
        let (module, clue, copy) = match (self.recogniser.by_name(stem).filter(holds), by_text) {
            (Some(named), _) => named,
            (None, Some(module)) => (module, Clue::Content, Version::of(stem).numbers),
            (None, None) => return if is_usual { Role::NoClue } else { Role::Stray },
        };
        let signs = Signs { copy, ..self.signs(module, clue) };
        let is_anothers = self.imports(stem) && !self.imports(module);
        // Any script may mention the exercise, or have a function of that name.
        let is_more_than_a_script = || match (self.bytes, clue) {
            (None, _) => false,
            (_, Clue::Content) if !self.imports(module) => self.constructors(module) > 1,
            _ => signs.defines_a_function,
        };
        match clue == Clue::Name || !is_anothers && (is_usual || is_more_than_a_script()) {
            true => Role::Answer(module, signs),
            false => Role::Stray,
        }
    }

    /// With no module, for a file that may answer any.
    pub fn shared_signs(&self, module: Option<&str>, clue: Clue) -> Signs {
        let stem = self.name.stem;
        let clue = if self.name.is_shared() { clue } else { clue.min(Clue::PartOfName) };
        let mut signs = module.map(|module| self.signs(module, clue)).unwrap_or_default();
        // The course's own template differs from the skeleton, but has no more in it.
        signs.is_untouched |= module.zip(self.bytes).is_some_and(|(module, bytes)| {
            let constructors = self.name.language.coverage(module, bytes);
            signs.defines_a_function && constructors.found == 0 && constructors.of > 0
        });
        // After seven clashes Canvas adds a UUID in place of a number.
        let is_uuid = runs(stem).concat().len() >= 32 && stem.matches('-').count() == 5;
        Signs { copy: if is_uuid { vec![u64::MAX] } else { Version::of(stem).numbers }, ..signs }
    }

    /// Whether it names every constructor of the exercise's programs.
    pub fn fits_wholly(&self, module: &str) -> bool {
        self.bytes.is_some_and(|bytes| self.name.language.coverage(module, bytes).is_whole())
    }

    fn signs(&self, module: &str, clue: Clue) -> Signs {
        let evidence = self.text.evidence.iter().find(|it| it.module == module);
        let (SourceName { stem, language }, is_unread) = (self.name, self.bytes.is_none());
        let name = format!("{stem}{}", language.ending());
        Signs {
            clue,
            is_exact: language.usual_path(module).is_some_and(|it| file_name(&it) == name),
            // One that cannot be read may well do so.
            defines_a_function: is_unread || evidence.is_some_and(|it| it.functions.found > 0),
            is_untouched: evidence.is_some_and(|it| it.is_skeleton),
            ..Signs::default()
        }
    }

    /// The one module that the text speaks for.
    fn by_text(&self) -> Option<&'a str> {
        let all = || self.text.evidence.iter();
        let imported = || all().filter(|it| self.imports(&it.module));
        let is_whole = |it: &&Evidence| it.functions.is_whole();
        // An answer to `fae-cps` has the one function of `kfae` too.
        let most = all().filter(is_whole).map(|it| it.functions.of).max();
        let fullest = || all().filter(is_whole).filter(|it| Some(it.functions.of) == most);
        let by_constructors = || {
            let whole: Vec<_> = fullest().filter(|it| self.fits_wholly(&it.module)).collect();
            let most = fullest().map(|it| self.constructors(&it.module)).max();
            only(whole.into_iter().filter(|it| Some(self.constructors(&it.module)) == most))
        };
        let found = only(imported()).or_else(|| only(imported().filter(is_whole)));
        let found = found.or_else(|| only(fullest())).or_else(by_constructors)?;
        self.recogniser.modules.iter().map(String::as_str).find(|it| *it == found.module)
    }

    fn imports(&self, module: &str) -> bool {
        self.text.imports.contains(&letters(module))
    }

    fn constructors(&self, module: &str) -> usize {
        self.bytes.map_or(0, |bytes| self.name.language.coverage(module, bytes).found)
    }
}

pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

impl Recogniser {
    /// The module that a file answers, if anything says. `folders` hold it, outermost first. Its
    /// name need not have a known ending.
    pub fn exercise_of(&self, folders: &[String], name: &str, bytes: &[u8]) -> Option<String> {
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let any = self.languages.iter().map(|language| SourceName { stem, language: &**language });
        let names = self.source(name).map_or_else(|| any.collect(), |known| vec![known]);
        let folders = Surroundings::of_path(folders);
        let module = |name| match SourceFile::new(self, name, Some(bytes)).chosen_role(&folders) {
            Role::Answer(module, _) | Role::Shared { says: Says::Surely(module), .. } => {
                Some(module)
            }
            _ => None,
        };
        names.into_iter().find_map(module).map(str::to_owned)
    }
}
