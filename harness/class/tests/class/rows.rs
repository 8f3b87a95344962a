//! Whose row is whose: from a download's names to the gradebook's cells.

use crate::support::*;

const CANVAS: &str = "Student,ID,SIS User ID,SIS Login ID,Section,HW";
const MOODLE: &str = "Identifier,Full name,Status,Group,Grade,Maximum Grade";
const GERMAN: &str = "ID,Name,Status,Gruppe,Bewertung,Bestwertung";

/// Each path holds an answer worth its position, from 1, or what follows a `=`.
fn files(paths: &[&str]) -> Vec<(String, Vec<u8>)> {
    let file = |(path, score): (&&str, usize)| match path.split_once('=') {
        Some((path, text)) => (path.to_owned(), text.into()),
        None => (path.to_string(), worth(score)),
    };
    paths.iter().zip(1..).map(file).collect()
}

/// `rows` are the cells before the grade's. In `cells`, `-` is a blank. Gives what is reported.
#[track_caller]
fn check(paths: &[&str], header: &str, rows: &[&str], cells: &str) -> String {
    let end = if header == CANVAS { ",A,\n" } else { ",,100\n" };
    let sheet = format!("{header}\n{}{end}", rows.join(end));
    let (_folder, mut class) = download(&files(paths));
    let (found, report) = enter(&mut class, &sheet);
    let found: Vec<_> = found.iter().map(|cell| if cell.is_empty() { "-" } else { cell }).collect();
    assert_eq!(found.join(" "), cells, "{report}");
    report
}

fn labels(paths: &[&str]) -> Vec<String> {
    download(&files(paths)).1.students.into_iter().map(|student| student.label).collect()
}

fn moodle(who: &str) -> String {
    format!("{who}_assignsubmission_file/kfae.rs")
}

fn blackboard(who: &str) -> String {
    format!("{who}_attempt_2026-10-05-10-00-00_kfae.rs")
}

#[test]
fn a_moodle_groups_number_is_no_participants() {
    let rows = ["P 21,Ada L,,Team 3", "P 22,Bob N,,Default group", "P 23,Cy O,,Default group"];
    for header in [MOODLE, GERMAN] {
        let report =
            check(&[&moodle("Team 2_21"), &moodle("Default group")], header, &rows, "- 2 2");
        assert_eq!(report, "Team 2 is no group in the worksheet, and participant 21 is Ada L (21)");
        check(&[&moodle("Team 2_21")], header, &rows, "- - -");
        check(&[&moodle("Team 3_22")], header, &rows, "1 - -");
    }
    let (no_groups, rows) = (MOODLE.replace(",Group", ""), ["P 21,Ada L,", "P 22,Bob N,"]);
    check(&[&moodle("Team 2_21")], &no_groups, &rows, "- -");
    check(&[&moodle("Renamed_21"), &moodle("Bob N_22")], &no_groups, &rows, "1 2");
    let blind = ["Teilnehmer/in21,Abgegeben", "Teilnehmer/in22,Abgegeben"];
    check(&[&moodle("Teilnehmerin_22")], "ID,Status,Bewertung,Bestwertung", &blind, "- 1");
}

#[test]
fn a_moodle_groups_name_is_compared_as_moodle_rewrites_it() {
    let rewritten = [("R&D", "Ramp;D"), ("R&D", "RD"), ("A_b/c: O'K", "A bc OK"), ("Why?", "Why_")];
    let others =
        [("Team 1.1", "Team 11"), ("C++", "C"), ("ab", "AB"), (".NET", "NET"), ("🦀", "🐍")];
    for (group, folder) in rewritten {
        check(&[&moodle(&format!("{folder}_5"))], MOODLE, &[&format!("P 1,A,,{group}")], "1");
    }
    for (one, other) in others {
        let rows = [&*format!("P 1,A,,{one}"), &format!("P 2,B,,{other}")];
        check(&[&moodle(&format!("{one}_2"))], MOODLE, &rows, "1 -");
    }
    let report = check(&[&moodle("A 1_5")], MOODLE, &["P 1,A,,A_1", "P 2,B,,A 1"], "- -");
    assert!(report.contains("A 1 may be `A 1` or `A_1`"), "{report}");
    // The marker's column is no group's.
    let marked = ["T1,Ada L,,Bob N", "T2,Bob N,,Ada L"];
    check(
        &[&moodle("Ada L_1")],
        "ID,Name,Status,Bewerter/in,Bewertung,Bestwertung",
        &marked,
        "1 -",
    );
}

#[test]
fn a_name_never_overrides_an_id() {
    let gradescope = |fields: &str, rows: &[&str], cells| {
        let yaml = "submission_metadata.yml=submission_1:\n  :submitters:\n  - ".to_owned();
        check(
            &["submission_1/kfae.rs", &format!("{yaml}{{:name: Wei Lin, {fields}}}")],
            CANVAS,
            rows,
            cells,
        )
    };
    let wei = "\"Lin, Wei\",555,777,wl@example.edu";
    let report = gradescope(":sid: 555", &[wei], "-");
    assert!(
        report
            .contains("Wei Lin has the student number 555, but the row of Lin, Wei (555) has 777")
    );
    gradescope(":sid: 555", &[wei, "W L,2,555,"], "- 1");
    gradescope(":sid: 555, :email: wl@example.edu", &[wei], "-");
    gradescope(":sid: 555, :email: wl@example.edu", &[wei, "W L,2,555,"], "- -");
    gradescope(":email: other@example.edu", &[wei], "-");
    gradescope(":email: WL@example.edu, :sid: ~", &[wei, "Wei Lin,2,,"], "1 -");
    gradescope(":sid: 555", &["Wei Lin,1,,wl", "Wei Chen,2,,555"], "1 -");
    check(&[&blackboard("HW_weilin")], CANVAS, &[wei], "-");
    check(&[&blackboard("HW_555")], CANVAS, &[wei], "-");
    check(&["anon_555_900_kfae.rs"], CANVAS, &[wei], "-");
}

#[test]
fn a_class_names_its_folders_after_one_kind_of_number() {
    let rows = ["A,41,1001,", "B,42,41,", "C,43,1003,"];
    check(&["41/kfae.rs", "1003/kfae.rs"], CANVAS, &rows, "- 1 2");
    check(&["41/kfae.rs", "43/kfae.rs"], CANVAS, &rows, "1 - 2");
    check(&["41/kfae.rs", "C/kfae.rs"], CANVAS, &rows, "- - 2");
}

#[test]
fn names_differ_by_their_gaps_and_marks() {
    let rows = ["\"Lin, An\",1,,", "\"O'Neil, Min-su\",2,,", "\"김, 민수\",3,,", "ไก่,4,,"];
    let folders = ["Li Nan_1", "Minsu ONeil_1", "민수김_1", "ไก้_1"].map(moodle);
    check(&folders.each_ref().map(String::as_str), CANVAS, &rows, "- 2 3 -");
}

#[test]
fn the_gradebooks_logins_split_a_blackboard_name() {
    let rows = ["A,1,,m_holt", "B,2,,holt", "C,3,,van_lee", "D,4,,lee", "E,5,,1_lee"];
    check(&[&blackboard("HW1_m_holt")], CANVAS, &rows, "1 - - - -");
    check(&[&blackboard("HW1_m_holt")], CANVAS, &rows[1..], "- - - -");
    check(&[&blackboard("HW_1_van_lee")], CANVAS, &rows, "- - 1 - -");
    check(&[&blackboard("HW_2_lee")], CANVAS, &rows, "- - - 1 -");
    check(&[&blackboard("HW_1_lee"), &blackboard("HW_1_holt")], CANVAS, &rows, "- 2 - 1 -");
    check(&[&blackboard("A_b_lee"), &blackboard("A_b_holt")], CANVAS, &rows, "- 2 - 1 -");
    check(&[&blackboard("2nd_attempt_lee")], CANVAS, &rows, "- - - 1 -");
    let receipt = "HW_van_lee_attempt_2026-10-05-10-00-00.txt=Name: D (lee)\nAssignment: HW_van";
    check(&[&blackboard("HW_van_lee"), receipt], CANVAS, &rows, "- - - 1 -");
}

#[test]
fn the_gradebooks_ids_split_a_canvas_name() {
    let rows =
        ["\"Ng, Bo\",7,,", "\"Oz, Cy\",4711,,", "\"Holt, Mira\",41,,", "A,1,,", "\"R, 2\",9005,,"];
    let cases = [
        ("team_7_4711_900123_kfae.rs", "- 1 - - -"),
        ("team_7_LATE_4711_900123_kfae.rs", "- 1 - - -"),
        ("team_7_4711_900_kfae.rs", "- - - - -"),
        ("team_7_5000_900123_kfae.rs", "- - - - -"),
        ("team_41_9006_2_kfae.rs", "- - 1 - -"),
        ("team_41_9006_20261234_kfae.rs", "- - 1 - -"),
        ("holtmira_41_9005_20261234_kfae.rs", "- - 1 - -"),
        ("holt_mira41_question_77_9001_kfae.rs", "- - 1 - -"),
        ("r_29005_question_77_9001_1_kfae.rs", "- - - - 1"),
        ("student_41_question_77_9001_kfae.rs", "- - - - -"),
        ("lee_jo541_question_77_9001_kfae.rs", "- - - - -"),
    ];
    for (entry, cells) in cases {
        check(&[entry], CANVAS, &rows, cells);
    }
    check(&["_41_question_77_9001_kfae.rs"], CANVAS, &["김민서,1,,", "김민수,41,,"], "- 1");
    check(&["team_41_9006_555123_kfae.rs"], CANVAS, &rows, "- - - - -");
    check(&["team_41_9006_555123_kfae.rs", "a_1_9100_kfae.rs"], CANVAS, &rows, "- - 1 2 -");
}

#[test]
fn with_no_gradebook_nobody_is_joined_or_lost() {
    let two = [
        ["team_7_4711_900123_kfae.rs", "team_7_4712_900124_kfae.rs"],
        ["team_7_4711_900_kfae.rs", "team_7_4712_901_kfae.rs"],
        ["team_7_4711_900123_kfae.rs", "team_7_900124_kfae.rs"],
        ["hw_1_2_ada.rs", "hw_1_2_bob.rs"],
        ["kim.rs", "kimberly.pdf"],
        ["kim.zip=", "kim_lee.docx"],
    ];
    for paths in two {
        assert_eq!(labels(&paths).len(), 2, "{paths:?}");
    }
    let one = [
        (["ada_41_9005_20261234_kfae.rs", "ada_41_9006_report.pdf"], "ada"),
        (["ada_41_9005_20261234_kfae.rs", "ada_41_9006_20261234_control.rs"], "ada"),
        (["ada_41_9005_1_kfae.rs", "ada_41_9006_2_control.rs"], "ada"),
        (["team_7_4711_900123_kfae.rs", "team_7_4711_900124_control.rs"], "team_7"),
        (["kim.rs", "Kim - HW1 report.pdf"], "kim"),
    ];
    for (paths, label) in one {
        assert_eq!(labels(&paths), [label]);
    }
    let yaml =
        (1..=3).map(|at| format!("submission_{at}: {{:submitters: [{{:name: Li {}}}]}}\n", at / 3));
    let yaml = format!("submission_metadata.yml={}", String::from_iter(yaml));
    let namesakes = ["submission_1/kfae.rs", "submission_2/kfae.rs", &yaml];
    assert_eq!(labels(&namesakes), ["Li 0", "Li 0 (2)", "Li 1"]);
}

#[test]
fn a_classroom_teammate_gets_the_teams_score() {
    let rows = ["A,1,,ada", "B,2,,bob", "C,3,,cy", "D,4,,di"];
    let classroom = |clones: [&str; 2], lines: &str, cells| {
        let [one, other] = clones.map(|clone| format!("pl-hw-{clone}/kfae.rs"));
        let scores = format!("scores.csv=username,score,submission_tag,review_url\n{lines}");
        check(
            &[&one, &other, &scores.replace('@', "https://example.com/org/pl-hw-")],
            CANVAS,
            &rows,
            cells,
        )
    };
    classroom(["ada", "cy"], "ada,9,t1,\nbob,9,t1,\ncy,9,t2,\ndi,,,", "1 1 2 0");
    classroom(["ada", "cy"], "ada,9,t,@ada/x\nbob,9,t,@cy/x\ncy,9,t,@cy/x", "1 2 2 -");
    classroom(["ada", "bob"], "ada,9,t,@ada/x\nbob,9,t,@ada/x", "1 1 - -");
    classroom(["group-1", "group-2"], "ada,9,t,@group-2/x\nbob,9,t,@group-2/x\ncy,,,", "2 2 - -");
    let report = classroom(["ada", "cy"], "ada,9,,\nbob,9,,\ncy,5,,", "1 - 2 -");
    assert!(report.starts_with("bob has an unreadable submission"), "{report}");
}

#[test]
fn a_github_login_is_not_the_schools() {
    let paths = ["pl-wei/kfae.rs", "scores.csv=username,first_name,last_name\nwei,Wei,Lin"];
    check(&paths, CANVAS, &["\"Chen, Wei\",1,,wei", "\"Lin, Wei\",2,,wlin"], "- 1");
    check(&paths, CANVAS, &["\"Chen, Wei\",1,,wei"], "-");
}
