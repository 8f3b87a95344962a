//! Which exercise a file answers, going by its name and by its text. Only this file decides that.

use crate::language::{Evidence, Language};
use crate::names::{only, strip_ending, words};
use crate::tree::Entry;
use crate::version::Version;

/// The exercises and the languages that there are.
pub struct Recogniser {
    /// Each exercise's usual file name, without its ending. All must be here, graded or not, so
    /// that none's file is taken for another's.
    pub modules: Vec<String>,
    /// The file that marks a workspace in any language.
    pub workspace_file: &'static str,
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

/// What a file's name and text say of it as an answer to one exercise.
#[derive(Default)]
pub(crate) struct Signs {
    pub clue: Clue,
    /// The 2 of `kfae-2` or `kfae_v2`.
    pub copy: Vec<u64>,
    /// Whether its name is the exercise's, letter for letter.
    pub is_exact: bool,
    pub defines_a_function: bool,
    pub is_untouched: bool,
}

/// A source file's name, taken apart.
#[derive(Clone, Copy)]
pub(crate) struct SourceName<'a> {
    pub stem: &'a str,
    pub language: &'a dyn Language,
}

impl Recogniser {
    /// The module that a file answers, if anything says. Its name need not have a known ending.
    pub fn exercise_of(&self, name: &str, bytes: &[u8]) -> Option<&str> {
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let any = self.languages.iter().map(|language| SourceName { stem, language: &**language });
        let mut names =
            self.source(name).map_or_else(|| any.collect(), |known| vec![known]).into_iter();
        names.find_map(|name| Some(self.recognise(name, Some(bytes))?.0))
    }

    /// `bytes` is `None` for a file that cannot be read.
    pub(crate) fn recognise(
        &self,
        name: SourceName,
        bytes: Option<&[u8]>,
    ) -> Option<(&str, Signs)> {
        let evidence = bytes.map(|bytes| name.language.read(bytes)).unwrap_or_default();
        let tests: [fn(&&Evidence) -> bool; 3] =
            [|it| it.imports, |it| it.imports && it.defines_all, |it| it.defines_all];
        let by_text = tests.into_iter().find_map(|test| only(evidence.iter().filter(test)));
        let by_text = by_text.and_then(|found| self.modules.iter().find(|it| **it == found.module));
        // The text outweighs a name that only mentions another exercise.
        let holds = |(named, clue, _): &(&str, Clue, _)| {
            *clue == Clue::Name || by_text.is_none_or(|other| other == named)
        };
        let (module, clue, copy) = match self.by_name(name.stem).filter(holds) {
            Some(named) => named,
            None => (by_text?.as_str(), Clue::Content, Version::of(name.stem).numbers),
        };
        let evidence = evidence.iter().find(|it| it.module == module);
        let signs = Signs {
            clue,
            copy,
            is_exact: name.stem == module,
            // One that cannot be read may well do so.
            defines_a_function: bytes.is_none() || evidence.is_some_and(|it| it.defines_any),
            is_untouched: evidence.is_some_and(|it| it.is_skeleton),
        };
        Some((module, signs))
    }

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
        let module = self.by_name(stem)?.0;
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

    /// Of source files, in every language.
    pub(crate) fn endings(&self) -> Vec<String> {
        self.languages.iter().map(|language| language.ending().to_owned()).collect()
    }

    pub(crate) fn is_source_folder(&self, name: &str) -> bool {
        self.languages.iter().any(|language| language.source_folder() == name)
    }

    pub(crate) fn is_workspace(&self, entries: &[Entry]) -> bool {
        let is_mark = |name: &str| {
            name == self.workspace_file || self.languages.iter().any(|it| it.is_manifest(name))
        };
        entries.iter().any(|entry| is_mark(&entry.name))
            && entries.iter().any(|entry| self.is_source_folder(&entry.name))
    }

    pub(crate) fn is_kit(&self, entries: &[Entry]) -> bool {
        let names: Vec<_> = entries.iter().map(|entry| &*entry.name).collect();
        self.languages.iter().any(|language| language.is_kit(&names))
    }

    /// Build output, an editor's history, or a path that climbs out of its archive.
    pub(crate) fn is_skipped(&self, entry: &Entry) -> bool {
        entry.name.starts_with('.')
            || self.languages.iter().any(|it| it.is_build_output(&entry.name))
    }
}
