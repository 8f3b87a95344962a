//! GitHub Actions, with or without the reporter of GitHub Classroom.

mod reporter;
mod workflow;

use std::env;
use std::fs::File;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use walkdir::WalkDir;

pub use workflow::{Origin, Reporter, write};

use super::{RiskFlag, actions};
use crate::course::settings::{Settings, WORKSPACE_RULES};
use crate::course::{Course, CourseArgs, WORKSPACE_CASES, WORKSPACE_FILE};
use crate::render::markdown;
use crate::report::Report;

/// GitHub drops a longer summary whole.
const SUMMARY_BYTES: usize = 1 << 20;

/// The workflow's step `check`.
pub fn run(risk_flag: RiskFlag) -> Result<Report> {
    let run = || {
        let report = actions::check(&course()?, risk_flag)?;
        append("GITHUB_STEP_SUMMARY", &markdown::render(&report, &actions::view(), SUMMARY_BYTES))?;
        append("GITHUB_OUTPUT", &reporter::outputs(&report)?)?;
        Ok(report)
    };
    run().map_err(actions::defuse_error)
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

/// Adds to the file that the runner names in `variable`.
fn append(variable: &str, text: &str) -> Result<()> {
    let path = env::var_os(variable).with_context(|| format!("{variable} is not set"))?;
    let file = File::options().append(true).create(true).open(&path);
    file.and_then(|mut file| file.write_all(text.as_bytes()))
        .with_context(|| format!("cannot write {}", path.display()))
}
