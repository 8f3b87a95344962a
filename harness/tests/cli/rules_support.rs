//! The examples in `exercises/examples/`, with their right and wrong answers.

use std::fs;

use serde::Deserialize;

use crate::support::{Folder, Ran, edited, repository, repository_text};

/// Its folder, below `exercises/examples/`.
#[derive(Clone, Copy)]
pub struct Example(pub &'static str);

/// A machine whose steps have premises.
pub const IMP: Example = Example("imp");
/// A judgement with a store.
pub const BFAE: Example = Example("cose212/bfae");

#[derive(Deserialize)]
pub struct Mistake {
    pub name: String,
    /// Only the Rust edits have it.
    #[serde(default)]
    pub rule: String,
    edits: Vec<Edit>,
}

#[derive(Deserialize)]
struct Edit {
    replace: String,
    with: String,
}

/// `path` is in the repository.
pub fn mistakes_in(path: &str) -> Vec<Mistake> {
    #[derive(Deserialize)]
    struct File {
        mistake: Vec<Mistake>,
    }
    toml::from_str::<File>(&repository_text(path).replace("\r\n", "\n")).unwrap().mistake
}

impl Mistake {
    pub fn apply(&self, answer: &str) -> String {
        let apply = |text: String, edit: &Edit| edited(&text, &edit.replace, &edit.with);
        self.edits.iter().fold(answer.to_owned(), apply)
    }
}

impl Example {
    pub fn name(self) -> &'static str {
        self.0.rsplit('/').next().unwrap()
    }

    pub fn source_file(self) -> String {
        format!("{}.rs", self.name().replace('-', "_"))
    }

    pub fn rules_file(self) -> String {
        format!("{}.toml", self.name())
    }

    pub fn rules(self) -> String {
        self.text(&self.rules_file())
    }

    pub fn answer(self) -> String {
        self.text(&self.source_file())
    }

    /// The other right answers.
    pub fn styles(self) -> Vec<String> {
        let files = fs::read_dir(repository(&format!("exercises/examples/{}/styles", self.0)));
        let read = |file: std::io::Result<fs::DirEntry>| fs::read_to_string(file?.path());
        files.into_iter().flatten().map(|file| read(file).unwrap()).collect()
    }

    pub fn mistakes(self) -> Vec<Mistake> {
        mistakes_in(&format!("exercises/examples/{}/mistakes.toml", self.0))
    }

    /// The answer with the mistake of this name.
    pub fn wrong(self, name: &str) -> String {
        let mistake = self.mistakes().into_iter().find(|mistake| mistake.name == name).unwrap();
        mistake.apply(&self.answer())
    }

    /// A new folder that holds the rules file and the right answer.
    pub fn folder(self) -> Folder {
        let folder = Folder::new();
        folder.write(&self.rules_file(), self.rules()).write(&self.source_file(), self.answer());
        folder
    }

    /// Runs a command in `folder`, with `--rules`.
    pub fn run(self, folder: &Folder, args: &[&str]) -> Ran {
        Ran::of(folder.command(args).args(["--rules", &self.rules_file()]))
    }

    /// Checks `source` in `folder`, with `more` arguments.
    pub fn check(self, folder: &Folder, source: &str, more: &[&str]) -> Ran {
        folder.write("answer.rs", source);
        self.run(folder, &[&["check", "--file", "answer.rs"], more].concat())
    }

    /// Grades `class/` into `out`.
    pub fn grade(self, folder: &Folder, out: &str, more: &[&str]) -> Ran {
        let args = ["class", "--rules", &self.rules_file(), "--out", out];
        Ran::of(folder.grade_command(&args).args(more))
    }

    fn text(self, file: &str) -> String {
        repository_text(&format!("exercises/examples/{}/{file}", self.0)).replace("\r\n", "\n")
    }
}
