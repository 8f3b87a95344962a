//! `reductio ci classroom50`

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::actions::commands;
use super::{CASES, COURSE, HIDDEN_NUMBER, bare, hand_in, instructor, link, meddle};
use super::{instructor_with_rules, seed_cache, shell, students};
use crate::support::{BINARY, Folder, Ran, cases_of, edited, sample};

const VARIABLES: [(&str, &str); 8] = [
    ("CLASSROOM", "pl"),
    ("ASSIGNMENT", "hw1"),
    ("ASSIGNMENT_TYPE", "group"),
    ("OWNER", "ada"),
    ("SUBMISSION_TAG", "submit/1"),
    ("COMMIT_URL", "https://example.org/commit"),
    ("RELEASE_URL", "https://example.org/release"),
    ("REVIEW_URL", "https://example.org/review"),
];

pub fn make(folder: &Folder, more: &[&str]) -> Ran {
    let call =
        ["ci", "classroom50", "--out", "hw1", "--course", "course.toml", "--binary", "small"];
    folder.run(&[&call, more].concat())
}

/// With the bundle unpacked as a runner may have it: far from its sources, and not executable.
pub fn unpacked(folder: Folder) -> Folder {
    shell(&folder, &format!("cp '{BINARY}' hw1/reductio; chmod -x hw1/reductio; rm -r cases"));
    seed_cache(&folder, "hw1/cache");
    folder
}

fn published() -> Folder {
    let folder = instructor();
    make(&folder, &[]).exits(0);
    unpacked(folder)
}

fn shim(folder: &Folder) -> Command {
    let mut python = bare(folder, "python3");
    python.arg(folder.path("hw1/autograder.py")).current_dir(folder.path("checkout"));
    python.envs(VARIABLES);
    python
}

/// The log, `result.json` and `release-body.md`.
#[track_caller]
pub fn grade(folder: &Folder) -> (String, Value, String) {
    let ran = Ran::of(&mut shim(folder)).exits(0);
    let result = serde_json::from_str(&folder.read("checkout/result.json")).unwrap();
    (ran.stdout + &ran.stderr, result, folder.read("checkout/release-body.md"))
}

#[test]
#[ignore = "needs python3, Landlock and seccomp"]
fn each_kind_of_submission_gets_a_valid_result_and_exit_0() {
    let folder = published();
    for student in students() {
        hand_in(&folder, "checkout", student.file.as_deref());
        let (_, result, body) = grade(&folder);
        let test = |name, passed, most| {
            let score = if passed { most } else { 0 };
            json!({"test-name": name, "passed": passed, "score": score, "max-score": most})
        };
        let datetime = result["datetime"].as_str().unwrap();
        assert_eq!(datetime.replace(char::is_numeric, "0"), "0000-00-00T00:00:00Z");
        // An integer and a float are not equal here, as they are not to the runner.
        let expected = json!({
            "schema": "classroom50/result/v1",
            "classroom": "pl", "assignment": "hw1", "assignment_type": "group", "owner": "ada",
            "submission": "submit/1", "datetime": datetime,
            "commit": VARIABLES[5].1, "release": VARIABLES[6].1, "review": VARIABLES[7].1,
            "score": student.score, "max-score": 5,
            "tests": [
                test("kfae::g::add", student.score > 0, 2),
                test("kfae::g::escape", student.score == 5, 3),
            ],
        });
        assert_eq!(result, expected);
        assert!(body.contains(student.sign), "{body}");
    }
}

#[test]
#[ignore = "needs python3, Landlock and seccomp"]
fn only_the_answer_counts_and_no_link_is_written_through() {
    let folder = published();
    hand_in(&folder, "checkout", Some(&sample("stack-kept")));
    meddle(&folder, "checkout");
    folder
        .write("checkout/cases/kfae/g.toml", "")
        .write("checkout/reductio.toml", "[weights]\nkfae = 9");
    folder.write("runner-file", "");
    link(&folder, "checkout/result.json", "runner-file");
    link(&folder, "checkout/release-body.md", "runner-file");
    assert_eq!(grade(&folder).1["score"], 2);
    assert_eq!(folder.read("runner-file"), "");

    for script in ["rm -r src", "touch src", "rm src; mkdir -p src/kfae.rs"] {
        shell(&folder, &format!("cd checkout; {script}"));
        let (_, result, body) = grade(&folder);
        assert!(result["score"] == 0 && body.contains("src/kfae.rs is missing"), "{body}");
    }
}

#[test]
#[ignore = "needs python3, Landlock and seccomp"]
fn the_log_takes_no_command_and_the_release_body_fits() {
    let folder = instructor();
    folder.write("cases/fae-cps/g.toml", cases_of(&["1"]));
    make(&folder, &["--exercise", "kfae", "--exercise", "fae-cps"]).exits(0);
    let folder = unpacked(folder);
    let error = format!(r#"compile_error!("\n::error::x\n##[error]{}");"#, "𝜅".repeat(4000));
    let file = vec![error; 5].join("\n");
    hand_in(&folder, "checkout", Some(&file));
    folder.write("checkout/src/fae_cps.rs", file);
    let (log, _, body) = grade(&folder);
    assert!(commands(&log).iter().all(|line| line.starts_with("::error file=src/")));
    assert!(log.len() > 140_000 && body.len() <= 125_000, "{} {}", log.len(), body.len());
    assert!(body.split("### ").skip(1).map(|part| part.contains("𝜅𝜅𝜅")).eq([true, true]));
}

#[test]
fn hidden_cases_are_published_only_on_demand_and_with_a_warning() {
    let folder = instructor();
    let holders = format!("grep -rl -e {HIDDEN_NUMBER} -e kept_back hw1/course || true");
    make(&folder, &[]).exits(0).complains("left out 1 hidden case");
    assert_eq!(shell(&folder, &holders), "");
    make(&folder, &["--publish-hidden"]).exits(2).complains("hw1 exists already");
    fs::remove_dir_all(folder.path("hw1")).unwrap();
    make(&folder, &["--publish-hidden"])
        .exits(0)
        .complains("warning: the bundle holds 1 hidden case");
    assert_ne!(shell(&folder, &holders), "");
}

#[test]
#[ignore = "needs python3, Landlock and seccomp"]
fn a_published_hidden_case_is_scored_and_not_shown() {
    let folder = instructor();
    make(&folder, &["--publish-hidden"]).exits(0);
    let folder = unpacked(folder);
    hand_in(&folder, "checkout", Some(&sample("stack-kept")));
    let (log, result, body) = grade(&folder);
    assert_eq!((&result["score"], &result["max-score"]), (&6.into(), &9.into()));
    assert!(!format!("{log}{result}{body}").contains(HIDDEN_NUMBER));
}

#[test]
#[ignore = "needs python3, Landlock and seccomp"]
fn a_runner_without_landlock_grades_only_if_the_instructor_allowed_it() {
    let unprotected = |folder: &Folder| {
        hand_in(folder, "checkout", Some(&sample("right")));
        Ran::of(shim(folder).env("REDUCTIO_DISABLE_PROTECTIONS", "landlock,user"))
    };
    let folder = published();
    unprotected(&folder).exits(2).complains("`private-files` is missing");
    let result: Value = serde_json::from_str(&folder.read("checkout/result.json")).unwrap();
    let test = json!({"test-name": "Not graded", "passed": false, "score": 0, "max-score": 0});
    assert_eq!((&result["max-score"], &result["tests"]), (&0.into(), &json!([test])));
    let body = folder.read("checkout/release-body.md");
    assert!(body.starts_with("## Not graded\n") && body.contains("`private-files`"), "{body}");

    let folder = instructor();
    make(&folder, &["--allow-unprotected"]).exits(0);
    unprotected(&unpacked(folder))
        .exits(0)
        .prints("5/5 points")
        .complains("warning: grading without");
}

#[test]
fn a_bundle_that_could_not_work_is_refused() {
    let folder = instructor();
    let refused = |why: &str| {
        make(&folder, &[]).exits(2).complains(why);
        assert!(!folder.path("hw1").exists());
    };
    folder.write("course.toml", format!("{COURSE}weights = {{ kfae = 0.5 }}"));
    refused("g.toml:14:8: Classroom 50 takes whole points only, and not 1.5");
    folder.write("course.toml", COURSE);
    folder.write("cases/kfae/g.toml", edited(CASES, "points = 2", "value = 4"));
    refused("g.toml:5:");
    folder.write("cases/kfae/g.toml", "[[case]]\nname = \"a\"\nprogram = \"1\"\nhidden = true");
    refused("every case of kfae is hidden");
    folder.write("cases/kfae/g.toml", CASES);

    let small = fs::read(folder.path("small")).unwrap();
    // It repeats at a distance that gzip cannot see.
    let noise: Vec<u8> = (0..2048_u32).flat_map(|n| Sha256::digest(n.to_le_bytes())).collect();
    folder.write("small", [small, noise.repeat(160)].concat());
    refused("Classroom 50 downloads at most 10 MiB");
    folder.write("small", fs::read("/bin/sh").unwrap());
    refused("small is not reductio");
    folder.write("small", "#!/bin/sh\n");
    refused("small is not a program for Linux on x86-64");
}

#[test]
#[ignore = "needs python3, Landlock and seccomp"]
fn a_bundle_carries_its_rules_file_and_not_the_hidden_seed() {
    let (folder, score) = instructor_with_rules();
    make(&folder, &[]).exits(0).complains("left out");
    assert!(folder.files("hw1/course").values().all(|text| !text.contains(HIDDEN_NUMBER)));
    let folder = unpacked(folder);
    shell(&folder, "mv handout checkout; echo > checkout/rules/imp.toml");
    let (_, result, body) = grade(&folder);
    assert_eq!([&result["score"], &result["max-score"]], [score, 100]);
    assert!(body.contains("rule While"), "{body}");
}
