//! What the tests of Python share.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::rules_support::Example;
use crate::support::*;

pub const OLDEST: &str = "3.10";
pub const NEWEST: &str = "3.15";

/// A program that `ci/toolchains/python` installs.
pub fn tool(version: &str, name: &str) -> PathBuf {
    toolchain(&format!("python-{version}/bin/{name}"))
}

/// reductio with that Python, and with no Rust on its `PATH`.
pub fn reductio(folder: &Folder, version: &str, args: &[&str]) -> Command {
    let mut command = folder.command(args);
    command.env("PATH", tool(version, "")).env_remove("RUSTC").env_remove("REDUCTIO_PYTHON");
    command
}

pub fn file_name(example: Example) -> String {
    format!("{}.py", example.name().replace('-', "_").replace("lambda", "lambda_"))
}

pub fn answer(example: Example) -> String {
    repository_text(&format!("exercises/examples/{}/python/{}", example.0, file_name(example)))
}

/// Made-up answers to one example, which are graded together on a few programs.
pub struct Class {
    pub folder: Folder,
    example: Example,
}

impl Class {
    pub fn new(example: Example, programs: &[&str]) -> Class {
        let folder = Folder::new();
        folder.write(&example.rules_file(), example.rules());
        folder.write(&format!("cases/{}/g.toml", example.name()), cases_of(programs));
        Class { folder, example }
    }

    pub fn hand_in(&self, student: &str, source: &str) {
        self.folder.write(&format!("class/{student}/{}", file_name(self.example)), source);
    }

    pub fn command(&self, version: &str) -> Command {
        let args = ["class", "--rules", &self.example.rules_file(), "--cases", "cases"];
        let mut command = self.folder.grade_command(&args);
        command.args(["--out", version]).env("REDUCTIO_PYTHON", tool(version, "python3"));
        command
    }

    pub fn grade(&self, version: &str) {
        Ran::of(&mut self.command(version)).exits(0);
    }

    pub fn report(&self, version: &str, student: &str) -> Value {
        let results = self.folder.results(version);
        let mut students = results["students"].as_array().unwrap().iter();
        let found = students.find(|it| it["student"] == student).unwrap();
        serde_json::json!({"exercises": [found["exercises"][0]["report"]]})
    }

    #[track_caller]
    pub fn assert_told(&self, version: &str, student: &str, text: &str) {
        let feedback = self.folder.read(&format!("{version}/feedback/{student}.txt"));
        assert!(feedback.contains(text), "{student} on {version}: no `{text}` in:\n{feedback}");
    }
}
