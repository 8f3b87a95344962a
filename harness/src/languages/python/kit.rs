//! The kit's sources, and the archive of their bytecode from which the grader runs.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};

use super::interpreter::Interpreter;
use super::names::module;
use super::{description, names_of, types};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::languages::kits::Recipe;
use crate::languages::tool::{self, Finish};

const RUNTIME: &str = "exercises/runtimes/python";
pub const ARCHIVE: &str = "grader.zip";

/// The package `kit`, as a workspace has it.
pub fn sources<'a>(exercises: impl Iterator<Item = &'a Exercise>) -> Files {
    let own = |it| (format!("kit/{}.py", module(it)), types::module(&names_of(it)));
    package("kit").chain(exercises.map(own)).collect()
}

/// It has the packages `kit` and `grader`, and the module `exercise`.
pub fn archive(exercise: &Exercise, python: &Interpreter) -> Result<PathBuf> {
    let mut sources = sources([exercise].into_iter());
    sources.extend(package("grader"));
    let description = description::describe(&names_of(exercise), &module(exercise));
    sources.insert("exercise.py".to_owned(), description);
    let key = [python.identity.as_bytes()];
    let recipe = Recipe { sources: &sources, key: &key, products: &[ARCHIVE], is_slow: false };
    let folder = recipe.build_once(|folder| {
        let code = "from grader.archive import main; main(*arguments)";
        let launch = python.launch(code, "kit".as_ref(), &["kit", ARCHIVE], folder, None);
        let (finish, stderr) = tool::run(&launch, Duration::from_secs(3600))?;
        ensure!(finish == Finish::Success, "Python could not build the kit\n{stderr}");
        Ok(())
    })?;
    Ok(folder.join(ARCHIVE))
}

fn package(name: &str) -> impl Iterator<Item = (String, String)> {
    let files = reductio_course::below(RUNTIME).filter(move |(path, _)| path.starts_with(name));
    files.map(|(path, file)| (path.to_owned(), file.text().into_owned()))
}
