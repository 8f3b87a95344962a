//! GitHub Actions, with or without the reporter of GitHub Classroom.

mod reporter;
mod workflow;

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use walkdir::WalkDir;

pub use workflow::{Origin, Reporter, write};

use super::actions::{self, SUMMARY_BYTES, append};
use super::{RiskFlag, toolchains};
use crate::course::settings::{Settings, WORKSPACE_RULES};
use crate::course::{Course, CourseArgs, WORKSPACE_CASES, WORKSPACE_FILE};
use crate::languages::{self, Confinement, Language};
use crate::render::markdown;
use crate::report::Report;

/// The workflow's step `check`.
pub fn run(risk_flag: RiskFlag) -> Result<Report> {
    let run = || {
        let report = actions::check(&course()?, risk_flag)?;
        append("GITHUB_STEP_SUMMARY", &markdown::render(&report, &actions::view(), SUMMARY_BYTES))?;
        append("GITHUB_OUTPUT", &reporter::outputs(&report)?)?;
        Ok(report)
    };
    actions::step(run, |_| append("GITHUB_OUTPUT", &reporter::not_graded()?))
}

/// The workflow's step before the cache is saved.
pub fn prepare() -> Result<()> {
    let prepare = || {
        let course = course()?;
        let compiler = course.compiler(Confinement::Required);
        toolchains::install_if_missing(&compiler, course.language)?;
        toolchains::warm(&compiler, course.language, &course.exercises(&[])?)
    };
    // It may quote a file of the student's.
    prepare().map_err(|error| anyhow!(actions::defuse(&format!("{error:#}"))))
}

/// The checkout's own, which may not lead to any file outside it.
fn course() -> Result<Course> {
    let walk = |root| WalkDir::new(root).follow_root_links(false);
    let mut entries =
        [WORKSPACE_FILE, WORKSPACE_CASES, WORKSPACE_RULES].into_iter().flat_map(walk).flatten();
    if let Some(link) = entries.find(|entry| entry.path_is_symlink()) {
        bail!("{} is a link, and links are not followed", link.path().display());
    }
    workspace_language(Path::new("."))?;
    Course::named(&CourseArgs::of_settings(WORKSPACE_FILE.into()))
}

/// An error unless `folder` is a workspace.
fn workspace_language(folder: &Path) -> Result<&'static dyn Language> {
    let file = folder.join(WORKSPACE_FILE);
    let settings = file.is_file().then(|| Settings::read(&file)).transpose()?;
    let Some(settings) = settings.filter(|settings| settings.handout.is_some()) else {
        bail!(
            "{} is not the top folder of a student's workspace\nhelp: `reductio init` makes one",
            std::path::absolute(folder)?.display()
        );
    };
    languages::find(settings.language.as_deref())
}
