//! How Rust answers are known among the files that a student hands in.

use std::sync::Arc;

use reductio_class::{Evidence, Language};
use reductio_text::Syntax;

use crate::exercise::Exercise;

pub struct RustFiles {
    exercises: Vec<Known>,
}

/// An exercise, its functions, and the words of its skeleton.
type Known = (Arc<Exercise>, Vec<String>, Vec<String>);

impl RustFiles {
    pub fn new(skeletons: impl Iterator<Item = (Arc<Exercise>, String)>) -> RustFiles {
        let words = |skeleton: String| words(&skeleton).map(String::from).collect();
        RustFiles {
            exercises: skeletons
                .map(|(it, skeleton)| (it.clone(), super::functions(&it), words(skeleton)))
                .collect(),
        }
    }
}

impl Language for RustFiles {
    fn ending(&self) -> &str {
        ".rs"
    }

    fn source_folder(&self) -> &str {
        "src"
    }

    fn is_manifest(&self, name: &str) -> bool {
        name == "Cargo.toml"
    }

    fn is_build_output(&self, name: &str) -> bool {
        name.eq_ignore_ascii_case("target")
    }

    /// The kit has files that are named after the exercises. It is known by its other files,
    /// since it may have been moved, or handed in without its manifest.
    fn is_kit(&self, names: &[&str]) -> bool {
        let signs: [&[_]; 2] =
            [&["lib.rs", "digest.rs", "wire.rs", "worker"], &["Cargo.toml", "shipped", "src"]];
        signs.iter().any(|signs| signs.iter().all(|sign| names.contains(sign)))
    }

    fn read(&self, bytes: &[u8]) -> Vec<Evidence> {
        let text = reductio_text::decode(bytes, Syntax::Rust).map(|text| text.content);
        let text = text.unwrap_or_default();
        let code: Vec<_> = words(&text).collect();
        let says = |first: &str, second: &str| code.windows(2).any(|pair| pair == [first, second]);
        let evidence = |(exercise, functions, skeleton): &Known| Evidence {
            module: exercise.module(),
            imports: says("kit", &super::module(exercise)),
            defines_any: functions.iter().any(|function| says("fn", function)),
            defines_all: functions.iter().all(|function| says("fn", function)),
            is_skeleton: code == *skeleton,
        };
        self.exercises.iter().map(evidence).collect()
    }
}

/// Those outside line comments. Rough, because a file that does not lex must be recognised too.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.filter(|word| !word.is_empty())
}
