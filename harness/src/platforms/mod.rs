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
mod work;

use anyhow::{Result, anyhow};

pub use binary::read_binary;

use crate::course::Course;
use crate::grade::Risk;
use crate::grade::safety::{self, Secret};
use crate::judge;
use crate::judge::Depth;
use crate::languages::{Confinement, Submission};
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

/// Builds the kit and tries the compiler, so that a broken image fails before any student does.
pub fn prepare() -> Result<()> {
    let course = Course::named(&Default::default())?;
    let (exercise, language) = (&course.catalogue.find_or_default(None)?, course.language);
    let skeleton = Submission::of_text(language.file_name(exercise), &language.skeleton(exercise));
    let compiler = course.compiler(Confinement::Required);
    compiler.build(exercise, &skeleton)?.map(drop).map_err(|problem| anyhow!(problem.message))
}

/// Checks `submissions`, one for each of the course's exercises, under `grade`'s precautions.
fn check(
    course: &Course,
    submissions: Vec<Submission>,
    secrets: Vec<Secret>,
    risk: Risk,
) -> Result<Report> {
    let suites = course.suites(&course.exercises(&[])?, None)?;
    let compiler = course.compiler(Confinement::Required);
    for (suite, submission) in suites.iter().zip(&submissions) {
        compiler.toolchain_for(&suite.exercise, submission)?;
    }
    safety::assess(&compiler, secrets, risk)?;
    let work = suites.into_iter().zip(submissions).collect();
    judge::check(work, &course.settings, &compiler, Depth::Findings)
}

/// A file of `ci/templates/`, with a value in place of each `@NAME@`.
fn template(path: &str, values: &[(&str, &str)]) -> String {
    let text = reductio_course::text(&format!("ci/templates/{path}"));
    values.iter().fold(text, |text, (name, value)| text.replace(&format!("@{name}@"), value))
}
