//! Begins a rules file, checks one, and writes out its derived cases.

use std::path::{Path, PathBuf};

use anyhow::Result;
use reductio_text::has_extension;

use crate::common::console::print;
use crate::common::files::{refuse_to_replace, write_atomically};
use crate::common::points::Points;
use crate::common::prose::{count, shell_word};
use crate::course::suite::derived;
use crate::course::workspace::case_path;
use crate::course::{Course, CourseArgs, WORKSPACE_CASES};
use crate::exercise::RulesFile;
use crate::judge::PreparedSuite;
use crate::render::human::page::{DIM, GREEN, Page, paint};

pub fn new_rules(mut path: PathBuf) -> Result<()> {
    if !has_extension(&path, "toml") {
        path.as_mut_os_string().push(".toml");
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    RulesFile::check_name(&name)?;
    refuse_to_replace(&path)?;
    write_atomically(&path, include_str!("new_rules.toml").replace("@NAME@", &name).as_bytes())?;
    let file = shell_word(&path.to_string_lossy());
    print(&format!("Wrote {file}. Edit it, and then:\n  reductio rules check {file}\n"))
}

pub fn check_rules(path: PathBuf) -> Result<()> {
    let course = Course::named(&CourseArgs { rules: vec![path], ..CourseArgs::default() })?;
    let exercise = course.catalogue.find_or_default(None)?;
    let suite = PreparedSuite::prepare(course.suite(&exercise)?, &course.settings)?;
    let points: Points = suite.cases.iter().map(|prepared| prepared.case.points).sum();
    let programs = suite.cases.iter().map(|prepared| prepared.programs.len()).sum();
    let mut page = Page::for_stdout();
    let name = paint(GREEN.bold(), &format!("{}:", exercise.name));
    page.line(&format!("{name} no faults in {}", count(exercise.rules.len(), "rule")));
    page.row("title", &exercise.topic);
    page.row("to write", &exercise.functions.join(", "));
    page.flowing_row(DIM, "rules", &Vec::from_iter(exercise.rules.iter().map(|it| &*it.name)), " ");
    let (cases, programs) = (count(suite.cases.len(), "case"), count(programs, "program"));
    page.row("derived", &format!("{cases} of {programs}, worth {points} points"));
    print(&page.text)
}

/// Writes the cases of each exercise that has only derived ones into the course's first folder.
/// If the course has none, it gives the folder that it chose.
pub fn write_derived(course: &Course, names: &[String]) -> Result<Option<PathBuf>> {
    let named = course.folders.iter().find_map(|folder| folder.path());
    let folder = named.map_or(Path::new(WORKSPACE_CASES), |folder| folder);
    let exercises = course.exercises(names)?;
    let defined = exercises.iter().filter_map(|it| Some((it, it.file.as_ref()?)));
    let defined: Vec<_> = defined.filter(|_| course.settings.handout.is_none()).collect();
    let chosen = (named.is_none() && !defined.is_empty()).then(|| folder.to_owned());
    for (exercise, rules) in defined {
        let is_written = course
            .folders
            .iter()
            .any(|it| it.group_files(exercise).map_or(true, |files| !files.is_empty()));
        if is_written || chosen.is_some() && folder.join(&exercise.name).exists() {
            continue;
        }
        let files = derived::public(rules)?;
        for file in &files {
            let path = case_path(&folder.to_string_lossy(), exercise, &file.group);
            write_atomically(Path::new(&path), file.source.text.as_bytes())?;
        }
        let (files, place) = (count(files.len(), "file"), folder.join(&exercise.name));
        print(&format!("Wrote the derived cases as {files} in {}.\n", place.display()))?;
    }
    if let Some(folder) = &chosen {
        print(&format!(
            "To use them, add --cases {} to a command, or list that folder in the settings.\n",
            folder.display()
        ))?;
    }
    Ok(chosen)
}
