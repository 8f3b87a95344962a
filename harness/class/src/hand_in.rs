//! What one student handed in: a file for each exercise, or why there is none.

use std::collections::BTreeMap;

use crate::choice::{Choice, Chosen};

/// How many paths a sentence lists.
const MOST_LISTED: usize = 5;

pub struct HandIn {
    /// By module.
    pub(crate) choices: BTreeMap<String, Choice>,
    /// The student's only source file, if it gave no clue.
    pub(crate) lone: Option<Choice>,
    /// Of source files, in every language.
    pub(crate) endings: Vec<String>,
    /// Every file that was seen.
    pub(crate) seen: Vec<String>,
    /// What could not be read, or was not searched.
    pub(crate) troubles: Vec<String>,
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
    pub fn alternatives(&self, modules: &[String]) -> Vec<(&[Chosen], &[String])> {
        let choices = self.choices(modules);
        choices
            .map(|(_, it)| it.map(|it| (&*it.alternatives, &*it.doubts)).unwrap_or_default())
            .collect()
    }

    /// Each choice that was made for `modules`, and whatever could not be read.
    pub fn notes(&self, modules: &[String]) -> Vec<String> {
        let mut notes = Vec::new();
        for (module, choice) in self.choices(modules) {
            let Some(Choice { file, others, doubts, .. }) = choice else { continue };
            let usual = self.usual_names(module);
            notes.extend(match (file, &others[..]) {
                (Err(_), []) => None,
                (Err(_), _) => {
                    Some(format!("did not grade {} in place of the latest work", list(others)))
                }
                (Ok(file), [])
                    if usual.iter().any(|it| file.path.rsplit('/').next() == Some(it)) =>
                {
                    None
                }
                (Ok(file), []) => Some(format!("graded {} as {}", file.path, usual.join(" or "))),
                (Ok(file), _) => Some(format!("graded {}, and not {}", file.path, list(others))),
            });
            notes.extend(doubts.iter().cloned());
        }
        notes.extend(self.troubles.iter().take(MOST_LISTED).cloned());
        notes
    }

    /// The module and the path of every file that might be graded.
    pub(crate) fn answers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.choices.iter().flat_map(|(module, Choice { file, others, .. })| {
            file.iter().map(|file| &file.path).chain(others).map(|path| (&**module, &**path))
        })
    }

    fn choices<'a>(&self, all: &'a [String]) -> impl Iterator<Item = (&'a str, Option<&Choice>)> {
        let lone = self.lone.as_ref().filter(|_| all.len() == 1);
        all.iter().map(move |module| (module.as_str(), self.choices.get(module).or(lone)))
    }

    fn usual_names(&self, module: &str) -> Vec<String> {
        self.endings.iter().map(|ending| format!("{module}{ending}")).collect()
    }

    fn file<'a>(&self, module: &str, choice: Option<&'a Choice>) -> Result<&'a Chosen, Absence> {
        let usual = self.usual_names(module).join(" or ");
        let unreadable = |why: &String| Absence::Unreadable(format!("no {usual} was read: {why}"));
        let missing = |rest: &str| Absence::Missing(format!("there is no {usual}, {rest}"));
        match (choice, self.troubles.first(), &self.seen[..]) {
            (Some(choice), ..) => choice.file.as_ref().map_err(unreadable),
            (None, Some(trouble), _) => Err(unreadable(trouble)),
            (None, None, []) => Err(missing("nor any other file")),
            (None, None, seen) => Err(missing(&format!("only {}", list(seen)))),
        }
    }
}

fn list(paths: &[String]) -> String {
    let shown = paths[..paths.len().min(MOST_LISTED)].join(", ");
    match paths.len().saturating_sub(MOST_LISTED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
