//! A small course, and readers for what `grade` writes.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::process::Command;

use serde_json::Value;
use walkdir::WalkDir;

use crate::support::{Folder, Ran, cases_of, solution};

/// Fails quickly, for tests that need many files but no run.
pub const BROKEN: &str = "pub fn reduce(";

/// A folder whose `cases/` are worth 2 points. The `stack-kept` sample earns 1.
pub fn course() -> Folder {
    let folder = Folder::new();
    folder.write("cases/kfae/g.toml", cases_of(&["1 + 2", "2 * { vcc k; 3 + k(5) }"]));
    folder
}

/// The solution, as a file that no other student has.
pub fn right(student: &str) -> String {
    format!("{}// {student}\n", solution("kfae"))
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

impl Folder {
    pub fn hand_in(&self, student: &str, source: &str) -> &Folder {
        self.write(&format!("class/{student}/kfae.rs"), source)
    }

    /// `grade` with `args`, which accepts that only Linux can confine.
    pub fn grade_command(&self, args: &[&str]) -> Command {
        let mut command = self.command(&[&["grade"], args].concat());
        command.args((!cfg!(target_os = "linux")).then_some("--allow-unprotected"));
        command
    }

    /// Grades `class/` against `cases/`.
    pub fn grade(&self, out: &str, more: &[&str]) -> Ran {
        Ran::of(self.grade_command(&["class", "--cases", "cases", "--out", out]).args(more))
    }

    /// These columns of `grades.csv`, with a space between them.
    #[track_caller]
    pub fn columns(&self, out: &str, titles: &[&str]) -> Vec<String> {
        let text = self.read(&format!("{out}/grades.csv"));
        let mut reader =
            csv::Reader::from_reader(text.strip_prefix('\u{feff}').unwrap().as_bytes());
        let rows = reader.deserialize::<BTreeMap<String, String>>().map(Result::unwrap);
        rows.map(|row| titles.iter().map(|&title| &*row[title]).collect::<Vec<_>>().join(" "))
            .collect()
    }

    #[track_caller]
    pub fn grades(&self, out: &str) -> Vec<String> {
        self.columns(out, &["student", "score", "status"])
    }

    #[track_caller]
    pub fn results(&self, out: &str) -> Value {
        serde_json::from_str(&self.read(&format!("{out}/results.json"))).unwrap()
    }

    /// Every file below `folder`, by its path from there.
    pub fn files(&self, folder: &str) -> BTreeMap<String, String> {
        let root = self.path(folder);
        let files = WalkDir::new(&root).into_iter().map(Result::unwrap);
        let file = |entry: walkdir::DirEntry| {
            let name =
                entry.path().strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
            (name, String::from_utf8_lossy(&fs::read(entry.path()).unwrap()).into_owned())
        };
        files.filter(|entry| entry.file_type().is_file()).map(file).collect()
    }
}
