//! The course itself: right answers get everything, and skeletons nothing.

use std::fs;

use crate::support::{Folder, exercises, repository, rules, skeleton, solution, verdicts};

fn assert_full_marks(exercise: &str, source: &str, label: &str) {
    let folder = Folder::new();
    let ran = folder.write("answer.rs", source).run(&[
        "check",
        "--file",
        "answer.rs",
        "--format",
        "json",
    ]);
    let report = ran.json();
    assert_eq!(report["exercises"][0]["name"], exercise, "{label}");
    assert_eq!(report["exercises"][0]["findings"], serde_json::json!([]), "{label}");
    assert_eq!((&report["score"], &report["max_score"]), (&100.into(), &100.into()), "{label}");
    assert_eq!(
        rules(&report, "ok").len(),
        report["exercises"][0]["rules"].as_array().unwrap().len(),
        "{label}"
    );
    ran.exits(0);
}

#[test]
fn every_solution_gets_100() {
    for exercise in exercises() {
        assert_full_marks(&exercise, &solution(&exercise), &exercise);
    }
}

#[test]
fn every_other_right_answer_gets_100() {
    for exercise in exercises() {
        let styles = fs::read_dir(repository("reference/styles").join(&exercise)).unwrap();
        let styles: Vec<_> =
            styles.map(|style| style.unwrap().path()).filter(|it| it.is_file()).collect();
        assert!(!styles.is_empty(), "{exercise}");
        for style in styles {
            assert_full_marks(
                &exercise,
                &fs::read_to_string(&style).unwrap(),
                &style.to_string_lossy(),
            );
        }
    }
}

#[test]
fn every_skeleton_gets_0_with_every_case_and_rule_todo() {
    for exercise in exercises() {
        let (folder, source) = (Folder::new(), skeleton(&exercise));
        folder.write("answer.rs", &source);
        let report = folder
            .run(&["check", &exercise, "--file", "answer.rs", "--format", "json"])
            .exits(1)
            .json();
        assert_eq!(report["score"], 0, "{exercise}");
        assert!(verdicts(&report).len() >= 25, "{exercise}");
        assert!(verdicts(&report).iter().all(|verdict| *verdict == "todo"), "{exercise}");
        let todo = rules(&report, "todo");
        assert_eq!(
            todo.len(),
            report["exercises"][0]["rules"].as_array().unwrap().len(),
            "{exercise}"
        );
        assert!(
            todo.iter().all(|rule| source.contains(&format!("todo!(\"{rule}\")"))),
            "{exercise}"
        );
    }
}
