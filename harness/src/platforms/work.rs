//! Finds one student's files. Links are never followed: they could lead to the platform's files.

use std::path::Path;

use anyhow::{Context, Result};
use reductio_class::HandIn;
use reductio_text::Found;

use crate::course::Course;
use crate::languages::Submission;

/// The files that `check` would take, from the workspace that is the current folder.
pub fn in_checkout(course: &Course) -> Result<Vec<Submission>> {
    course.exercises(&[])?.iter().map(|it| read(&course.language.source_path(it))).collect()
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

fn read(name: &str) -> Result<Submission> {
    let absent = |why: String| Ok(Submission { name: name.to_owned(), content: Err(why) });
    let linked = |link: &Path| format!("{} is a link, and links are not followed", link.display());
    let path = Path::new(name);
    let folder = path.parent().context("a source file lies in a folder")?;
    if let Some(link) = [folder, path].into_iter().find(|path| path.is_symlink()) {
        return absent(linked(link));
    }
    if folder.is_file() || path.is_dir() {
        return absent(format!("there is no file {name}"));
    }
    match reductio_text::find_file(folder, &path.file_name().unwrap_or_default().to_string_lossy())
        .with_context(|| format!("cannot read {name}"))?
    {
        Found::File(in_another_case) if in_another_case.is_symlink() => {
            absent(linked(&in_another_case))
        }
        _ => Submission::read(path),
    }
}
