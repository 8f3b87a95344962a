//! The dune project that a workspace is.

use std::sync::Arc;

use super::kit;
use crate::common::files::Files;
use crate::exercise::Exercise;

/// `table` lists the exercises, for the README.
pub fn files(exercises: &[Arc<Exercise>], table: &str) -> Files {
    // These are the grader's flags. Dune's own make errors of warnings, such as an unused variable.
    let flags = [&["-g"], kit::flags(exercises.iter().map(|it| &**it))].concat().join(" ");
    let library =
        |fields: &str| format!("(library\n {fields}\n (modes byte)\n (flags ({flags})))\n");
    let fixed = [
        ("dune-project", "(lang dune 2.0)\n"),
        ("src/dune", &library("(name answers)\n (libraries kit)")),
        ("kit/dune", &library("(name kit)\n (wrapped false)")),
        ("README.md", &include_str!("template/README.md.in").replace("{exercises}", table)),
        (".gitignore", "/_build\n/_opam\n"),
    ];
    let mut files = Files::from(fixed.map(|(path, text)| (path.to_owned(), text.to_owned())));
    let sources =
        kit::library().into_iter().chain(exercises.iter().flat_map(|it| kit::generated(it)));
    files.extend(sources.map(|(name, text)| (format!("kit/{name}"), text)));
    files
}
