//! `grade`: from a download to grades, feedback and a gradebook.

use serde_json::json;
use sha2::{Digest, Sha256};

use crate::grade_support::{BROKEN, course, right, zip};
use crate::support::*;

#[test]
fn the_samples_get_the_same_bytes_for_any_jobs_and_are_grouped() {
    let folder = course();
    let programs =
        ["1 + 2", "val x = 1; val f = y => x; val x = 2; f(0) + 0", "2 * { vcc k; 3 + k(5) }"];
    folder.write("cases/kfae/g.toml", cases_of(&programs));
    let samples = repository("reference/samples");
    for (out, jobs) in [("one", "1"), ("many", "7")] {
        let args = [samples.to_str().unwrap(), "--cases", "cases", "--out", out, "--jobs", jobs];
        Ran::of(&mut folder.grade_command(&args))
            .exits(0)
            .prints("Grading kfae for 7 students")
            .prints("\nendless                  2  timeout, rule Vcc           0 * { vcc k; 0 }\n")
            .prints("\nhalf-done                1  6 rules not written\n")
            .prints("\nright                    3\n");
    }
    assert_eq!(folder.files("one"), folder.files("many"));
    assert_eq!(
        folder.grades("one"),
        [
            "dynamic-scope 2 graded",
            "endless 2 graded",
            "half-done 1 graded",
            "not-compiling 0 compile-error",
            "right 3 graded",
            "right-operand-first 0 graded",
            "stack-kept 2 graded",
        ]
    );
    let summary = folder.read("one/summary.txt").split_whitespace().collect::<Vec<_>>().join(" ");
    for part in [
        "mean 1.4, median 2.0 100% 1",
        "60-69% 3",
        "kfae App2Cont 1 stack-kept",
        "kfae stack-not-restored 1 stack-kept",
        "kfae App1 App2Cont App2Fun Fun Id Vcc 1 half-done",
        "compile-error 1 not-compiling",
    ] {
        assert!(summary.contains(part), "no `{part}` in: {summary}");
    }
    let feedback = folder.read("one/feedback/stack-kept.txt");
    assert!(
        feedback.starts_with("stack-kept: 2 of 3 points") && feedback.contains("rule App2Cont")
    );

    // The same file gets the same report from `check`.
    let answer = &folder.results("one")["students"][6]["exercises"][0];
    let checked = folder.check(&sample("stack-kept"), &cases_of(&programs), &["--format", "json"]);
    assert_eq!(answer["report"], checked.json()["exercises"][0]);
    assert_eq!(answer["sha256"], format!("{:x}", Sha256::digest(sample("stack-kept"))));
}

#[test]
fn everyone_in_an_untidy_class_gets_a_row() {
    let (folder, answer) = (course(), right(""));
    let archive = zip(&[("hw/src/KFAE.RS", answer.as_bytes())]);
    folder.hand_in("007", &answer).hand_in("=1+1", &answer).hand_in("e\u{301}+ü", &answer);
    folder.write("class/Doe, J (1)/kfae (1).rs", &answer).write("class/Doe, J (1)/kfae.rs", BROKEN);
    folder
        .write("class/김민수.zip", &archive)
        .write("class/cut.zip", &archive[..archive.len() / 2]);
    folder.write("class/other/notes.md", "").write("class/empty/.DS_Store", "");
    folder.hand_in("pdf", "%PDF-1.7").write("class/index.html", "");
    let ran = folder.grade("class/out", &[]).exits(0).prints("Ignored: index.html");
    ran.prints("Judged 4 files; 2 unchanged or identical");
    let expected = [
        "007 2 graded",
        "'=1+1 2 graded",
        "Doe, J (1) 2 graded",
        "cut 0 unreadable",
        "empty 0 missing",
        "other 0 missing",
        "pdf 0 compile-error",
        "é+ü 2 graded",
        "김민수 2 graded",
    ];
    assert_eq!(folder.grades("class/out"), expected);
    let notes = folder.columns("class/out", &["notes"]);
    assert_eq!(
        notes[2..4],
        [
            "graded kfae (1).rs, and not kfae.rs | kfae (1).rs was graded and scores 2; kfae.rs would score 0",
            "cut.zip is cut off, damaged or not a zip"
        ]
    );
    for feedback in folder.columns("class/out", &["feedback"]) {
        assert!(folder.read(&format!("class/out/{feedback}")).contains(" of 2 points"));
    }
    // The output folder does not become a student.
    folder.grade("class/out", &[]).exits(0).prints("Judged 0 files");
    assert_eq!(folder.grades("class/out"), expected);
}

#[test]
fn a_canvas_download_fills_in_a_copy_of_the_gradebook() {
    let folder = course();
    folder.write(
        "submissions.zip",
        zip(&[
            ("lovelaceada_LATE_4711_900_interp.rs", sample("stack-kept").as_bytes()),
            ("nobody_1_901_kfae.rs", BROKEN.as_bytes()),
        ]),
    );
    let export = |score: &str| {
        format!(
            "\u{feff}Student;ID;Section;HW1 (1);HW2 (2)\r\n    Points Possible;;;5,00;15,00\r\n\
             Lovelace, Ada;4711;A;4,00;{score}\r\nHopper, Grace;4712;A;;\r\n"
        )
    };
    folder.write("export.csv", export(""));
    let grade = |more: &[&str]| {
        Ran::of(
            folder
                .grade_command(&["submissions.zip", "--cases", "cases", "--out", "out"])
                .args(more),
        )
    };
    grade(&["--gradebook", "export.csv"]).exits(2).complains("export.csv: say with --column");
    assert!(!folder.path("out").exists());
    grade(&["--gradebook", "export.csv", "--column", "HW2"])
        .exits(0)
        .prints("1 score in `HW2 (2)`, scaled to its maximum of 15")
        .prints("not entered: nobody has no row")
        .prints("no submission, cell unchanged: Hopper, Grace (4712)");
    assert_eq!(
        (folder.read("out/gradebook.csv"), folder.read("export.csv")),
        (export("7,50"), export(""))
    );
    assert_eq!(folder.columns("out", &["id", "late"]), ["4711 late", "1 "]);
    grade(&["--gradebook", "out/gradebook.csv"]).exits(2).complains("keep your export outside");
    grade(&[]).exits(0);
    assert!(!folder.path("out/gradebook.csv").exists(), "it would be out of date");
}

#[test]
fn only_the_instructors_settings_and_cases_count() {
    let folder = course();
    let settings =
        "exercises = ['kfae']\ncases = ['cases']\nshipped_cases = false\nforbid = ['loop']\n";
    folder.write("course.toml", format!("{settings}[weights]\nkfae = 0.25\n"));
    folder.hand_in("ada", &kfae_with("// loop")).hand_in("bob", &kfae_with("loop { break }"));
    folder
        .hand_in("cy", &sample("stack-kept"))
        .write("class/cy/cases/kfae/g.toml", cases_of(&["1"]));
    folder.write("class/cy/reductio.toml", "[weights]\nkfae = 9\n");
    let mut command =
        folder.grade_command(&["..", "--course", "../../course.toml", "--out", "../../out"]);
    Ran::of(command.current_dir(folder.path("class/cy"))).exits(0);
    assert_eq!(folder.grades("out"), ["ada 0.5 graded", "bob 0 compile-error", "cy 0.25 graded"]);
    assert!(folder.read("out/feedback/bob.txt").contains("this course does not allow `loop`"));
}

#[test]
fn with_no_clue_to_the_exercise_it_must_be_named() {
    let folder = Folder::new();
    folder.write("class/ada.rs", "fn").write("class/bob.rs", "fn");
    let ran = Ran::of(&mut folder.grade_command(&["class", "--out", "out"]));
    ran.exits(2).complains("name one with --exercise");
    folder
        .write("cases/kfae/g.toml", cases_of(&["1"]))
        .grade("out", &["--exercise", "kfae"])
        .exits(0);
    assert_eq!(folder.grades("out"), ["ada 0 compile-error", "bob 0 compile-error"]);
}

#[test]
fn a_hidden_case_shows_only_its_verdict_and_points() {
    let (folder, marker) = (course(), "918273645");
    let case = format!(
        "[[case]]\nname = 'n{marker}'\nprogram = '{marker} * {{ vcc k{marker}; 3 + k{marker}(5) }}'\n\
         hint = '{marker}'\npoints = 3\nhidden = true\n"
    );
    // It runs before the visible cases, so that a worker could remember it.
    folder.write(&format!("cases/kfae/a{marker}.toml"), case);
    let remember = r#"
        static SEEN: std::sync::Mutex<String> = std::sync::Mutex::new(String::new());
        let mut seen = SEEN.lock().unwrap();
        seen.insert_str(0, &format!("{k:?}"));
        println!("{seen:.300}");"#;
    folder.hand_in("panics", &kfae_with(r#"if true { panic!("{k:?}") }"#));
    folder.hand_in("remembers", &kfae_with(remember)).hand_in("wrong", &sample("stack-kept"));
    // It dies with the program as its last words, and only in the hidden case.
    let abort = r#"let text = format!("{k:?}");
        if text.contains(&(918273644 + 1).to_string()) { eprintln!("{text}"); std::process::abort() }"#;
    folder.hand_in("shouts", &kfae_with(abort));
    folder.grade("out", &["--jobs", "1"]).exits(0).omits(marker).prints("fails a hidden case");
    let grades = ["panics 0 graded", "remembers 5 graded", "shouts 2 graded", "wrong 1 graded"];
    assert_eq!(folder.grades("out"), grades);
    for (name, text) in folder.files("out") {
        assert!(!text.contains(marker), "{name}: {text}");
    }
    assert!(folder.read("out/feedback/wrong.txt").contains("kfae::hidden_1 wrong-state 0/3"));
    let hidden = json!({"id": "kfae::hidden_1", "verdict": "panic", "score": 0, "max_score": 3, "hidden": true});
    assert_eq!(folder.results("out")["students"][0]["exercises"][0]["report"]["cases"][0], hidden);

    // Were it not hidden, each of them would be shown it.
    let path = format!("cases/kfae/a{marker}.toml");
    folder
        .write(&path, edited(&folder.read(&path), "hidden = true", ""))
        .grade("out", &[])
        .exits(0);
    for student in folder.results("out")["students"].as_array().unwrap() {
        assert!(student["exercises"][0]["report"]["cases"][0].to_string().contains(marker));
    }
    assert!(folder.read("out/feedback/remembers.txt").contains(&format!("k{marker}")));
}
