//! The Cargo project that a workspace is.

use std::sync::Arc;

use super::{Rust, kit, module};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::languages::Language;

/// `table` lists the exercises, for the README.
pub fn files(exercises: &[Arc<Exercise>], table: &str) -> Files {
    let declare = |exercise: &Arc<Exercise>| match (module(exercise), Rust.file_name(exercise)) {
        (name, file) if name.is_ascii() && file == format!("{name}.rs") => {
            format!("pub mod {name};\n")
        }
        (name, file) => format!("#[path = {file:?}]\npub mod {name};\n"),
    };
    let mut modules: Vec<_> = exercises.iter().map(declare).collect();
    modules.sort();
    let fixed = [
        ("Cargo.toml", include_str!("template/Cargo.toml.in")),
        ("tests/cases.rs", include_str!("template/cases.rs.in")),
        ("README.md", &include_str!("template/README.md.in").replace("{exercises}", table)),
        ("src/lib.rs", &format!("#![forbid(unsafe_code)]\n\n{}", modules.concat())),
        ("rustfmt.toml", "use_small_heuristics = \"Max\"\n"),
        (".gitignore", "/target\n"),
    ];
    let mut files = Files::from(fixed.map(|(path, text)| (path.to_owned(), text.to_owned())));
    let mut add_crate = |folder: &str, manifest: String, sources: Files| {
        files.insert(format!("{folder}/Cargo.toml"), manifest);
        files
            .extend(sources.into_iter().map(|(path, text)| (format!("{folder}/src/{path}"), text)));
    };
    let manifest = include_str!("template/kit.toml.in");
    match kit::generated_sources(exercises.iter().map(|it| &**it)) {
        None => add_crate("kit", manifest.to_owned(), kit::shipped_sources()),
        Some(generated) => {
            let dependency = "\n[dependencies]\nshipped = { path = \"shipped\" }\n";
            add_crate("kit", manifest.to_owned() + dependency, generated);
            add_crate(
                "kit/shipped",
                manifest.replace("\"kit\"", "\"shipped\""),
                kit::shipped_sources(),
            );
        }
    }
    files
}
