//! The folder of plain Python that a workspace is.

use std::sync::Arc;

use super::kit;
use crate::common::files::Files;
use crate::exercise::Exercise;

/// `table` lists the exercises, for the README.
pub fn files(exercises: &[Arc<Exercise>], table: &str) -> Files {
    let fixed = [
        ("pyproject.toml", include_str!("template/pyproject.toml.in")),
        ("README.md", &include_str!("template/README.md.in").replace("{exercises}", table)),
        (".gitignore", "__pycache__/\n.mypy_cache/\n.ruff_cache/\n.venv/\n"),
    ];
    let mut files = kit::sources(exercises.iter().map(|it| &**it));
    files.extend(fixed.map(|(path, text)| (path.to_owned(), text.to_owned())));
    files
}
