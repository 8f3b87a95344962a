//! The languages in which students answer. Each has a folder, and nothing outside it knows that
//! language's files, tools or speed. The files beside the folders serve them all.

mod compiler;
mod kits;
mod linker;
mod ocaml;
mod outline;
mod python;
pub mod rust;
mod scala;
mod setup;
mod signs;
mod source;
mod submission;
mod tool;
mod toolchain;
mod words;

use std::sync::Arc;

use anyhow::{Result, anyhow};

pub use compiler::{BuildOptions, Built, Compiler, Confinement};
pub use outline::{Layout, rule_line};
pub use setup::Setup;
pub use signs::{Answers, Habits, Signs};
pub use submission::Submission;
pub use toolchain::Toolchain;
pub use words::{Forbidden, Word};

use crate::common::files::Files;
use crate::common::source::unknown;
use crate::exercise::Exercise;
use crate::worker::Limits;

/// The first is the default, and the one in which the shipped solutions are written.
pub const ALL: &[&dyn Language] = &[&rust::Rust, &scala::Scala, &ocaml::Ocaml, &python::Python];

/// With no name, the default.
pub fn find(name: Option<&str>) -> Result<&'static dyn Language> {
    let is_named =
        |it: &&dyn Language| name.is_none_or(|name| name.eq_ignore_ascii_case(it.name()));
    ALL.iter().copied().find(is_named).ok_or_else(|| {
        anyhow!(unknown("language", name.unwrap_or_default(), ALL.iter().map(|it| it.name())))
    })
}

/// The language that a file's name says. Notepad may have added `.txt`.
pub fn of_file(name: &str) -> Option<&'static dyn Language> {
    let name = name.to_ascii_lowercase();
    ALL.iter().copied().find(|it| name.trim_end_matches(".txt").ends_with(it.ending()))
}

/// Why `exercise` cannot be answered in `language`, if it cannot.
pub fn refusal(language: &dyn Language, exercise: &Exercise) -> Option<String> {
    (!language.has(exercise)).then(|| {
        let others = ALL.iter().filter(|it| it.has(exercise)).map(|it| it.title());
        let others = others.collect::<Vec<_>>().join(" or ");
        format!(
            "{} can be answered only in {others}, and not in {}",
            exercise.name,
            language.title()
        )
    })
}

/// The same, in a course that may allow `only` one language.
fn refusal_in_course(
    language: &'static dyn Language,
    only: Option<&'static dyn Language>,
    exercise: &Exercise,
) -> Option<String> {
    match only.filter(|only| *only != language) {
        Some(only) => Some(format!(
            "this course is answered in {}, and not in {}",
            only.title(),
            language.title()
        )),
        None => refusal(language, exercise),
    }
}

pub trait Language: Sync {
    /// As `--language` takes it.
    fn name(&self) -> &'static str;

    /// As a sentence has it.
    fn title(&self) -> &'static str;

    /// Of a source file's name, with the dot.
    fn ending(&self) -> &'static str;

    /// Whether the exercise is offered. The other methods are given only those that are.
    fn has(&self, exercise: &Exercise) -> bool {
        exercise.definition().is_some()
    }

    /// Of the student's file.
    fn file_name(&self, exercise: &Exercise) -> String;

    /// Where a workspace keeps that file, with `/` between the parts.
    fn source_path(&self, exercise: &Exercise) -> String;

    /// Every keyword and name of `text` in order, or the offset at which lexing failed.
    fn words(&self, text: &str) -> Result<Vec<Word>, usize>;

    /// Whether code with these words could remember one case in the next, if one worker ran both.
    fn may_keep_state(&self, text: &str, words: &[Word]) -> bool;

    fn skeleton(&self, exercise: &Exercise) -> String;

    fn handout(&self, exercise: &Exercise) -> String;

    /// What a workspace has besides skeletons, handouts, cases and settings. `table` lists the
    /// exercises, for its README.
    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files;

    /// How answers are known among the files that a student hands in.
    fn signs(&self) -> &'static Signs;

    fn layout(&self) -> &'static Layout;

    /// How a platform installs the tools.
    fn setup(&self) -> &'static Setup;

    /// Finds the tools, and builds what all exercises share unless it is cached. An `Err` says
    /// what to install.
    fn toolchain(&self, limits: Limits) -> Result<Box<dyn Toolchain>>;
}

impl PartialEq for dyn Language {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}
