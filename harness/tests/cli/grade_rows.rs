//! Which gradebook cell gets which score, and which cells stay as they were.

use crate::grade_support::{BROKEN, course, right, zip};
use crate::support::*;

const WITH_SHEET: [&str; 2] = ["--gradebook", "sheet.csv"];

/// A Canvas gradebook out of 100, with an id, a login and a cell for each student.
fn sheet(rows: &[(&str, &str, &str)]) -> String {
    let row = |(id, login, cell): &(&str, &str, &str)| format!("S {login},{id},{login},A,{cell}\n");
    let rows: String = rows.iter().map(row).collect();
    format!("Student,ID,SIS Login ID,Section,HW\nPoints Possible,,,,100\n{rows}")
}

#[test]
fn the_gradebook_splits_a_file_name_alike_in_grade_and_in_merge() {
    let folder = course();
    let file = "class/HW1_van_holt_attempt_2026-10-05-10-00-00_kfae.rs";
    let rows = |cell| sheet(&[("1", "van_holt", cell), ("2", "holt", "95")]);
    folder.write(file, sample("stack-kept")).write("sheet.csv", rows(""));
    folder.grade("whole", &WITH_SHEET).exits(0).prints("entered: S van_holt (1), blank -> 50.00");
    assert_eq!(folder.read("whole/gradebook.csv"), rows("50.00"));
    assert_eq!(folder.grades("whole"), ["van_holt 1 graded"]);
    assert!(folder.read("whole/feedback/van_holt.txt").starts_with("van_holt: 1 of 2"));

    folder.grade("1", &["--shard", "1/2"]).exits(0).prints("the id of holt is van_holt or holt");
    folder.grade("2", &["--shard", "2/2"]).exits(0);
    folder.run(&[&["merge", "1", "2", "--out", "merged"][..], &WITH_SHEET].concat()).exits(0);
    assert_eq!(folder.files("merged"), folder.files("whole"));
}

#[test]
fn no_zero_that_is_not_the_students_replaces_a_score() {
    let folder = course();
    folder.write("cases/fae-cps/g.toml", cases_of(&["1 + 2"]));
    let cut_off = zip(&[("kfae.rs", BROKEN.as_bytes())])[..40].to_vec();
    folder.write("class/ada.7z", "").write("class/bob.zip", cut_off).write("class/cy/a.pdf", "");
    folder.hand_in("di", &right("")).write("class/di/rest.7z", "").hand_in("ed", &right(""));
    let rows = |ed| {
        let kept = [("1", "ada", "95"), ("2", "bob", ""), ("3", "cy", "80"), ("4", "di", "70")];
        sheet(&[&kept[..], &[("5.0", "ed", ed)]].concat())
    };
    folder.write("sheet.csv", rows("60"));
    let exercises = ["--exercise", "kfae", "--exercise", "fae-cps"];
    let ran = folder.grade("out", &[&exercises[..], &WITH_SHEET].concat());
    let report = "
Gradebook: 1 score in `HW`, scaled to its maximum of 100
  changed: S ed (5), 60 -> 66.67
  not entered: ada has an unreadable submission, so the cell stays 95
  not entered: bob has an unreadable submission, so the cell stays blank
  not entered: cy handed in no file to grade, so the cell stays 80
  not entered: di has an unreadable submission, so the cell stays 70
";
    ran.exits(0).prints(report);
    assert!(folder.read("out/summary.txt").ends_with(report));
    assert_eq!(folder.read("out/gradebook.csv"), rows("66.67"));
}

#[test]
fn a_gradebook_that_cannot_be_filled_is_refused_before_grading() {
    let folder = course();
    folder.hand_in("ada", BROKEN).write("zero.toml", "[weights]\nkfae = 0\n");
    let refuses = |text: String, more: &[&str], why: &str| {
        folder.write("sheet.csv", text);
        folder.grade("out", &[&WITH_SHEET, more].concat()).exits(2).complains(why);
        assert!(!folder.path("out").exists());
    };
    let ada = sheet(&[("1", "ada", "")]);
    refuses(ada.replace("100", "0.00"), &[], "sheet.csv:2:20: the maximum is 0.00");
    refuses(ada, &["--course", "zero.toml"], "the exercises are worth 0 points");
    refuses(sheet(&[]), &[], "it lists no student");
    refuses(sheet(&[("2", "bob", "")]), &[], "ada has no row\nits rows: S bob (2)");

    folder.grade("1", &["--shard", "1/1"]).exits(0);
    let merge = folder.run(&[&["merge", "1", "--out", "out"][..], &WITH_SHEET].concat());
    merge.exits(2).complains("sheet.csv: no row matches a submission");
    assert!(!folder.path("out").exists());
}
