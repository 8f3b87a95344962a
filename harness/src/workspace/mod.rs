//! The files of a student's workspace. Nothing here writes them.

mod public_cases;

use std::collections::BTreeMap;

use anyhow::Result;

use crate::course::{Course, WORKSPACE_CASES, WORKSPACE_FILE};
use crate::registry::Exercise;
use crate::settings::{Handout, Settings};

/// Contents by path, with `/` between the parts.
pub type Files = BTreeMap<String, String>;

pub const BACKUPS: &str = "backups";

pub fn handout_path(exercise: &Exercise) -> String {
    format!("handouts/{}.md", exercise.name)
}

pub fn source_path(exercise: &Exercise) -> String {
    format!("src/{}", exercise.file_name())
}

/// All that does not depend on the course's cases.
pub fn project(exercises: &[&Exercise]) -> Files {
    let mut files = Files::new();
    let (mut modules, mut table) = (String::from("#![forbid(unsafe_code)]\n\n"), String::new());
    for exercise in exercises {
        let (handout, source) = (handout_path(exercise), source_path(exercise));
        table += &format!(
            "| {} | {} | [{handout}]({handout}) | `{source}` |\n",
            exercise.name, exercise.topic
        );
        files.insert(handout, exercise.handout().into());
        files.insert(source, exercise.skeleton().into());
    }
    let mut names: Vec<_> = exercises.iter().map(|exercise| exercise.module()).collect();
    names.sort();
    modules.extend(names.iter().map(|name| format!("pub mod {name};\n")));
    for (path, file) in reductio_course::below("exercises/kit/src") {
        files.insert(format!("kit/src/{path}"), file.text().into());
    }
    let fixed = [
        ("Cargo.toml", include_str!("template/Cargo.toml.in")),
        ("kit/Cargo.toml", include_str!("template/kit.toml.in")),
        ("tests/cases.rs", include_str!("template/cases.rs.in")),
        ("README.md", &include_str!("template/README.md.in").replace("{exercises}", &table)),
        ("src/lib.rs", &modules),
        ("rustfmt.toml", "use_small_heuristics = \"Max\"\n"),
        (".gitignore", "/target\n"),
    ];
    files.extend(fixed.map(|(path, text)| (path.to_owned(), text.to_owned())));
    files
}

/// The course's public cases, and the settings that list them.
pub fn cases_and_settings(course: &Course, exercises: &[&'static Exercise]) -> Result<Files> {
    let (mut files, mut handouts) = (Files::new(), BTreeMap::new());
    for exercise in exercises {
        handouts.insert(exercise.name.to_owned(), Handout::of(&course.suite(exercise)?));
        for (group, text) in public_cases::by_group(course.group_files(exercise)?)? {
            files.insert(case_path(WORKSPACE_CASES, exercise, &group), text);
        }
    }
    let settings = Settings { handout: Some(handouts), ..course.settings.choosing(exercises) };
    let header =
        "# Marks this folder as a reductio workspace, and lists the cases that are scored.\n";
    files.insert(WORKSPACE_FILE.to_owned(), header.to_owned() + &toml::to_string(&settings)?);
    Ok(files)
}

/// The shipped cases that a workspace with these settings was given.
pub fn shipped_cases_of(settings: &Settings, exercises: &[&'static Exercise]) -> Result<Files> {
    let shipped = Course::named(&Default::default())?;
    let mut files = Files::new();
    for exercise in exercises {
        let given = settings.handout.as_ref().and_then(|all| all.get(exercise.name));
        let known = Handout::of(&shipped.suite(exercise)?);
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
