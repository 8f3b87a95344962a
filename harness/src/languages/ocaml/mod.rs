//! Answers in OCaml.

mod calls;
mod compiler;
mod diagnostics;
mod glue;
mod installation;
mod kit;
mod names;
mod print;
mod project;
mod tokens;
mod types;

use std::sync::Arc;

use anyhow::Result;

use super::outline::Layout;
use super::{Habits, Language, Setup, Signs, Toolchain, Word};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::worker::Limits;
use names::Api;

pub struct Ocaml;

impl Language for Ocaml {
    fn name(&self) -> &'static str {
        "ocaml"
    }

    fn title(&self) -> &'static str {
        "OCaml"
    }

    fn ending(&self) -> &'static str {
        ".ml"
    }

    fn file_name(&self, exercise: &Exercise) -> String {
        format!("{}.ml", names::file_stem(exercise))
    }

    fn source_path(&self, exercise: &Exercise) -> String {
        format!("src/{}", self.file_name(exercise))
    }

    fn words(&self, text: &str) -> Result<Vec<Word>, usize> {
        tokens::words(text)
    }

    fn may_keep_state(&self, text: &str, words: &[Word]) -> bool {
        tokens::may_keep_state(text, words)
    }

    fn skeleton(&self, exercise: &Exercise) -> String {
        print::skeleton(&Api::of(exercise), &kit::module(exercise))
    }

    fn handout(&self, exercise: &Exercise) -> String {
        let api = Api::of(exercise);
        print::handout(&api, &self.source_path(exercise), &kit::module(exercise))
    }

    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files {
        project::files(exercises, table)
    }

    fn signs(&self) -> &'static Signs {
        &Signs {
            defines: &["let", "rec", "and"],
            imports: &["open", "include"],
            files: Habits {
                manifests: &["dune-project"],
                build_output: &["_build", "_opam"],
                libraries: &[&["finite_map.ml", "treap.ml"]],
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
            identity: "cat /etc/os-release",
            is_on_runners: false,
            script: "packages ocaml\n",
            version: "",
            variables: "",
        }
    }

    fn toolchain(&self, limits: Limits) -> Result<Box<dyn Toolchain>> {
        Ok(Box::new(compiler::OcamlCompiler::new(limits)?))
    }
}
