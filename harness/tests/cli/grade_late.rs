//! The late policy. Most students here have the same file, which is compiled once.

use crate::grade_support::{course, right};

/// New York's clocks go back at 02:00 on 1 November, so the first day late has 25 hours.
const DUE: &str = "[late]\ndue = 2026-10-31 23:59:00\ntime_zone = \"America/New_York\"\n";
const POLICY: &[&str] = &["--course", "course.toml"];
const SCORES: &[&str] = &["student", "raw_score", "penalty", "score"];

#[test]
fn the_boundaries_are_exact_and_a_new_policy_judges_nothing() {
    let folder = course();
    let times = [
        "2026-10-31 23:59:00",
        "2026-11-01 04:14:00Z",
        "2026-11-01 00:14:01",
        "2026-11-02T04:59:00Z",
        "2026-11-02T13:59:01+09:00",
        "3 days",
        "2027-11-02 12:00",
    ];
    let mut lines = "student,action,value\n".to_owned();
    for (name, time) in ('a'..).zip(times) {
        folder.hand_in(&name.to_string(), &right(""));
        lines += &format!("{name},handed-in,{time}\n");
    }
    folder.write("times.csv", lines).grade("out", &[]).exits(0).prints("Judged 1 file;");
    assert!(folder.read("out/grades.csv").contains(",late,kfae,feedback,notes\r\n"));
    let scores = |rest: &str| {
        folder.write("course.toml", format!("{DUE}{rest}"));
        let ran = folder.grade("out", &[POLICY, &["--exceptions", "times.csv"]].concat());
        ran.exits(0).prints("Judged 0 files");
        folder.columns("out", &["score"]).join(" ")
    };
    assert_eq!(scores("flat = \"0.5 points\""), "2 1.5 1.5 1.5 1.5 1.5 1.5");
    assert_eq!(scores("per_day = \"40%\""), "2 1.2 1.2 1.2 0.4 0 0");
    assert_eq!(
        scores("per_day = \"10%\"\ncap = \"35%\"\ngrace_minutes = 15"),
        "2 2 1.8 1.8 1.6 1.4 1.3"
    );
    assert_eq!(folder.columns("out", &["days_late"]).join(" "), "0 0 1 1 2 3 367");

    assert!(
        folder
            .read("out/grades.csv")
            .contains(",notes,raw_score,penalty,days_late,explanation\r\n")
    );
    let student = &folder.results("out")["students"][4];
    let numbers = ["raw_score", "penalty", "score"].map(|key| student[key].to_string());
    assert_eq!(numbers, ["2", "0.4", "1.6"]);
    assert_eq!(student["exercises"][0]["score"], 2);
    for page in ["feedback/e.txt", "feedback/e.html"] {
        let text = folder.read(&format!("out/{page}"));
        assert!(text.contains("raw score 2, late penalty 0.4, final score 1.6"), "{text}");
        assert!(text.contains("handed in 2026-11-01 23:59:01 EST, 2 days late"), "{text}");
    }
    assert!(folder.read("out/index.html").contains("<td>2</td><td>0.4</td><td>1.6</td>"));
    let summary = folder.read("out/summary.txt").split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(summary.contains(" e 2 0.4 1.6 handed in"), "{summary}");
    assert!(summary.contains("e: 0.4 -> 1.6"), "{summary}");
}

#[test]
fn a_mark_gives_a_flat_penalty_and_leaves_a_daily_one_open() {
    let folder = course();
    for name in ["ada_1", "bob_LATE_2", "cy_LATE_3"] {
        folder.write(&format!("class/{name}_90{}_kfae.rs", name.len()), right(""));
    }
    folder.write(
        "book.csv",
        "Student,ID,Section,HW\nPoints Possible,,,10\nAda,1,A,\nBob,2,A,\nCy,3,A,\n",
    );
    folder.write("x.csv", "student,action,value\ncy,extension,2026-11-03\n");
    let grade = |rest: &str| {
        folder.write("course.toml", format!("{DUE}{rest}"));
        folder
            .grade("out", &[POLICY, &["--gradebook", "book.csv", "--exceptions", "x.csv"]].concat())
            .exits(0)
    };
    grade("flat = \"25%\"\ngrace_minutes = 5")
        .prints("Canvas takes its own penalty too")
        .prints("the grace period could not be applied: bob.")
        .prints("whether the extension was kept: cy.");
    assert!(
        folder.read("out/gradebook.csv").ends_with("Ada,1,A,10.00\nBob,2,A,7.50\nCy,3,A,10.00\n")
    );
    assert_eq!(folder.columns("out", &["late"]), ["", "late", "late"]);

    grade("per_day = \"25%\"").prints("The penalty of 1 student is open").prints("bob: 1.5 -> 2");
    assert_eq!(folder.columns("out", SCORES), ["ada 2 0 2", "bob 2  2", "cy 2 0 2"]);
    assert!(folder.read("out/gradebook.csv").contains("Bob,2,A,\n"));
    // Every number of days then costs the same.
    grade("per_day = \"25%\"\ncap = \"25%\"");
    assert_eq!(folder.columns("out", SCORES)[1], "bob 2 0.5 1.5");
    folder.grade("out", &[]).exits(2).complains("x.csv:2: `extension` needs a [late] policy");
}

#[test]
fn it_is_the_graded_attempt_that_is_late() {
    let folder = course();
    let attempt = |time| format!("HW_ada_attempt_2026-11-01-{time}-00_kfae.rs");
    // The clocks showed 01:30 twice, and both times are on the first day late.
    folder.write(&format!("class/{}", attempt("01-30")), right("second"));
    folder.write(&format!("class/{}", attempt("00-05")), right("first"));
    folder.write("course.toml", format!("{DUE}per_day = \"50%\"\ngrace_minutes = 10"));
    folder.grade("out", POLICY).exits(0).prints("00-05-00_kfae.rs was on time, and would score 2");
    assert_eq!(folder.columns("out", SCORES), ["ada 2 1 1"]);

    folder.write("x.csv", format!("student,action,value\nada,choose,{}\n", attempt("00-05")));
    let ran = folder.grade("out", &[POLICY, &["--exceptions", "x.csv"]].concat());
    ran.exits(0).prints("Judged 0 files").prints("ada: 1 -> 2");

    // 100 minutes of grace end between the two.
    folder.write("course.toml", format!("{DUE}per_day = \"50%\"\ngrace_minutes = 100"));
    folder.write("x.csv", "student,action\n").grade("out", POLICY).exits(0);
    assert_eq!(folder.results("out")["students"][0]["lateness"], "open");
}

#[test]
fn moodle_has_its_times_in_the_worksheet_alone() {
    let folder = course();
    for name in ["Ada L_11", "Bob M_12"] {
        folder.write(&format!("class/{name}_assignsubmission_file/kfae.rs"), right(""));
    }
    folder.write("course.toml", format!("{DUE}per_day = \"10%\""));
    folder
        .grade("out", POLICY)
        .exits(0)
        .prints("neither times nor late marks, so no penalty was taken");
    assert_eq!(folder.columns("out", SCORES), ["Ada L 2 0 2", "Bob M 2 0 2"]);
    folder.write(
        "sheet.csv",
        "Identifier,Full name,Grade,Maximum Grade,Last modified (submission)\n\
         Participant 11,Ada L,,100.00,\"Saturday, 31 October 2026, 11:59 PM\"\n\
         Participant 12,Bob M,,100.00,\"Monday, 2 November 2026, 12:00 AM\"\n",
    );
    folder.grade("out", &[POLICY, &["--gradebook", "sheet.csv"]].concat()).exits(0);
    assert_eq!(folder.columns("out", SCORES), ["Ada L 2 0 2", "Bob M 2 0.4 1.6"]);
    assert!(folder.read("out/gradebook.csv").contains("Bob M,80.00,"));
    folder
        .grade("out", &[])
        .exits(0)
        .prints("the last run had a late policy, and this one has none");
}

#[test]
fn an_unclear_policy_is_refused_and_a_workspace_gets_none() {
    let folder = course();
    let zone = "time_zone = \"America/New_York\"";
    for (keys, why) in [
        ("due = 2026-10-05\nflat = \"1%\"".to_owned(), "missing key `time_zone`"),
        ("due = 2026-10-05\nflat = \"1%\"\ntime_zone = \"EST\"".into(), "unknown time zone `EST`"),
        (format!("due = 2026-10-05\n{zone}"), "one of `flat` and `per_day`"),
        (format!("due = 2026-10-05\n{zone}\nflat = 10"), "with its unit"),
        (format!("due = 2026-10-05\n{zone}\nflat = \"-1%\""), "cannot read `-1%`"),
        (
            format!("due = \"05/10/2026\"\n{zone}\nflat = \"1%\""),
            "course.toml:2:7: `05/10/2026` may be",
        ),
        (format!("due = 2026-11-01 01:30:00\n{zone}\nflat = \"1%\""), "the clocks change"),
        (format!("due = 2026-10-05\n{zone}\nperday = \"1%\""), "did you mean `per_day`?"),
    ] {
        folder.write("course.toml", format!("[late]\n{keys}\n"));
        folder.grade("out", POLICY).exits(2).complains(why);
    }
    folder.write("course.toml", format!("exercises = [\"kfae\"]\n{DUE}flat = \"1%\""));
    folder.run(&["init", "handout", "--course", "course.toml"]).exits(0);
    let settings: toml::Table = folder.read("handout/reductio.toml").parse().unwrap();
    assert!(settings.contains_key("limits") && !settings.contains_key("late"));
}
