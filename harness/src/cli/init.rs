//! `reductio init`

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::Status;
use crate::common::console::print;
use crate::common::files::{Files, write_atomically};
use crate::common::prose::{count, shell_word};
use crate::course::settings::Settings;
use crate::course::{Course, CourseArgs, WORKSPACE_FILE, workspace};
use crate::judge::PreparedSuite;
use crate::languages;

/// Make a student's workspace, or restore the files that one lacks
#[derive(clap::Args)]
#[command(after_help = "\
No file that exists is ever changed.

Examples:
  reductio init course                        all exercises, in ./course
  reductio init handout --course course.toml  an instructor's choice, without hidden cases
  reductio init handout --rules imp.toml      the exercise that a rules file defines
  reductio init course --language scala       the exercises that Scala has")]
pub struct Args {
    /// Where to make it
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    #[command(flatten)]
    course: CourseArgs,
    /// The language that students answer in: rust, scala, ocaml or python [default: the course's, or rust]
    #[arg(long, value_name = "NAME")]
    language: Option<String>,
}

pub fn run(Args { folder, course, language }: Args) -> Result<Status> {
    ensure!(!folder.is_file(), "{} is a file, not a folder", folder.display());
    let is_again = folder.join(WORKSPACE_FILE).exists();
    let existing = is_again.then(|| Settings::read(&folder.join(WORKSPACE_FILE))).transpose()?;
    let in_language = |mut course: Course| {
        course.settings.language = language.clone().or(course.settings.language);
        languages::find(course.settings.language.as_deref())
            .map(|language| Course { language, ..course })
    };
    if let Some((settings, asked)) = existing.as_ref().zip(language.as_deref()) {
        let (has, asked) =
            (languages::find(settings.language.as_deref())?, languages::find(Some(asked))?);
        ensure!(
            has == asked || settings.handout.is_none(),
            "{} is a workspace for {}\nhelp: name another folder for one in {}",
            folder.display(),
            has.title(),
            asked.title(),
        );
    }
    let mut left_out = String::new();
    let files = match existing {
        Some(settings) if settings.handout.is_none() => anyhow::bail!(
            "{} holds a course's settings, so this is no place for a student's workspace\n\
             help: name another folder, as in `reductio init handout --course {WORKSPACE_FILE}`",
            folder.join(WORKSPACE_FILE).display()
        ),
        Some(_)
            if course.course.is_none() && course.cases.is_empty() && course.rules.is_empty() =>
        {
            restored(&in_language(Course::read(&CourseArgs::of_settings(
                folder.join(WORKSPACE_FILE),
            ))?)?)?
        }
        _ => {
            let course = in_language(Course::named(&course)?)?;
            left_out = not_offered(&course);
            handed_out(&course)?
        }
    };
    let (written, differing) = write_missing(&folder, &files)?;
    let mut text = match is_again {
        true => format!("Restored {} in {}.\n", count(written, "missing file"), folder.display()),
        false => format!("Made a workspace in {}.\n{left_out}", folder.display()),
    };
    if !differing.is_empty() {
        text += "These differ from a new workspace's, and were kept. To renew one, move it away first.\n";
        text.extend(differing.iter().map(|path| format!("  {path}\n")));
    }
    let enter = match folder.to_string_lossy() {
        here if here == "." => String::new(),
        there => format!("  cd {}\n", shell_word(&there)),
    };
    print(&format!("{text}\nRead its README.md, and then:\n{enter}  reductio watch\n"))?;
    Ok(Status::Passed)
}

/// A sentence on the exercises that a workspace lacks only because of its language.
fn not_offered(course: &Course) -> String {
    let usual = Course { language: languages::ALL[0], ..course.clone() };
    let exercises = usual.exercises(&[]).unwrap_or_default();
    let lacking = exercises.iter().filter(|it| !course.language.has(it)).map(|it| &*it.name);
    match lacking.collect::<Vec<_>>().join(", ") {
        names if names.is_empty() => names,
        names => format!(
            "These exercises are only in {}, and were left out: {names}.\n",
            usual.language.title()
        ),
    }
}

fn handed_out(course: &Course) -> Result<Files> {
    let exercises = course.exercises(&[])?;
    // A broken case should stop the instructor, not every student.
    if course.folders.iter().any(|folder| folder.path().is_some()) {
        for suite in course.suites(&exercises, None)? {
            PreparedSuite::prepare(suite, &course.settings)?;
        }
    }
    let mut files = workspace::project(course.language, &exercises);
    files.append(&mut workspace::cases_and_settings(course, &exercises)?);
    Ok(files)
}

fn restored(course: &Course) -> Result<Files> {
    let chosen = course.settings.chosen_exercises(&course.catalogue);
    let exercises = chosen.unwrap_or(course.catalogue.only(|it| course.language.has(it)));
    exercises.iter().try_for_each(|exercise| course.ensure_offered(exercise))?;
    let mut files = workspace::project(course.language, &exercises);
    files.append(&mut workspace::shipped_cases_of(course, &exercises)?);
    Ok(files)
}

/// How many files were written, and which were there with other contents.
fn write_missing<'a>(folder: &Path, files: &'a Files) -> Result<(usize, Vec<&'a str>)> {
    let (mut written, mut differing) = (0, Vec::new());
    for (name, text) in files {
        let path = folder.join(name);
        // A link to nowhere is the student's too.
        if path.symlink_metadata().is_err() {
            write_atomically(&path, text.as_bytes())?;
            written += 1;
        } else if !fs::read_to_string(&path).is_ok_and(|old| old.lines().eq(text.lines())) {
            differing.push(name.as_str());
        }
    }
    Ok((written, differing))
}
