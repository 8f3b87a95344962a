//! What the tests of Scala's kit and worker share.

use std::process::Command;

use serde_json::{Value, json};

use crate::rules_support::Example;
use crate::support::*;

pub const OLDEST: &str = "3.3.3";
pub const NEWEST: &str = "3.9.0";
pub const KFAE: Example = Example("cose212/kfae");

pub fn answer(example: Example) -> String {
    repository_text(&format!("exercises/examples/{}/scala/Implementation.scala", example.0))
}

pub fn with_scala(mut command: Command, version: &str) -> Command {
    command.env("REDUCTIO_SCALA", toolchain(&format!("scala-{version}")));
    command
}

/// The number of the one line of `text` that holds `part`.
#[track_caller]
pub fn line_of(text: &str, part: &str) -> usize {
    assert_eq!(text.matches(part).count(), 1, "`{part}` must occur once");
    text.lines().position(|line| line.contains(part)).unwrap() + 1
}

/// Made-up answers to one example. They are graded together, since a compiler is slow to start.
pub struct Class {
    pub folder: Folder,
    example: Example,
}

impl Class {
    pub fn new(example: Example) -> Class {
        let folder = Folder::new();
        folder.write(&example.rules_file(), example.rules());
        Class { folder, example }
    }

    pub fn with_cases(example: Example, cases: &str) -> Class {
        let class = Class::new(example);
        class.folder.write(&format!("cases/{}/g.toml", example.name()), cases);
        class
    }

    pub fn hand_in(&self, student: &str, source: &str) {
        self.folder.write(&format!("class/{student}/Implementation.scala"), source);
    }

    pub fn command(&self, version: &str) -> Command {
        let args = ["class", "--rules", &self.example.rules_file(), "--out", "out", "--jobs", "1"];
        let mut command = with_scala(self.folder.grade_command(&args), version);
        command.args(["--cases", "cases"].iter().filter(|_| self.folder.path("cases").exists()));
        command
    }

    pub fn grade(&self, version: &str) {
        Ran::of(&mut self.command(version)).exits(0);
    }

    pub fn report(&self, student: &str) -> Value {
        let results = self.folder.results("out");
        let mut students = results["students"].as_array().unwrap().iter();
        let found = students.find(|it| it["student"] == student).unwrap();
        json!({"exercises": [found["exercises"][0]["report"]]})
    }

    pub fn feedback(&self, student: &str) -> String {
        self.folder.read(&format!("out/feedback/{student}.txt"))
    }

    #[track_caller]
    pub fn assert_told(&self, student: &str, text: &str) {
        let feedback = self.feedback(student);
        assert!(feedback.contains(text), "{student}: no `{text}` in:\n{feedback}");
    }

    #[track_caller]
    pub fn assert_verdicts(&self, student: &str, expected: &[&str]) {
        assert_eq!(verdicts(&self.report(student)), expected, "{}", self.feedback(student));
    }
}
