//! The exercises and languages that there are, and what the names of files and folders say.

use crate::language::{Habits, Language};
use crate::names::{strip_ending, words};
use crate::tree::Entry;
use crate::version::{Version, runs};

/// Where a project keeps its sources, if it has a folder for them.
pub(crate) const SOURCE_FOLDER: &str = "src";
/// Where a workspace keeps the library that answers are built with.
const KIT_FOLDER: &str = "kit";

/// The exercises and the languages that there are.
pub struct Recogniser {
    /// Each exercise's usual file name, without its ending. All must be here, graded or not, so
    /// that none's file is taken for another's.
    pub modules: Vec<String>,
    /// The file that marks a workspace in any language.
    pub workspace_file: &'static str,
    /// Those that the course does not take too. In all but the first, a file may well be a mere
    /// script, so it must show that it is an answer.
    pub languages: Vec<Box<dyn Language>>,
}

/// How a file was recognised, from the weakest clue to the strongest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Clue {
    /// `main`, by what it imports or defines.
    #[default]
    Content,
    /// `ada_kfae`, `kfae_old`
    PartOfName,
    /// `kfae`, `KFAE (1)`, `kfae-2`
    Name,
}

/// A source file's name, taken apart.
#[derive(Clone, Copy)]
pub(crate) struct SourceName<'a> {
    pub stem: &'a str,
    pub language: &'a dyn Language,
}

impl SourceName<'_> {
    /// Whether it has the name that all answers in its language share: `ada_Implementation (1)`.
    pub fn is_shared(&self) -> bool {
        let shared = self.language.habits().shared_name;
        shared.is_some_and(|shared| runs(self.stem).contains(&shared.to_lowercase()))
    }
}

impl Recogniser {
    /// The module that `stem` mentions, how plainly, and which copy it is.
    pub(crate) fn by_name<'a>(&'a self, stem: &str) -> Option<(&'a str, Clue, Vec<u64>)> {
        let name = words(stem);
        let mention = |module: &'a String| {
            let wanted = words(module);
            let at = name.windows(wanted.len()).position(|part| part == wanted)?;
            Some((module.as_str(), at, &name[at + wanted.len()..]))
        };
        // `cps_exceptions` mentions `exceptions` too.
        let (module, at, rest) =
            self.modules.iter().filter_map(mention).max_by_key(|it| it.0.len())?;
        let is_copy_mark = |word: &String| word == "copy" || word.parse::<u64>().is_ok();
        // After seven clashes Canvas adds a UUID in place of a number.
        let is_uuid =
            rest.concat().len() == 32 && rest.concat().bytes().all(|b| b.is_ascii_hexdigit());
        let copy = Version::of(&rest.join(" ")).numbers;
        Some(match at {
            0 if is_uuid => (module, Clue::Name, vec![u64::MAX]),
            0 if rest.iter().all(is_copy_mark) => (module, Clue::Name, copy),
            _ => (module, Clue::PartOfName, copy),
        })
    }

    /// The `ada` of `ada_kfae`, `kfae-ada` or `ada - kfae`.
    pub(crate) fn without_exercise<'a>(&self, stem: &'a str) -> Option<&'a str> {
        const SEPARATORS: [char; 4] = ['_', '-', ' ', '.'];
        let mut shared = self.habits().filter_map(|it| Some(it.shared_name?.to_lowercase()));
        let module = self.by_name(stem).map(|(module, ..)| module.to_owned());
        let module = module.or_else(|| shared.find(|name| words(stem).contains(name)))?;
        let plain = stem.to_ascii_lowercase().replace(SEPARATORS, "_");
        let before = plain.strip_suffix(&format!("_{module}")).map(|rest| &stem[..rest.len()]);
        let after = plain.strip_prefix(&format!("{module}_")).map(|_| &stem[module.len() + 1..]);
        let name = before.or(after)?.trim_matches(['_', '-', ' ']);
        // `kfae (1)` is a copy of `kfae`, and names nobody.
        Some(name).filter(|name| !name.is_empty() && !name.starts_with('('))
    }

    /// `None` if it is no source file's name. Notepad may have added `.txt`.
    pub(crate) fn source<'a>(&'a self, name: &'a str) -> Option<SourceName<'a>> {
        let name = strip_ending(name, ".txt").unwrap_or(name);
        self.languages.iter().find_map(|language| {
            Some(SourceName { stem: strip_ending(name, language.ending())?, language: &**language })
        })
    }

    pub(crate) fn source_stem<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        Some(self.source(name)?.stem)
    }

    /// Of source files, in every language that the course takes.
    pub(crate) fn endings(&self) -> Vec<&str> {
        let taken = self.languages.iter().filter(|language| {
            self.modules.iter().any(|module| language.refusal(module).is_none())
        });
        taken.map(|language| language.ending()).collect()
    }

    pub(crate) fn language(&self, ending: &str) -> Option<&dyn Language> {
        self.languages.iter().map(|it| &**it).find(|language| language.ending() == ending)
    }

    pub(crate) fn is_first(&self, language: &dyn Language) -> bool {
        self.languages.first().is_some_and(|first| first.ending() == language.ending())
    }

    /// Whether a source file's name alone gives reason to read it.
    pub(crate) fn is_promising(&self, name: SourceName) -> bool {
        let is_usual = self.is_first(name.language) && name.language.habits().shared_name.is_none();
        is_usual || name.is_shared() || self.by_name(name.stem).is_some()
    }

    pub(crate) fn is_workspace(&self, entries: &[Entry]) -> bool {
        let has_manifest = self.habits().any(|it| it.manifests.iter().any(|it| has(entries, it)));
        let marks = [has(entries, self.workspace_file), has_manifest, has(entries, SOURCE_FOLDER)];
        marks.into_iter().filter(|&is_there| is_there).count() > 1
    }

    /// The kit has files that are named after the exercises. It is known by its other files,
    /// since it may have been moved.
    pub(crate) fn is_library(&self, entries: &[Entry]) -> bool {
        let mut libraries = self.habits().flat_map(|habits| habits.libraries);
        !has(entries, self.workspace_file)
            && libraries.any(|names| names.iter().all(|name| has(entries, name)))
    }

    /// The folders among `entries` that belong to the build or the course, going by the others.
    pub(crate) fn tools_folders(&self, entries: &[Entry]) -> Vec<&'static str> {
        let built = self.habits().filter(|it| it.manifests.iter().any(|it| has(entries, it)));
        let is_answer = |entry: &Entry| {
            self.source_stem(&entry.name).is_some_and(|stem| self.by_name(stem).is_some())
        };
        let has_kit = self.is_workspace(entries) || entries.iter().any(is_answer);
        built
            .flat_map(|it| it.beside_manifest)
            .copied()
            .chain(has_kit.then_some(KIT_FOLDER))
            .collect()
    }

    /// Build output, an editor's history, or a path that climbs out of its archive.
    pub(crate) fn is_skipped(&self, entry: &Entry) -> bool {
        let mut output = self.habits().flat_map(|habits| habits.build_output);
        entry.name.starts_with('.') || output.any(|name| name.eq_ignore_ascii_case(&entry.name))
    }

    fn habits(&self) -> impl Iterator<Item = &Habits> {
        self.languages.iter().map(|language| language.habits())
    }
}

fn has(entries: &[Entry], name: &str) -> bool {
    entries.iter().any(|entry| entry.name == name)
}
