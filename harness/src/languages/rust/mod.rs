//! Answers in Rust.

mod compiler;
mod diagnostics;
mod foreign;
mod generated;
mod kit;
mod project;
mod rustc;
mod tokens;
mod toolchain;

use std::sync::Arc;

use anyhow::Result;

pub use toolchain::validate_toolchain;

use super::{Habits, Language, Layout, Setup, Signs, Toolchain, Word};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::worker::Limits;

pub struct Rust;

impl Language for Rust {
    fn name(&self) -> &'static str {
        "rust"
    }

    fn title(&self) -> &'static str {
        "Rust"
    }

    fn ending(&self) -> &'static str {
        ".rs"
    }

    fn has(&self, _: &Exercise) -> bool {
        true
    }

    fn file_name(&self, exercise: &Exercise) -> String {
        match exercise.module() {
            // Cargo gives these files a meaning of their own.
            taken if taken == "lib" || taken == "main" => format!("{taken}_.rs"),
            module => format!("{module}.rs"),
        }
    }

    fn source_path(&self, exercise: &Exercise) -> String {
        format!("src/{}", self.file_name(exercise))
    }

    fn words(&self, text: &str) -> Result<Vec<Word>, usize> {
        tokens::words(text)
    }

    fn may_keep_state(&self, _: &str, words: &[Word]) -> bool {
        tokens::may_keep_state(words)
    }

    fn skeleton(&self, exercise: &Exercise) -> String {
        match &exercise.file {
            Some(file) => generated::skeleton(file.definition(), &module(exercise)),
            None => reductio_course::text(&format!(
                "exercises/{}/{}",
                exercise.name,
                self.file_name(exercise)
            )),
        }
    }

    fn handout(&self, exercise: &Exercise) -> String {
        match exercise.file.as_ref().map(|file| file.definition()) {
            Some(rules) => generated::handout(rules, &module(exercise)),
            None => reductio_course::text(&format!("exercises/{}/README.md", exercise.name)),
        }
    }

    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files {
        project::files(exercises, table)
    }

    fn signs(&self) -> &'static Signs {
        &Signs {
            defines: &["fn"],
            imports: &["kit"],
            files: Habits {
                manifests: &["Cargo.toml"],
                build_output: &["target"],
                libraries: &[
                    &["lib.rs", "digest.rs", "wire.rs", "worker"],
                    &["Cargo.toml", "shipped", "src"],
                ],
                ..Habits::NONE
            },
            ..Signs::NONE
        }
    }

    fn layout(&self) -> &'static Layout {
        &Layout { arms: &[""], arrow: "=>", comment: "//", stub: generated::stub }
    }

    fn setup(&self) -> &'static Setup {
        &Setup {
            identity: "rustc -vV",
            is_on_runners: true,
            script: include_str!("template/setup.sh.in"),
            version: "stable",
            variables: "export RUSTUP_HOME=/opt/reductio/rustup CARGO_HOME=/opt/reductio/cargo\n\
                export RUSTC=$CARGO_HOME/bin/rustc\n",
        }
    }

    fn toolchain(&self, limits: Limits) -> Result<Box<dyn Toolchain>> {
        Ok(Box::new(compiler::RustCompiler::new(limits)?))
    }
}

/// The name of an exercise's module in the kit.
fn module(exercise: &Exercise) -> String {
    generated::module_name(&exercise.module())
}

/// What the student writes, in the order in which the kit's `serve` takes it.
fn functions(exercise: &Exercise) -> Vec<String> {
    let file = exercise.file.as_ref();
    file.map_or_else(
        || exercise.functions.clone(),
        |it| generated::student_functions(it.definition()),
    )
}
