//! Answers in Rust.

mod compiler;
mod diagnostics;
mod files;
mod kit;
mod rule_line;
mod rustc;
mod tokens;
mod toolchain;

use std::sync::Arc;

use anyhow::Result;
use reductio_text::Syntax;

pub use toolchain::validate_toolchain;

use super::{BuildOptions, Compiler, Language};
use crate::common::files::Files;
use crate::exercise::Exercise;

pub struct Rust;

impl Language for Rust {
    fn file_name(&self, exercise: &Exercise) -> String {
        format!("{}.rs", exercise.module())
    }

    fn source_path(&self, exercise: &Exercise) -> String {
        format!("src/{}", self.file_name(exercise))
    }

    fn syntax(&self) -> Syntax {
        Syntax::Rust
    }

    fn skeleton(&self, exercise: &Exercise) -> String {
        reductio_course::text(&format!("exercises/{}/{}", exercise.name, self.file_name(exercise)))
    }

    fn handout(&self, exercise: &Exercise) -> String {
        reductio_course::text(&format!("exercises/{}/README.md", exercise.name))
    }

    fn solution(&self, exercise: &Exercise) -> String {
        reductio_course::text(&format!("reference/src/solutions/{}", self.file_name(exercise)))
    }

    fn project(&self, exercises: &[Arc<Exercise>], table: &str) -> Files {
        let mut names: Vec<_> = exercises.iter().map(|exercise| exercise.module()).collect();
        names.sort();
        let modules: String = names.iter().map(|name| format!("pub mod {name};\n")).collect();
        let fixed = [
            ("Cargo.toml", include_str!("template/Cargo.toml.in")),
            ("kit/Cargo.toml", include_str!("template/kit.toml.in")),
            ("tests/cases.rs", include_str!("template/cases.rs.in")),
            ("README.md", &include_str!("template/README.md.in").replace("{exercises}", table)),
            ("src/lib.rs", &format!("#![forbid(unsafe_code)]\n\n{modules}")),
            ("rustfmt.toml", "use_small_heuristics = \"Max\"\n"),
            (".gitignore", "/target\n"),
        ];
        let kit = reductio_course::below(kit::SOURCES);
        let kit = kit.map(|(path, file)| (format!("kit/src/{path}"), file.text().into()));
        kit.chain(fixed.map(|(path, text)| (path.to_owned(), text.to_owned()))).collect()
    }

    fn signs(&self, exercises: &[Arc<Exercise>]) -> Box<dyn reductio_class::Language> {
        let skeleton = |exercise: &Arc<Exercise>| (exercise.clone(), self.skeleton(exercise));
        Box::new(files::RustFiles::new(exercises.iter().map(skeleton)))
    }

    fn rule_line(&self, exercise: &Exercise, rule: Option<&str>, text: &str) -> Option<usize> {
        rule_line::rule_line(&self.skeleton(exercise), &exercise.functions[0], rule, text)
    }

    fn compiler(&self, options: BuildOptions) -> Result<Box<dyn Compiler>> {
        Ok(Box::new(compiler::RustCompiler::new(options)?))
    }
}
