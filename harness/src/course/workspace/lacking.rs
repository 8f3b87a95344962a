//! The cases that a workspace was given and no longer has.

use std::fmt::Write;

use anyhow::{Result, bail};

use super::{case_path, shipped_cases_of};
use crate::common::prose::count;
use crate::course::suite::Suite;
use crate::course::{Course, WORKSPACE_CASES};

/// Without them, a score would be out of fewer points than the course gives.
pub fn ensure_has_all_cases(course: &Course, suite: &Suite) -> Result<()> {
    let (exercise, settings) = (&suite.exercise, &course.settings);
    let Some(given) = settings.handout.as_ref().and_then(|all| all.get(&exercise.name)) else {
        return Ok(());
    };
    let (present, mut text, mut paths) = (suite.handout(), String::new(), Vec::new());
    for (group, names) in &given.groups {
        let lacking: Vec<_> = names.iter().filter(|name| !present.has(group, name)).collect();
        let Some(first) = lacking.first() else { continue };
        let path = case_path(WORKSPACE_CASES, exercise, group);
        let is_there = course.group_files(exercise)?.iter().any(|file| file.group == *group);
        match lacking.len() - 1 {
            _ if !is_there => writeln!(text, "  {path} is missing")?,
            0 => writeln!(text, "  {path} lacks the case `{first}`")?,
            more => writeln!(text, "  {path} lacks `{first}` and {}", count(more, "other case"))?,
        }
        paths.push((path, is_there));
    }
    if paths.is_empty() {
        return Ok(());
    }
    let restorable = shipped_cases_of(course, std::slice::from_ref(exercise))?;
    let help = match paths.iter().all(|(path, _)| restorable.contains_key(path)) {
        true if paths.iter().any(|(_, is_there)| *is_there) => {
            "move each changed file out of cases/, and run `reductio init` in the workspace's \
             folder to restore it"
        }
        true => "run `reductio init` in the workspace's folder to restore what is missing",
        false => {
            "copy each from the workspace that your course handed out; `reductio init` restores \
             only the cases that come with reductio"
        }
    };
    bail!(
        "this workspace lacks cases of {} that were handed out\n{text}help: {help}",
        exercise.name
    )
}
