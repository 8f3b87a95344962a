//! Each example: right answers get everything, the skeleton nothing, and mistakes their own rule.

use serde_json::{Value, json};
use walkdir::WalkDir;

use crate::rules_support::Example;
use crate::support::{repository, rules, verdicts};

macro_rules! examples {
    ($($test:ident: $folder:literal,)*) => {
        const FOLDERS: &[&str] = &[$($folder),*];
        $(#[test] fn $test() { assert_graded_rightly(Example($folder)) })*
    };
}

examples! {
    cek: "cek",
    cesk: "cesk",
    cose212_bfae: "cose212/bfae",
    cose212_fae_cps: "cose212/fae-cps",
    cose212_kfae: "cose212/kfae",
    cose212_tfae: "cose212/tfae",
    imp: "imp",
    kfae: "kfae",
    lambda: "lambda",
}

#[test]
fn no_example_is_left_out() {
    let root = repository("exercises/examples");
    let files = WalkDir::new(&root).sort_by_file_name().into_iter().map(Result::unwrap);
    let folders: Vec<_> = files
        .filter(|file| file.file_name() == "mistakes.toml")
        .map(|file| file.path().parent().unwrap().to_owned())
        .collect();
    assert_eq!(folders, Vec::from_iter(FOLDERS.iter().map(|folder| root.join(folder))));
}

/// The answers are graded as one class, so that the cases are prepared once.
fn assert_graded_rightly(example: Example) {
    let (folder, file) = (example.folder(), example.source_file());
    folder.run(&["rules", "check", &example.rules_file()]).exits(0).prints("worth 100 points");
    example.run(&folder, &["cases", "audit"]).exits(0).omits("SURVIVES").omits("unused");
    example.run(&folder, &["init", "handout"]).exits(0);

    let hand_in = |student: &str, source: &str| {
        folder.write(&format!("class/{student}/{file}"), source);
    };
    let right = [vec![example.answer()], example.styles()].concat();
    right.iter().enumerate().for_each(|(at, source)| hand_in(&format!("right{at}"), source));
    let skeleton = folder.read(&format!("handout/src/{file}"));
    hand_in("skeleton", &skeleton);
    example.mistakes().iter().for_each(|it| hand_in(&it.name, &example.wrong(&it.name)));
    example.grade(&folder, "out", &[]).exits(0);

    let results = folder.results("out");
    let report_of = |student: &str| {
        let mut students = results["students"].as_array().unwrap().iter();
        let found = students.find(|it| it["student"] == student).unwrap();
        json!({"exercises": [found["exercises"][0]["report"]]})
    };
    for at in 0..right.len() {
        assert_all(&report_of(&format!("right{at}")), 100, "pass", "ok", 0);
    }
    // Where several rules share an arm, nothing gets past the first one's test.
    assert_all(&report_of("skeleton"), 0, "todo", "todo", skeleton.matches("if todo!").count());
    for mistake in example.mistakes() {
        assert_blamed(&report_of(&mistake.name), &mistake.rule, &mistake.name);
    }
}

#[track_caller]
fn assert_all(report: &Value, score: u64, verdict: &str, status: &str, unchecked: usize) {
    let exercise = &report["exercises"][0];
    let findings = &exercise["findings"];
    assert_eq!([&exercise["score"], &exercise["max_score"]], [score, 100], "{findings:#}");
    assert!(verdicts(report).iter().all(|it| *it == verdict), "{findings:#}");
    let all = exercise["rules"].as_array().unwrap();
    let counts = [status, "unchecked"].map(|status| rules(report, status).len());
    assert_eq!(counts, [all.len() - unchecked, unchecked], "{all:?}");
}

fn assert_blamed(report: &Value, rule: &str, name: &str) {
    let exercise = &report["exercises"][0];
    let findings = exercise["findings"].as_array().unwrap();
    assert!(exercise["score"].as_u64().unwrap() < 100, "{name}");
    assert_eq!(rules(report, "wrong"), [rule], "{name}: {findings:#?}");
    assert!(findings.iter().all(|it| it["rule"] == rule), "{name}: {findings:#?}");
    let first = &findings[0];
    assert!(first["smallest"].is_string(), "{name}: {first:#}");
    let has_stopped = ["crash", "panic", "timeout"].iter().any(|it| first["verdict"] == *it);
    let is_put_in_words = first["yours"].to_string().contains("answer was not returned");
    assert!(first["hint"].is_string() || has_stopped || is_put_in_words, "{name}: {first:#}");
}
