//! GitHub Actions, with or without the reporter of GitHub Classroom.

mod reporter;
mod workflow;

use std::path::Path;

use anyhow::{Result, bail, ensure};
use walkdir::WalkDir;

pub use workflow::{Origin, Reporter, write};

use super::RiskFlag;
use super::actions::{self, SUMMARY_BYTES, append};
use crate::course::settings::{Settings, WORKSPACE_RULES};
use crate::course::{Course, CourseArgs, WORKSPACE_CASES, WORKSPACE_FILE};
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

/// The checkout's own, which may not lead to any file outside it.
fn course() -> Result<Course> {
    let walk = |root| WalkDir::new(root).follow_root_links(false);
    let mut entries =
        [WORKSPACE_FILE, WORKSPACE_CASES, WORKSPACE_RULES].into_iter().flat_map(walk).flatten();
    if let Some(link) = entries.find(|entry| entry.path_is_symlink()) {
        bail!("{} is a link, and links are not followed", link.path().display());
    }
    require_workspace(Path::new("."))?;
    Course::named(&CourseArgs::of_settings(WORKSPACE_FILE.into()))
}

fn require_workspace(folder: &Path) -> Result<()> {
    let file = folder.join(WORKSPACE_FILE);
    ensure!(
        file.is_file() && Settings::read(&file)?.handout.is_some(),
        "{} is not the top folder of a student's workspace\nhelp: `reductio init` makes one",
        std::path::absolute(folder)?.display()
    );
    Ok(())
}
