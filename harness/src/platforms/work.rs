//! Finds one student's files. Links are never followed: they could lead to the platform's files.

use std::path::Path;

use anyhow::{Context, Result};
use itertools::Itertools;
use reductio_class::HandIn;
use reductio_text::Found;

use crate::course::{Course, WORKSPACE_FILE};
use crate::exercise::Exercise;
use crate::languages::{Language, Submission};

/// The files that `check` would take, from the checkout that is the current folder. One that is
/// no workspace, such as a course's own project, is searched as an upload is.
pub fn in_checkout(course: &Course) -> Result<(Vec<Submission>, Vec<String>)> {
    let exercises = course.exercises(&[])?;
    let usual =
        exercises.iter().map(|it| in_usual_place(it, course)).collect::<Result<Vec<_>>>()?;
    if !Path::new(WORKSPACE_FILE).exists() && usual.iter().all(|it| it.content.is_err()) {
        return in_upload(Path::new("."), course);
    }
    Ok((usual, Vec::new()))
}

/// The files that `grade` would take, and a note on each choice that was made.
pub fn in_upload(folder: &Path, course: &Course) -> Result<(Vec<Submission>, Vec<String>)> {
    let hand_in = HandIn::of_folder(folder, &course.recogniser())?;
    let exercises = course.exercises(&[])?;
    let modules: Vec<_> = exercises.iter().map(|exercise| exercise.module()).collect();
    let files = exercises.iter().zip(hand_in.files(&modules));
    let submissions =
        files.map(|(it, file)| Submission::found(course.language.file_name(it), &file));
    Ok((submissions.collect(), hand_in.notes(&modules)))
}

/// Where the course allows several languages, a file that was worked on comes before a skeleton,
/// and the default language before the others.
fn in_usual_place(exercise: &Exercise, course: &Course) -> Result<Submission> {
    let is_answer = |language: &dyn Language, file: &Submission| {
        file.content.is_ok() && file.text() != Some(language.skeleton(exercise))
    };
    let mut usual = read(&course.language.source_path(exercise))?;
    if is_answer(course.language, &usual) {
        return Ok(usual);
    }
    let (mut answers, mut skeletons) = (Vec::new(), Vec::new());
    for language in course.languages().filter(|it| *it != course.language && it.has(exercise)) {
        match read(&language.source_path(exercise))? {
            file if is_answer(language, &file) => answers.push(file),
            file if file.content.is_ok() => skeletons.push(file),
            _ => {}
        }
    }
    if answers.len() > 1 {
        let names = answers.iter().map(|file| &file.name).join(" and ");
        usual.content = Err(format!("there are answers in {names}; keep only one"));
        return Ok(usual);
    }
    Ok(answers.pop().or(skeletons.pop().filter(|_| usual.content.is_err())).unwrap_or(usual))
}

fn read(name: &str) -> Result<Submission> {
    let absent = |why: String| Ok(Submission { name: name.to_owned(), content: Err(why) });
    let linked = |link: &Path| format!("{} is a link, and links are not followed", link.display());
    let path = Path::new(name);
    if let Some(link) = path.ancestors().filter(|path| path.is_symlink()).last() {
        return absent(linked(link));
    }
    if path.is_dir() || path.ancestors().skip(1).any(Path::is_file) {
        return absent(format!("there is no file {name}"));
    }
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    match reductio_text::find_file(folder, &path.file_name().unwrap_or_default().to_string_lossy())
        .with_context(|| format!("cannot read {name}"))?
    {
        Found::File(in_another_case) if in_another_case.is_symlink() => {
            absent(linked(&in_another_case))
        }
        _ => Submission::read(path),
    }
}
