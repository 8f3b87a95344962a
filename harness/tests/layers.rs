//! Holds the code to the layers that `docs/architecture.md` draws.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

fn harness(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The code of each source file below `folder`, without its comments, by its path from there.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let files = WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    let read = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let code: Vec<_> = text.lines().filter(|it| !it.trim_start().starts_with("//")).collect();
        (path.strip_prefix(folder).unwrap().with_extension(""), code.join("\n"))
    };
    files.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(read).collect()
}

/// The first name of each path that follows `prefix`, in `{…}` too.
fn named_after(code: &str, prefix: &str) -> Vec<String> {
    let name = |text: &str| {
        text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').map(name).collect(),
        None => vec![name(rest)],
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

/// The top-level modules of a crate, and the names that each takes from the crate's root.
fn imports(src: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
    for (path, code) in sources(&harness(src)) {
        let module = path.iter().next().unwrap().to_str().unwrap().to_owned();
        let mut used = named_after(&code, "crate::");
        let depth = path.iter().count() - usize::from(path.ends_with("mod"));
        let outside_tests = code.split("#[cfg(test)]").next().unwrap();
        used.extend(named_after(outside_tests, &"super::".repeat(depth)));
        used.retain(|name| *name != module && !name.is_empty());
        if module != "main" && module != "lib" {
            imports.entry(module).or_default().extend(used);
        }
    }
    imports
}

#[test]
fn each_module_uses_only_those_that_the_picture_draws_below_it() {
    let page = fs::read_to_string(harness("../docs/architecture.md")).unwrap();
    let picture = page.split("```text").nth(1).unwrap().split("```").next().unwrap();
    let layers: Vec<_> = picture.split_whitespace().filter_map(|it| it.strip_suffix('/')).collect();
    let imports = imports("src");
    let modules: BTreeSet<_> = imports.keys().map(String::as_str).collect();
    assert_eq!(modules, layers.iter().copied().collect());
    for (place, &layer) in layers.iter().enumerate() {
        for used in &imports[layer] {
            assert!(layers[place..].contains(&&**used), "`{layer}` uses `{used}`, from above it");
        }
    }
}

#[test]
fn no_modules_of_the_class_or_os_crate_import_each_other() {
    for src in ["class/src", "os/src"] {
        let mut left = imports(src);
        assert!(left.values().any(|used| !used.is_empty()));
        while !left.is_empty() {
            let is_lowest = |used: &BTreeSet<String>| !used.iter().any(|it| left.contains_key(it));
            let lowest = left.iter().find(|(_, used)| is_lowest(used)).map(|(it, _)| it.clone());
            left.remove(&lowest.unwrap_or_else(|| panic!("{src} has a circle among {left:?}")));
        }
    }
}

#[test]
fn what_one_folder_knows_is_known_nowhere_else() {
    let homes = [
        ("languages/rust", &[".rs\"", "\"rustc", "Cargo.toml", "todo!("][..]),
        ("languages/scala", &[".scala\"", "\"scalac", "\"build.sbt"]),
        ("languages/ocaml", &[".ml\"", "\"ocamlc", "dune-project"]),
        ("languages/python", &["\".py\"", "pyproject.toml", "__pycache__"]),
        ("exercise", &["kit::kfae", "kit::flow", "kit::bounce", "reference::Rule"]),
    ];
    let crates = ["src", "class/src"].map(|src| sources(&harness(src)));
    for (path, code) in crates.into_iter().flatten() {
        // Help texts give examples, and `results.json` has a key that is named for the compiler.
        let code = code.replace(" --file kfae.rs", "").replace("rename = \"rustc\"", "");
        if path.ends_with("answers_tests") {
            continue;
        }
        let code = code.split("#[cfg(test)]").next().unwrap();
        for (home, words) in homes.iter().filter(|(home, _)| !path.starts_with(home)) {
            let stray = words.iter().find(|word| code.contains(**word));
            assert_eq!(stray, None, "{} knows what only {home} should", path.display());
        }
    }
}
