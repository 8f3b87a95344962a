//! What one student handed in: a file for each exercise, or why there is none.

use std::collections::BTreeMap;

use crate::choice::{Choice, Chosen};
use crate::names::{MOST_PATHS, list_paths};
use crate::recogniser::Recogniser;
use crate::role::file_name;

pub struct HandIn {
    /// By module.
    pub(crate) choices: BTreeMap<String, Choice>,
    /// The student's only answer, if nothing says what it answers, and its language's ending.
    pub(crate) lone: Option<(Choice, String)>,
    /// By module, the paths of files that may be another assignment's, where there is no work.
    pub(crate) passed_over: BTreeMap<String, Vec<String>>,
    /// By module, why an answer in some language was not taken, in a sentence.
    pub(crate) refused: BTreeMap<String, String>,
    pub(crate) usual: Vec<Usual>,
    /// Of the language in which the student seems to work.
    pub(crate) ending: Option<String>,
    /// Those that the student's folders name, where all answers share a name.
    pub(crate) assignments: Vec<String>,
    /// Every file that was seen.
    pub(crate) seen: Vec<String>,
    /// What could not be read, or was not searched.
    pub(crate) troubles: Vec<String>,
}

/// What the answer to an exercise is called in a language.
pub(crate) struct Usual {
    module: String,
    ending: String,
    name: String,
    is_shared: bool,
    is_taken: bool,
}

/// Why there is no file for an exercise, in a sentence for the student.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Absence {
    Missing(String),
    /// It may be in something that could not be read.
    Unreadable(String),
}

impl HandIn {
    /// The modules for which there is a file, and whether that differs from the skeleton.
    pub fn modules(&self) -> impl Iterator<Item = (&str, bool)> {
        self.choices.iter().map(|(module, choice)| (module.as_str(), choice.is_edited))
    }

    /// The file to grade for each of `modules`.
    ///
    /// If there is one module and one source file, that file is taken even with no clue.
    pub fn files(&self, modules: &[String]) -> Vec<Result<&Chosen, Absence>> {
        let file = |(module, choice)| self.file(module, choice);
        self.choices(modules).map(file).collect()
    }

    /// For each of `modules`, a few other files that might have been graded, and what is in doubt
    /// whatever they score.
    pub fn alternatives(&self, modules: &[String]) -> Vec<(&[Chosen], Vec<String>)> {
        let each = self.choices(modules).map(|(module, choice)| {
            (choice.map_or(&[][..], |it| &it.alternatives), self.doubts(module, choice))
        });
        each.collect()
    }

    /// Each choice that was made for `modules`, and whatever could not be read.
    pub fn notes(&self, modules: &[String]) -> Vec<String> {
        let mut notes = Vec::new();
        for (module, choice) in self.choices(modules) {
            notes.extend(choice.and_then(|Choice { file, others, .. }| {
                match (file, &others[..]) {
                    (Err(_), []) => None,
                    (Err(_), _) => Some(format!(
                        "did not grade {} in place of the latest work",
                        list_paths(others)
                    )),
                    (Ok(Chosen { path, .. }), []) => {
                        let lower = path.to_lowercase();
                        let is_its =
                            |ending: &str| lower.trim_end_matches(".txt").ends_with(ending);
                        let usual =
                            self.usual(module, is_its).filter(|it| it.name != file_name(path))?;
                        Some(format!("graded {path} as {}", usual.name))
                    }
                    (Ok(file), _) => {
                        Some(format!("graded {}, and not {}", file.path, list_paths(others)))
                    }
                }
            }));
            notes.extend(self.doubts(module, choice));
            notes.extend(choice.and(self.refused.get(module)).cloned());
        }
        notes.extend(self.troubles.iter().take(MOST_PATHS).cloned());
        notes
    }

    /// The module and the path of every file that might be graded.
    pub(crate) fn answers(&self) -> impl Iterator<Item = (&str, &str)> {
        let choices = self.choices.iter().map(|(module, choice)| (&**module, choice));
        let lone = self.lone.iter().filter(|_| self.choices.is_empty()).map(|it| ("", &it.0));
        let paths = choices.chain(lone).flat_map(|(module, Choice { file, others, .. })| {
            file.iter().map(|file| &file.path).chain(others).map(move |path| (module, &**path))
        });
        let passed_over = self.passed_over.iter();
        paths.chain(
            passed_over.flat_map(|(module, paths)| paths.iter().map(|it| (&**module, &**it))),
        )
    }

    fn choices<'a>(&self, all: &'a [String]) -> impl Iterator<Item = (&'a str, Option<&Choice>)> {
        all.iter().map(move |module| {
            let lone = self.lone.as_ref().filter(|(_, ending)| {
                let usual =
                    self.usual.iter().find(|it| it.module == *module && it.ending == *ending);
                all.len() == 1 && usual.is_some_and(|it| it.is_taken)
            });
            (module.as_str(), self.choices.get(module).or(lone.map(|(choice, _)| choice)))
        })
    }

    fn doubts(&self, module: &str, choice: Option<&Choice>) -> Vec<String> {
        let passed_over = self.passed_over.get(module).map(|paths| {
            format!(
                "did not grade {}, which may be another assignment's; if it is the answer, \
                 name its folder {}",
                list_paths(paths),
                module.replace('_', "-"),
            )
        });
        choice.iter().flat_map(|choice| &choice.doubts).cloned().chain(passed_over).collect()
    }

    /// In a language that the course takes: one whose ending `is_wanted`, or else the first.
    fn usual(&self, module: &str, is_wanted: impl Fn(&str) -> bool) -> Option<&Usual> {
        let taken = || self.usual.iter().filter(|it| it.module == module && it.is_taken);
        taken().find(|it| is_wanted(&it.ending)).or(taken().next())
    }

    fn file<'a>(&self, module: &str, choice: Option<&'a Choice>) -> Result<&'a Chosen, Absence> {
        let usual = self.usual(module, |ending| Some(ending) == self.ending.as_deref());
        let (exercise, is_shared) =
            (module.replace('_', "-"), usual.is_some_and(|it| it.is_shared));
        let usual = match usual {
            Some(usual) if is_shared => format!("{} for {exercise}", usual.name),
            Some(usual) => usual.name.clone(),
            None => format!("answer to {exercise}"),
        };
        let unreadable = |why: &String| Absence::Unreadable(format!("no {usual} was read: {why}"));
        let missing = |rest: String| Err(Absence::Missing(format!("there is no {usual}, {rest}")));
        match (choice, self.troubles.first(), self.refused.get(module)) {
            (Some(choice), ..) => choice.file.as_ref().map_err(unreadable),
            (None, Some(trouble), _) => Err(unreadable(trouble)),
            (None, None, Some(refusal)) => missing(format!("and {refusal}")),
            _ if self.seen.is_empty() => missing("nor any other file".to_owned()),
            _ if is_shared && !self.assignments.is_empty() => {
                missing(format!("only for {}", list_paths(&self.assignments)))
            }
            _ => missing(format!("only {}", list_paths(&self.seen))),
        }
    }
}

impl Usual {
    pub fn all(recogniser: &Recogniser) -> Vec<Usual> {
        let each = recogniser.languages.iter().flat_map(|language| {
            recogniser.modules.iter().filter_map(move |module| {
                Some(Usual {
                    name: file_name(&language.usual_path(module)?).to_owned(),
                    module: module.clone(),
                    ending: language.ending().to_owned(),
                    is_shared: language.habits().shared_name.is_some(),
                    is_taken: language.refusal(module).is_none(),
                })
            })
        });
        each.collect()
    }
}
