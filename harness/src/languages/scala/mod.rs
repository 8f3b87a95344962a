//! Answers in Scala 3, by the conventions of COSE212.

mod compiler;
mod kit;
mod names;
mod print;
mod project;
mod tokens;
mod toolchain;
mod worker;

use std::sync::Arc;

use anyhow::Result;
use rules::Definition;

use super::{Habits, Language, Layout, Setup, Signs, Toolchain, Word};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::worker::Limits;

pub struct Scala;

impl Language for Scala {
    fn name(&self) -> &'static str {
        "scala"
    }

    fn title(&self) -> &'static str {
        "Scala"
    }

    fn ending(&self) -> &'static str {
        ".scala"
    }

    fn file_name(&self, _: &Exercise) -> String {
        "Implementation.scala".to_owned()
    }

    fn source_path(&self, exercise: &Exercise) -> String {
        format!("{}/{}", project::package_folder(exercise), self.file_name(exercise))
    }

    fn words(&self, text: &str) -> Result<Vec<Word>, usize> {
        tokens::words(text)
    }

    fn may_keep_state(&self, _: &str, words: &[Word]) -> bool {
        worker::may_change_the_jvm(words)
    }

    fn skeleton(&self, exercise: &Exercise) -> String {
        print::skeleton(definition(exercise))
    }

    fn handout(&self, exercise: &Exercise) -> String {
        print::handout(definition(exercise))
    }

    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files {
        project::files(exercises, table)
    }

    fn signs(&self) -> &'static Signs {
        &Signs {
            defines: &["def", "val"],
            imports: &["package"],
            marks: &[["object", "Implementation"], ["extends", "Template"]],
            project_name: Some("name :="),
            files: Habits {
                shared_name: Some("Implementation"),
                manifests: &["build.sbt", "project.scala"],
                beside_manifest: &["project"],
                build_output: &["target"],
                ..Habits::NONE
            },
        }
    }

    fn layout(&self) -> &'static Layout {
        &print::LAYOUT
    }

    fn setup(&self) -> &'static Setup {
        &Setup {
            identity: "java -version",
            is_on_runners: false,
            script: include_str!("template/setup.sh.in"),
            version: "3.3.3",
            variables: "",
        }
    }

    fn toolchain(&self, limits: Limits) -> Result<Box<dyn Toolchain>> {
        Ok(Box::new(toolchain::ScalaToolchain::new(limits)?))
    }
}

fn definition(exercise: &Exercise) -> &Definition {
    exercise.definition().expect("only an exercise with rules is offered")
}
