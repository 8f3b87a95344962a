//! The languages in which students answer. Each has a folder, and nothing outside it knows that
//! language's files, tools or speed.

mod forbidden;
pub mod rust;
mod source;
mod submission;

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, anyhow};
use reductio_os::Policy;
use reductio_text::Syntax;

pub use forbidden::Forbidden;
pub use submission::Submission;

use crate::common::files::Files;
use crate::common::source::unknown;
use crate::exercise::Exercise;
use crate::report::Problem;
use crate::worker::{Executable, Limits};

const ALL: [&dyn Language; 1] = [&rust::Rust];

/// With no name, the default.
pub fn find(name: Option<&str>) -> Result<&'static dyn Language> {
    let found =
        ALL.into_iter().find(|it| name.is_none_or(|name| name.eq_ignore_ascii_case(it.name())));
    found.ok_or_else(|| {
        anyhow!(unknown("language", name.unwrap_or_default(), ALL.map(|it| it.name())))
    })
}

pub trait Language: Sync {
    /// As `--language` takes it.
    fn name(&self) -> &'static str;

    /// Of the student's file.
    fn file_name(&self, exercise: &Exercise) -> String;

    /// Where a workspace keeps that file, with `/` between the parts.
    fn source_path(&self, exercise: &Exercise) -> String;

    /// How its comments and strings are told when a file is decoded.
    fn syntax(&self) -> Syntax;

    fn skeleton(&self, exercise: &Exercise) -> String;

    fn handout(&self, exercise: &Exercise) -> String;

    /// Only a shipped exercise has one.
    fn solution(&self, exercise: &Exercise) -> String;

    /// What a workspace has besides skeletons, handouts, cases and settings. `table` lists the
    /// exercises, for its README.
    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files;

    /// How answers are known among the files that a student hands in.
    fn signs(&self, exercises: &[Arc<Exercise>]) -> Box<dyn reductio_class::Language>;

    /// The line of `text`, from 1, at which the student has written the rule of this name.
    fn rule_line(&self, exercise: &Exercise, rule: Option<&str>, text: &str) -> Option<usize>;

    /// Finds the toolchain, and builds the kit unless it is cached.
    fn compiler(&self, options: BuildOptions) -> Result<Box<dyn Compiler>>;
}

pub trait Compiler: Sync {
    /// An `Err` is the machine's fault, and never a reason to mark the student down.
    fn build(&self, exercise: &Exercise, submission: &Submission) -> Result<Built>;

    /// One line, with the compiler's name.
    fn version(&self) -> &str;

    /// What the compiler may touch. A worker may touch less.
    fn policy(&self, write: Vec<PathBuf>) -> Policy;
}

/// What a worker runs, or the fault of the student's that prevents one.
pub type Built = Result<Executable, Problem>;

pub struct BuildOptions {
    pub confinement: Confinement,
    pub limits: Limits,
    pub forbidden: Vec<Forbidden>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Confinement {
    /// For one's own code: a toolchain that does not work confined runs unconfined.
    Preferred,
    /// For other people's code: every protection that the machine has is used.
    Required,
}
