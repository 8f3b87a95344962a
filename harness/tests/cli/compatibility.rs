//! Files that commit c77fd1b made still work. `fixtures/make-c77fd1b` shows what they are.

use std::fs::File;

use serde_json::Value;

use crate::support::*;

const COLUMNS: &[&str] =
    &["student", "id", "score", "max_score", "status", "late", "kfae", "feedback"];

fn old_files() -> Folder {
    let (folder, zip) = (Folder::new(), repository("harness/tests/fixtures/c77fd1b.zip"));
    zip::ZipArchive::new(File::open(zip).unwrap()).unwrap().extract(folder.path("")).unwrap();
    folder
}

/// `new` may have more keys. Hashes and wording may differ, and numbers may not.
fn assert_keeps(old: &Value, new: Option<&Value>, place: &str) {
    let new = new.unwrap_or_else(|| panic!("{place} is gone"));
    let keeps = |key: &dyn std::fmt::Display, old, new| {
        assert_keeps(old, new, &format!("{place}.{key}"));
    };
    match old {
        Value::Object(old) => old.iter().for_each(|(key, old)| keeps(key, old, new.get(key))),
        Value::Array(old) => (0..).zip(old).for_each(|(at, old)| keeps(&at, old, new.get(at))),
        Value::String(_) => assert!(new.is_string(), "{place} is {new}"),
        Value::Bool(_) | Value::Number(_) => assert_eq!(old, new, "{place}"),
        Value::Null => {}
    }
}

/// `new` has the grades of the folder `old` of `expected`.
fn assert_same_grades((folder, new): (&Folder, &str), (expected, old): (&Folder, &str)) {
    assert_eq!(folder.columns(new, COLUMNS), expected.columns(old, COLUMNS));
    let (files, old_files) = (folder.files(new), expected.files(old));
    assert_eq!(files["gradebook.csv"], old_files["gradebook.csv"]);
    assert_keeps(&expected.results(old), Some(&folder.results(new)), "results");
    let feedback = files.iter().filter(|(name, _)| name.starts_with("feedback/"));
    let hinted = feedback.filter(|(_, text)| text.contains("rule App2Cont"));
    assert_eq!(hinted.count(), 2, "one student's text and page");
}

#[test]
fn an_old_workspace_scores_its_answers_on_its_own_cases() {
    let folder = old_files();
    let inside = |program: &str, args: &[&str]| {
        let mut command = folder.program(program);
        command.current_dir(folder.path("workspace")).env("REDUCTIO", BINARY);
        Ran::of(command.env_remove("CARGO_TARGET_DIR").args(args))
    };
    inside(BINARY, &["check"]).exits(0).prints("total: 800/800").prints("of your own, 1 of 1");

    // What is restored is of this version, and must fit the old copy of the kit.
    inside(BINARY, &["init"]).exits(0);
    for handout in folder.files("workspace/handouts").keys() {
        inside(BINARY, &["reset", handout.trim_end_matches(".md")]).exits(0);
    }
    folder.write("workspace/src/kfae.rs", folder.read("canvas/linwei_LATE_42_9002_kfae.rs"));
    inside("cargo", &["test", "--offline", "kfae::"])
        .exits(1)
        .prints("wrong-state at step 9, rule App2Cont");
    inside(BINARY, &["check", "kfae"]).exits(1).prints("kfae: 76/100 points");
}

#[test]
fn old_settings_and_blessed_cases_mean_the_same() {
    let folder = old_files();
    let run = |args: &[&str]| folder.run(&[args, &["--course", "course.toml"]].concat());
    run(&["cases", "verify"]).exits(0).prints("kfae: 7 cases worth 5 points");
    let blessed = folder.files("cases");
    run(&["cases", "bless"]).exits(0);
    assert_eq!(folder.files("cases"), blessed);
    folder.write("kfae.rs", folder.read("workspace/src/kfae.rs") + "static _N: u8 = 0;");
    assert_eq!(
        verdicts(&run(&["check", "--file", "kfae.rs", "--format", "json"]).exits(1).json()),
        ["compile-error"; 7]
    );
}

#[test]
fn grading_again_into_an_old_folder_judges_anew_and_gives_the_same_grades() {
    let (folder, expected) = (old_files(), old_files());
    for lms in ["canvas", "moodle"] {
        let (out, export) = (&format!("{lms}-grades"), &format!("{lms}.csv"));
        let args = [lms, "--course", "course.toml", "--out", out, "--gradebook", export];
        Ran::of(&mut folder.grade_command(&args)).exits(0).prints("Judged 3 files");
        assert_same_grades((&folder, out), (&expected, out));
    }
}

#[test]
fn old_shards_merge_and_fill_in_a_gradebook() {
    let folder = old_files();
    for lms in ["canvas", "moodle"] {
        let [one, two, export, old, out] =
            ["-shard-1", "-shard-2", ".csv", "-grades", "-merged"].map(|end| lms.to_owned() + end);
        folder.run(&["merge", &one, &two, "--out", &out, "--gradebook", &export]).exits(0);
        assert_same_grades((&folder, &out), (&folder, &old));
    }
}
