//! Answers in Python. The half that runs is in `exercises/runtimes/python/`.

mod compiler;
mod description;
mod diagnostics;
mod interpreter;
mod kit;
mod names;
mod print;
mod project;
mod tokens;
mod types;

use std::sync::Arc;

use anyhow::Result;

use super::outline::Layout;
use super::signs::{Habits, Signs};
use super::source::Names;
use super::{Language, Setup, Toolchain, Word};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::worker::Limits;
use names::{PYTHON, module};

pub struct Python;

impl Language for Python {
    fn name(&self) -> &'static str {
        "python"
    }

    fn title(&self) -> &'static str {
        "Python"
    }

    fn ending(&self) -> &'static str {
        ".py"
    }

    fn file_name(&self, exercise: &Exercise) -> String {
        format!("{}.py", module(exercise))
    }

    fn source_path(&self, exercise: &Exercise) -> String {
        self.file_name(exercise)
    }

    /// As in Rust, a wrong guess at worst garbles what the student prints.
    fn words(&self, text: &str) -> Result<Vec<Word>, usize> {
        tokens::words(text)
    }

    /// Words cannot tell, so the compiler decides from the file's syntax tree.
    fn may_keep_state(&self, _: &str, _: &[Word]) -> bool {
        false
    }

    fn skeleton(&self, exercise: &Exercise) -> String {
        print::skeleton(&names_of(exercise), &module(exercise))
    }

    fn handout(&self, exercise: &Exercise) -> String {
        print::handout(&names_of(exercise), &module(exercise))
    }

    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files {
        project::files(exercises, table)
    }

    fn signs(&self) -> &'static Signs {
        &Signs {
            defines: &["def"],
            imports: &["kit"],
            files: Habits {
                manifests: &["pyproject.toml"],
                build_output: &["__pycache__", "site-packages"],
                libraries: &[&["_terms.py", "_maps.py"], &["pyvenv.cfg"], &["conda-meta"]],
                ..Habits::NONE
            },
            ..Signs::NONE
        }
    }

    fn layout(&self) -> &'static Layout {
        &print::LAYOUT
    }

    fn setup(&self) -> &'static Setup {
        &Setup {
            identity: "python3 -VV",
            is_on_runners: true,
            script: "packages python3\n",
            version: "",
            variables: "",
        }
    }

    fn toolchain(&self, limits: Limits) -> Result<Box<dyn Toolchain>> {
        Ok(Box::new(compiler::PythonCompiler::new(limits)?))
    }
}

fn names_of(exercise: &Exercise) -> Names<'_> {
    Names::new(exercise.definition().expect("only such an exercise is offered"), &PYTHON)
}
