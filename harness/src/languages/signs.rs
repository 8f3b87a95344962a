//! How answers are known among the files that a student hands in, in any language.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use reductio_class::{Coverage, Evidence, Text, letters};

pub use reductio_class::Habits;

use super::Language;
use crate::exercise::Exercise;

/// What a language says of its answers. The rest follows from its skeletons and its words.
pub struct Signs {
    /// The words that may stand before a function's name where it is defined.
    pub defines: &'static [&'static str],
    /// The words that may stand before the name of an exercise's part of the kit.
    pub imports: &'static [&'static str],
    /// Where all answers share a name, an answer under another has one of these pairs of words.
    pub marks: &'static [[&'static str; 2]],
    /// What stands before the project's name, in quotes, in a manifest.
    pub project_name: Option<&'static str>,
    pub files: Habits,
}

impl Signs {
    pub const NONE: Signs =
        Signs { defines: &[], imports: &[], marks: &[], project_name: None, files: Habits::NONE };
}

/// One language's answers to a course's exercises.
pub struct Answers {
    language: &'static dyn Language,
    /// The course's language, if it allows only one.
    only: Option<&'static dyn Language>,
    /// Each with the words of its skeleton, which is made only when a file may be it.
    exercises: Vec<(Arc<Exercise>, OnceLock<Vec<String>>)>,
}

impl Answers {
    pub fn new(
        language: &'static dyn Language,
        only: Option<&'static dyn Language>,
        exercises: &[Arc<Exercise>],
    ) -> Answers {
        let exercises = exercises.iter().map(|it| (it.clone(), OnceLock::new())).collect();
        Answers { language, only, exercises }
    }

    fn exercise(&self, module: &str) -> Option<&Exercise> {
        self.exercises.iter().map(|(exercise, _)| &**exercise).find(|it| it.module() == module)
    }

    /// A file that cannot be decoded or lexed must be recognised too, if roughly.
    fn words(&self, source: &[u8]) -> Vec<String> {
        let text = match reductio_text::decode(source, reductio_text::Syntax::Answer) {
            Ok(text) => text.content,
            Err(_) => String::from_utf8_lossy(source).into_owned(),
        };
        let lex = |text: &str| {
            let words = self.language.words(text).ok()?;
            Some(words.into_iter().map(|word| word.text).collect_vec())
        };
        let split = |line: &str| {
            let pieces = line.split(|c: char| !c.is_alphanumeric() && c != '_');
            pieces.filter(|piece| !piece.is_empty()).map(str::to_owned).collect()
        };
        let by_line = |line| lex(line).unwrap_or_else(|| split(line));
        lex(&text).unwrap_or_else(|| text.lines().flat_map(by_line).collect())
    }
}

impl reductio_class::Language for Answers {
    fn ending(&self) -> &str {
        self.language.ending()
    }

    fn habits(&self) -> &Habits {
        &self.language.signs().files
    }

    fn usual_path(&self, module: &str) -> Option<String> {
        let exercise = self.exercise(module).filter(|it| self.language.has(it))?;
        Some(self.language.source_path(exercise))
    }

    fn refusal(&self, module: &str) -> Option<String> {
        super::refusal_in_course(self.language, self.only, self.exercise(module)?)
    }

    fn read(&self, source: &[u8]) -> Text {
        let (signs, words) = (self.language.signs(), self.words(source));
        let after = |leaders: &[&str]| -> Vec<String> {
            let pairs = words.windows(2).filter(|pair| leaders.contains(&&*pair[0]));
            pairs.map(|pair| letters(&pair[1])).unique().collect()
        };
        let defined = after(signs.defines);
        let evidence = |(exercise, skeleton): &(Arc<Exercise>, OnceLock<_>)| {
            let functions = coverage(exercise.functions.iter(), &defined);
            let make = || self.words(self.language.skeleton(exercise).as_bytes());
            let is_skeleton = functions.found > 0 && words == *skeleton.get_or_init(make);
            Evidence { module: exercise.module(), functions, is_skeleton }
        };
        // A kit's module may be called `Kfae_kit`.
        let imports = after(signs.imports).into_iter();
        let imports = imports.flat_map(|it| [it.trim_end_matches("kit").to_owned(), it]);
        let offered = self.exercises.iter().filter(|(exercise, _)| self.language.has(exercise));
        Text {
            imports: imports.collect(),
            is_marked: words.windows(2).any(|pair| signs.marks.iter().any(|mark| pair == mark)),
            evidence: offered.map(evidence).collect(),
        }
    }

    fn coverage(&self, module: &str, source: &[u8]) -> Coverage {
        let Some(rules) = self.exercise(module).and_then(Exercise::definition) else {
            return Coverage::default();
        };
        let named = self.words(source).into_iter().filter(|it| !it.starts_with(char::is_lowercase));
        let constructors = rules.syntax.constructors.iter();
        let constructors = constructors.filter(|it| it.sort == rules.program_sort());
        coverage(constructors.map(|it| &it.name), &named.map(|it| letters(&it)).collect_vec())
    }

    fn project_name(&self, manifest: &[u8]) -> Option<String> {
        let key = self.language.signs().project_name?.replace(' ', "");
        let name = |line: &str| {
            let (before, rest) = line.split_once('"')?;
            let before = before.replace(char::is_whitespace, "");
            let is_key =
                matches!(before.strip_suffix(&key)?.chars().last(), None | Some('(' | ','));
            Some(rest.split_once('"').filter(|_| is_key)?.0.to_owned())
        };
        String::from_utf8_lossy(manifest).lines().filter_map(name).exactly_one().ok()
    }
}

fn coverage<'a>(names: impl Iterator<Item = &'a String>, words: &[String]) -> Coverage {
    let names = names.map(|name| letters(name)).collect_vec();
    Coverage { found: names.iter().filter(|name| words.contains(name)).count(), of: names.len() }
}
