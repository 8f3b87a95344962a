//! Lists the files to embed, under the paths that they have in the repository.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::{DirEntry, WalkDir};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = |variable: &str| env::var(variable).map(PathBuf::from);
    let (root, out) = (folder("CARGO_MANIFEST_DIR")?, folder("OUT_DIR")?);
    let (kit, reference) =
        (folder("DEP_REDUCTIO_KIT_ROOT")?, folder("DEP_REDUCTIO_REFERENCE_ROOT")?);
    let folders = [
        ("cases", root.join("cases")),
        ("ci/templates", root.join("ci/templates")),
        ("exercises", root.join("exercises")),
        ("exercises/kit/src", kit.join("src")),
        ("reference/mistakes", reference.join("mistakes")),
        ("reference/src/solutions", reference.join("src/solutions")),
    ];
    let mut table = String::from("&[\n");
    for (prefix, folder) in folders {
        println!("cargo::rerun-if-changed={}", folder.display());
        let is_wanted = |entry: &DirEntry| {
            let name = entry.file_name().to_string_lossy();
            let is_apart = entry.depth() == 1 && ["kit", "examples"].contains(&&*name);
            !is_apart && !name.starts_with('.') && name != "__pycache__"
        };
        let entries = WalkDir::new(&folder).min_depth(1).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(is_wanted) {
            let entry = entry?;
            if entry.file_type().is_file() {
                let path = format!("{prefix}/{}", slashed(entry.path().strip_prefix(&folder)?));
                let stored = store(&path, entry.path(), &out)?;
                writeln!(table, "File {{ path: {path:?}, stored: {stored} }},")?;
            }
        }
    }
    Ok(fs::write(out.join("files.rs"), table + "]")?)
}

fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// The expression for a file's `Stored` form.
fn store(path: &str, source: &Path, out: &Path) -> std::io::Result<String> {
    if !path.starts_with("reference/") {
        return Ok(format!("Stored::Plain(include_str!({source:?}))"));
    }
    let packed = out.join(path.replace('/', "-"));
    fs::write(&packed, miniz_oxide::deflate::compress_to_vec(&fs::read(source)?, 6))?;
    Ok(format!("Stored::Deflated(include_bytes!({packed:?}))"))
}
