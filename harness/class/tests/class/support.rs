use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use reductio_class::{
    Absence, Class, Coverage, Evidence, Gradebook, Habits, Language, Mark, Recogniser, Student,
    Text, letters,
};
use tempfile::TempDir;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub const SKELETON: &str = "use kit::kfae::*;\npub fn reduce() { todo!() }\n";
pub const ANSWER: &[u8] = b"use kit::kfae::*;\npub fn reduce() {}\n";

/// Paths with their contents. A path that ends in `/` is a folder.
pub type Files<'a> = [(&'a str, &'a [u8])];

pub fn answers<'a>(paths: &[&'a str]) -> Vec<(&'a str, &'a [u8])> {
    paths.iter().map(|&path| (path, ANSWER)).collect()
}

pub fn folder(files: &Files) -> TempDir {
    let root = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = root.path().join(name);
        if name.ends_with('/') {
            fs::create_dir_all(path).unwrap();
        } else {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
    }
    root
}

pub fn zip(files: &Files) -> Vec<u8> {
    zip_with(CompressionMethod::Deflated, files)
}

pub fn zip_with(method: CompressionMethod, files: &Files) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(method);
    for (name, bytes) in files {
        if name.ends_with('/') {
            zip.add_directory(*name, options).unwrap();
        } else {
            zip.start_file(*name, options).unwrap();
            zip.write_all(bytes).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

/// Every `from` in `bytes` as `to`, which is as long.
pub fn patch(mut bytes: Vec<u8>, from: &[u8], to: &[u8]) -> Vec<u8> {
    while let Some(at) = bytes.windows(from.len()).position(|window| window == from) {
        bytes[at..at + from.len()].copy_from_slice(to);
    }
    bytes
}

/// Each exercise's module, and the function that it asks for.
const EXERCISES: [(&str, &str); 4] = [
    ("kfae", "reduce"),
    ("exceptions", "eval"),
    ("control", "translate"),
    ("cps_exceptions", "translate"),
];

/// Enough of a language for these tests, with the given ending.
pub struct Toy(pub &'static str);

impl Language for Toy {
    fn ending(&self) -> &str {
        self.0
    }

    fn habits(&self) -> &Habits {
        &Habits {
            manifests: &["Cargo.toml"],
            build_output: &["target"],
            libraries: &[&["wire.rs"]],
            ..Habits::NONE
        }
    }

    fn usual_path(&self, module: &str) -> Option<String> {
        Some(format!("src/{module}{}", self.0))
    }

    fn refusal(&self, _: &str) -> Option<String> {
        None
    }

    fn read(&self, bytes: &[u8]) -> Text {
        let text = String::from_utf8_lossy(bytes);
        let evidence = |(module, function): (&str, &str)| Evidence {
            module: module.into(),
            functions: Coverage { found: text.contains(&format!("fn {function}")).into(), of: 1 },
            is_skeleton: text == SKELETON,
        };
        let imports = EXERCISES.iter().filter(|it| text.contains(&format!("kit::{}", it.0)));
        let imports = imports.map(|it| letters(it.0)).collect();
        Text { imports, is_marked: false, evidence: EXERCISES.map(evidence).into() }
    }

    fn coverage(&self, _: &str, _: &[u8]) -> Coverage {
        Coverage::default()
    }

    fn project_name(&self, _: &[u8]) -> Option<String> {
        None
    }
}

pub fn exercises() -> Recogniser {
    Recogniser {
        modules: EXERCISES.map(|(module, _)| module.into()).into(),
        workspace_file: "reductio.toml",
        languages: vec![Box::new(Toy(".rs"))],
    }
}

pub fn open(path: &Path) -> Class {
    Class::open(path, exercises(), &[]).unwrap()
}

/// The path of the file that would be graded for kfae, or why there is none.
pub fn outcome(class: &Class, student: &Student) -> String {
    match class.hand_in(student).unwrap().files(&["kfae".into()]).remove(0) {
        Ok(file) => file.path.clone(),
        Err(Absence::Missing(why)) => format!("missing: {why}"),
        Err(Absence::Unreadable(why)) => format!("unreadable: {why}"),
    }
}

/// `label [id] late: outcome` for each student.
pub fn roster(class: &Class) -> Vec<String> {
    let line = |student: &Student| {
        let id = student.person.id.as_ref().map(|id| format!(" [{id}]")).unwrap_or_default();
        let late = if student.is_marked_late() { " late" } else { "" };
        format!("{}{id}{late}: {}", student.label, outcome(class, student))
    };
    class.students.iter().map(line).collect()
}

pub fn roster_of_zip(bytes: &[u8]) -> Vec<String> {
    let root = folder(&[("download.zip", bytes)]);
    roster(&open(&root.path().join("download.zip")))
}

/// The files give this roster as a folder and as a zip.
#[track_caller]
pub fn check(files: &Files, expected: &[&str]) {
    assert_eq!(roster(&open(folder(files).path())), expected, "as a folder");
    assert_eq!(roster_of_zip(&zip(files)), expected, "as a zip");
}

/// An answer that [`enter`] gives this score.
pub fn worth(score: usize) -> Vec<u8> {
    [ANSWER, format!("// {score}").as_bytes()].concat()
}

pub fn mark(class: &Class, student: &Student) -> Mark {
    match class.hand_in(student).unwrap().files(&["kfae".into()]).remove(0) {
        Ok(file) => {
            Mark::Score(str::from_utf8(&file.bytes[ANSWER.len() + 3..]).unwrap().parse().unwrap())
        }
        Err(Absence::Missing(_)) => Mark::Missing,
        Err(Absence::Unreadable(_)) => Mark::Unreadable,
    }
}

/// The class in a zip of `files`, which lasts as long as the folder.
pub fn download(files: &[(String, Vec<u8>)]) -> (TempDir, Class) {
    let files: Vec<_> = files.iter().map(|(name, bytes)| (&**name, &**bytes)).collect();
    let root = folder(&[("download.zip", &zip(&files))]);
    let class = open(&root.path().join("download.zip"));
    (root, class)
}

/// Fills in `sheet` as `grade` does. Gives the column below the header, and what is reported.
pub fn enter(class: &mut Class, sheet: &str) -> (Vec<String>, String) {
    let book = Gradebook::read(sheet.as_bytes(), None, &[]).unwrap();
    let namings = class.students.iter_mut().map(Student::naming).collect();
    let matches = match book.find_rows(namings) {
        Ok(matches) => matches,
        Err(nobody) => return (vec![String::new(); sheet.lines().count() - 1], nobody.to_string()),
    };
    let student = |label: &str| class.students.iter().find(|student| student.label == label);
    let filled = book
        .fill(&matches, |label| mark(class, student(label).unwrap()), str::to_owned, 100.0)
        .unwrap();
    let mut reader = csv::Reader::from_reader(&filled.bytes[..]);
    let column = reader.headers().unwrap().iter().position(|it| it == filled.column).unwrap();
    let cell = |row: csv::StringRecord| row[column].replace(',', ".").replace(".00", "");
    (reader.records().map(Result::unwrap).map(cell).collect(), filled.left_out.join("\n"))
}
