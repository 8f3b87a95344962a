//! Scoring on a course platform.
//!
//! Each platform's module has two halves. One writes the scripts that the platform runs. The
//! other is what those scripts call: it checks one student's work, and renders the [`Report`].

mod actions;
mod binary;
pub mod bundle;
pub mod classroom50;
pub mod github;
pub mod gradescope;
mod toolchains;
mod work;

use std::path::Path;

use anyhow::Result;

pub use binary::read_binary;
pub use toolchains::Version;

use crate::course::Course;
use crate::grade::Risk;
use crate::grade::safety::{self, Secret};
use crate::judge;
use crate::judge::Depth;
use crate::languages::{Compiler, Confinement, Submission};
use crate::report::Report;

#[derive(Clone, Copy, clap::Args)]
pub struct RiskFlag {
    /// Have the platform go on although a protection is missing there
    #[arg(long)]
    allow_unprotected: bool,
}

impl RiskFlag {
    /// How a script passes it on.
    fn flags(self) -> &'static str {
        if self.allow_unprotected { " --allow-unprotected" } else { "" }
    }

    fn risk(self, otherwise: Risk) -> Risk {
        if self.allow_unprotected { Risk::Accept } else { otherwise }
    }
}

/// Builds the kits of the bundle in `folder`, so that a broken image fails before any student
/// does. With no bundle, it builds that of the default exercise and language.
pub fn prepare(folder: Option<&Path>) -> Result<()> {
    let course = folder.map_or_else(|| Course::named(&Default::default()), bundle::course)?;
    let compiler = course.compiler(Confinement::Required);
    if folder.is_none() {
        let exercise = course.catalogue.find_or_default(None)?;
        return toolchains::warm(&compiler, course.language, &[exercise]);
    }
    let exercises = course.exercises(&[])?;
    let mut languages = toolchains::needed(&course, &exercises).into_iter();
    languages.try_for_each(|language| toolchains::warm(&compiler, language, &exercises))
}

/// Checks `submissions`, one for each of the course's exercises, under `grade`'s precautions.
fn check(
    course: &Course,
    compiler: &Compiler,
    submissions: Vec<Submission>,
    secrets: Vec<Secret>,
    risk: Risk,
) -> Result<Report> {
    let suites = course.suites(&course.exercises(&[])?, None)?;
    for (suite, submission) in suites.iter().zip(&submissions) {
        compiler.toolchain_for(&suite.exercise, submission)?;
    }
    safety::assess(compiler, secrets, risk)?;
    let work = suites.into_iter().zip(submissions).collect();
    judge::check(work, &course.settings, compiler, Depth::Findings)
}

/// A file of `ci/templates/`, with a value in place of each `@NAME@`.
fn template(path: &str, values: &[(&str, &str)]) -> String {
    let text = reductio_course::text(&format!("ci/templates/{path}"));
    values.iter().fold(text, |text, (name, value)| text.replace(&format!("@{name}@"), value))
}
