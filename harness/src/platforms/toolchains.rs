//! Installs the toolchains that a course needs, by each language's own steps.

use std::process::{Command, Stdio};
use std::sync::Arc;
use std::{fs, io};

use anyhow::{Context, Result, anyhow, ensure};

use super::template;
use crate::common::cache;
use crate::course::Course;
use crate::exercise::Exercise;
use crate::languages::{Compiler, Language, Submission};

/// A version of a language's toolchain that the instructor has chosen.
pub struct Version<'a> {
    pub language: &'static dyn Language,
    pub name: &'a str,
}

/// The languages in which any of `exercises` may be answered.
pub fn needed(course: &Course, exercises: &[Arc<Exercise>]) -> Vec<&'static dyn Language> {
    course.languages().filter(|language| exercises.iter().any(|it| language.has(it))).collect()
}

/// Lines of bash that install `languages`.
pub fn script(languages: &[&'static dyn Language], chosen: Option<&Version>) -> String {
    let steps = languages.iter().map(|&language| {
        let (setup, chosen) = (language.setup(), chosen.filter(|it| it.language == language));
        let script = setup.script.replace("@VERSION@", chosen.map_or(setup.version, |it| it.name));
        format!("\n# {}\n{script}", language.title())
    });
    template("packages.sh.in", &[]) + &steps.collect::<String>()
}

/// Lines of bash that lead reductio to what [`script`] installs.
pub fn variables(languages: &[&'static dyn Language]) -> String {
    languages.iter().map(|language| language.setup().variables).collect()
}

/// Installs a toolchain that a runner lacks. So a run waits only for its own language's.
pub fn install_if_missing(compiler: &Compiler, language: &'static dyn Language) -> Result<()> {
    if language.setup().is_on_runners || compiler.toolchain(language).is_ok() {
        return Ok(());
    }
    let (cache, cannot) = (cache::folder()?, || format!("cannot install {}", language.title()));
    fs::create_dir_all(&cache).with_context(cannot)?;
    let mut bash = Command::new("bash");
    bash.args(["-euo", "pipefail", "-c", &script(&[language], None)]);
    // No file of the student's has a say there.
    bash.current_dir(&cache).env("REDUCTIO_CACHE", &cache);
    let status = bash.stdin(Stdio::null()).stdout(io::stderr()).status().with_context(cannot)?;
    ensure!(status.success(), "{}; the job's log says why", cannot());
    Ok(())
}

/// Builds the kits, and tries the toolchain on each skeleton.
pub fn warm(
    compiler: &Compiler,
    language: &'static dyn Language,
    exercises: &[Arc<Exercise>],
) -> Result<()> {
    for exercise in exercises.iter().filter(|it| language.has(it)) {
        let file = Submission::of_text(language.file_name(exercise), &language.skeleton(exercise));
        compiler.build(exercise, &file)?.map_err(|problem| anyhow!(problem.message))?;
    }
    Ok(())
}
