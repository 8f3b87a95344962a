//! The files of a student's workspace. Nothing here writes them.

mod lacking;
mod public_cases;

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::Result;

pub use lacking::ensure_has_all_cases;

use crate::common::files::Files;
use crate::course::settings::Settings;
use crate::course::{Course, WORKSPACE_CASES, WORKSPACE_FILE};
use crate::exercise::Exercise;
use crate::languages::Language;

pub const BACKUPS: &str = "backups";

pub fn handout_path(exercise: &str) -> String {
    format!("handouts/{exercise}.md")
}

/// All that does not depend on the course's cases.
pub fn project(language: &dyn Language, exercises: &[Arc<Exercise>]) -> Files {
    let (mut files, mut table) = (Files::new(), String::new());
    for exercise in exercises {
        let (handout, source) = (handout_path(&exercise.name), language.source_path(exercise));
        table += &format!(
            "| {} | {} | [{handout}]({handout}) | `{source}` |\n",
            exercise.name,
            rules::handout::plain(&exercise.topic)
        );
        files.insert(handout, language.handout(exercise));
        files.insert(source, language.skeleton(exercise));
    }
    files.extend(language.project(exercises, &table));
    files
}

/// The course's rules files and public cases, and the settings that list them.
pub fn cases_and_settings(course: &Course, exercises: &[Arc<Exercise>]) -> Result<Files> {
    let ((settings, mut files), mut handouts) =
        (course.settings.choosing(exercises), BTreeMap::new());
    for exercise in exercises {
        handouts.insert(exercise.name.to_owned(), course.suite(exercise)?.handout());
        for (group, text) in public_cases::by_group(course.group_files(exercise)?)? {
            files.insert(case_path(WORKSPACE_CASES, exercise, &group), text);
        }
    }
    let settings = Settings { handout: Some(handouts), ..settings };
    let header =
        "# Marks this folder as a reductio workspace, and lists the cases that are scored.\n";
    files.insert(WORKSPACE_FILE.to_owned(), header.to_owned() + &toml::to_string(&settings)?);
    Ok(files)
}

/// The shipped or derived cases that the workspace of this course was given.
pub fn shipped_cases_of(course: &Course, exercises: &[Arc<Exercise>]) -> Result<Files> {
    let settings = &course.settings;
    let shipped =
        Course { catalogue: course.catalogue.clone(), ..Course::named(&Default::default())? };
    let mut files = Files::new();
    for exercise in exercises {
        let given = settings.handout.as_ref().and_then(|all| all.get(&exercise.name));
        let known = shipped.suite(exercise)?.handout();
        for file in shipped.group_files(exercise)? {
            if given
                .is_some_and(|given| given.groups.get(&file.group) == known.groups.get(&file.group))
            {
                files.insert(
                    case_path(WORKSPACE_CASES, exercise, &file.group),
                    file.source.text.clone(),
                );
            }
        }
    }
    Ok(files)
}

pub fn case_path(folder: &str, exercise: &Exercise, group: &str) -> String {
    format!("{folder}/{}/{}.toml", exercise.name, group.replace("::", "/"))
}
