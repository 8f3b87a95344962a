//! The sbt build that a workspace is. Each exercise is a project, since all have the same names.

use std::sync::Arc;

use super::names::literal;
use super::{definition, kit};
use crate::common::files::Files;
use crate::exercise::Exercise;

const SCALA_VERSION: &str = "3.3.3";
const SBT_VERSION: &str = "1.9.9";
/// The folders that sbt and reductio give a meaning of their own.
const TAKEN: [&str; 7] = ["project", "target", "src", "lib", "cases", "handouts", "rules"];

/// Where the student's file is, with the kit's generated ones.
pub fn package_folder(exercise: &Exercise) -> String {
    let package = definition(exercise).package.iter().flat_map(|package| package.split('.'));
    package.fold(source_folder(exercise), |path, part| format!("{path}/{part}"))
}

fn source_folder(exercise: &Exercise) -> String {
    format!("{}/src/main/scala", folder(exercise))
}

fn folder(exercise: &Exercise) -> String {
    let is_taken = TAKEN.contains(&&*exercise.name.to_lowercase());
    if is_taken { format!("{}-exercise", exercise.name) } else { exercise.name.clone() }
}

/// `table` lists the exercises, for the README.
pub fn files(exercises: &[Arc<Exercise>], table: &str) -> Files {
    let mut files = Files::new();
    let mut projects = String::new();
    for (number, exercise) in (1..).zip(exercises) {
        let (folder, sources) = (folder(exercise), source_folder(exercise));
        let id = match folder.starts_with(|c: char| c.is_alphabetic()) {
            true => folder.replace(|c: char| !c.is_alphanumeric() && c != '_', "-"),
            false => format!("exercise{number}"),
        };
        let (id, base) = (literal(&id), literal(&folder));
        projects += &format!("lazy val exercise{number} = Project({id}, file({base}))\n");
        files.insert(
            format!("{folder}/project.scala"),
            format!("//> using scala {SCALA_VERSION}\n"),
        );
        let beside = package_folder(exercise);
        let generated = kit::generated(definition(exercise)).into_iter();
        files.extend(generated.map(|(name, text)| (format!("{beside}/{name}"), text)));
        let fixed = kit::runtime("terms").into_iter();
        files.extend(fixed.map(|(name, text)| (format!("{sources}/reductio/{name}"), text)));
    }
    let first = exercises.first().map(|exercise| folder(exercise)).unwrap_or_default();
    let readme = include_str!("template/README.md.in").replace("{folder}", &first);
    let build = include_str!("template/build.sbt.in").replace("{version}", SCALA_VERSION);
    let fixed = [
        ("README.md", readme.replace("{exercises}", table)),
        ("build.sbt", build.replace("{projects}", &projects)),
        ("project/build.properties", format!("sbt.version={SBT_VERSION}\n")),
        (".gitignore", "target/\n.bloop/\n.bsp/\n.metals/\n.scala-build/\n".to_owned()),
    ];
    files.extend(fixed.map(|(path, text)| (path.to_owned(), text)));
    files
}
