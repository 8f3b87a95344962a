//! Answers in OCaml. `ci/toolchains/ocaml` installs what these need.

mod library;
mod messages;
mod misbehaviour;
#[cfg(target_os = "linux")]
mod safety;
mod toolchain;
mod workspace;

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::support::{Folder, Ran, edited, repository_text};

#[derive(Clone, Copy, Debug)]
enum Version {
    /// The one on `PATH`.
    System,
    Five,
}

const VERSIONS: [Version; 2] = [Version::System, Version::Five];

impl Version {
    fn prefix() -> PathBuf {
        let prefix = crate::support::toolchain("ocaml-5.3");
        assert!(prefix.is_dir(), "run ci/toolchains/ocaml");
        prefix
    }

    /// With OCaml 5 nothing else is on `PATH`, so neither `rustc` nor a linker is used.
    fn run(self, command: &mut Command) -> Ran {
        if let Version::Five = self {
            command.env("PATH", Version::prefix().join("bin"));
        }
        Ran::of(command)
    }
}

/// The right answer in a folder of `exercises/examples/`.
fn answer(example: &str) -> String {
    let stem = example.rsplit('/').next().unwrap().replace('-', "_");
    repository_text(&format!("exercises/examples/{example}/ocaml/{stem}.ml"))
}

/// An answer to the shipped `kfae`, with `code` run at the start of the rule `Vcc`.
fn in_vcc(code: &str) -> String {
    let arm = "| Vcc (x, body) ->";
    edited(&answer("kfae"), arm, &format!("{arm} ({code});"))
}

/// The number of the one line that has `part`.
fn line_of(text: &str, part: &str) -> usize {
    assert_eq!(text.matches(part).count(), 1, "{part}");
    1 + text.lines().position(|line| line.contains(part)).unwrap()
}

/// Grades answers to the shipped `kfae` as one class, and gives each one's report.
fn grade(version: Version, cases: &str, answers: &[String], more: &[&str]) -> Vec<Value> {
    let folder = Folder::new();
    folder.write("cases/kfae/g.toml", cases);
    for (at, answer) in answers.iter().enumerate() {
        folder.write(&format!("class/s{at:02}/kfae.ml"), answer);
    }
    let args = ["class", "--cases", "cases", "--out", "out"];
    version.run(folder.grade_command(&args).args(more)).exits(0);
    let results = folder.results("out");
    let students = results["students"].as_array().unwrap();
    assert_eq!(students.len(), answers.len());
    students
        .iter()
        .map(|it| serde_json::json!({"exercises": [it["exercises"][0]["report"]]}))
        .collect()
}

fn check(folder: &Folder, source: &str, cases: &str, more: &[&str]) -> Command {
    folder.write("kfae.ml", source).write("cases/kfae/g.toml", cases);
    folder.command(&[&["check", "--file", "kfae.ml", "--cases", "cases"], more].concat())
}
