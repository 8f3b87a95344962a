//! Several downloads, students who are left out of a rerun, and `--regrade`.

use std::fs;

use crate::grade_support::{BROKEN, course, right, zip};
use crate::support::*;

fn grade(folder: &Folder, args: &[&str]) -> Ran {
    Ran::of(folder.grade_command(args).args(["--cases", "cases", "--out", "out"]))
}

#[test]
fn downloads_of_several_layouts_fill_one_gradebook() {
    let (folder, answer) = (course(), right(""));
    let broken =
        ["lovelaceada_11_901_kfae.rs", "holtbob_12_902_kfae.rs"].map(|it| (it, BROKEN.as_bytes()));
    folder.write("main.zip", zip(&broken));
    folder.write("late/lovelaceada_LATE_11_950_kfae.rs", &answer);
    folder.write("mail/Bob Holt/kfae.rs", "").write("mail/cy/kfae.rs", BROKEN);
    folder.write(
        "book.csv",
        "Student,ID,SIS Login ID,Section,HW\n\"Lovelace, Ada\",11,a,A,\n\"Holt, Bob\",12,b,A,\nLi,13,cy,A,\n",
    );
    grade(&folder, &["late", "main.zip", "mail", "--gradebook", "book.csv"])
        .exits(0)
        .prints("for 3 students.\n  late: 1 student (a Canvas download)\n")
        .prints("taken for one student: holtbob, in main.zip and mail");
    let columns = folder.columns("out", &["student", "id", "score", "late"]);
    assert_eq!(columns, ["cy  0 ", "holtbob 12 0 ", "lovelaceada 11 2 late"]);
    assert_eq!(folder.results("out")["students"][1]["exercises"][0]["file"], "mail/kfae.rs");
    assert!(
        folder
            .read("out/gradebook.csv")
            .ends_with("a,A,2.00\n\"Holt, Bob\",12,b,A,0.00\nLi,13,cy,A,0.00\n")
    );
    grade(&folder, &["late", "./late"]).exits(2).complains("./late is given twice");
}

#[test]
fn one_late_student_costs_the_others_nothing() {
    let folder = course();
    folder.write("main/ada_1_901_kfae.rs", right("")).write("main/kim_2_902_kfae.rs", BROKEN);
    folder.write("late/kim_LATE_3_950_kfae.rs", BROKEN);
    folder.write("book.csv", "Student,ID,Section,HW\nAda,1,A,\nKim,2,A,\nKim,3,A,\n");
    folder.write("x.csv", "student,action,value,reason\nada,add,-0.5,style\n");
    grade(&folder, &["main", "--exceptions", "x.csv"]).exits(0);
    let first = folder.files("out/feedback");
    for _ in 0..2 {
        grade(&folder, &["late", "--gradebook", "book.csv"])
            .exits(0)
            .prints("Dropped from the grades: 2 students in none of these downloads\n  ada (1.5); kim (0)\n")
            .prints("the student is in no download: line 2.");
        assert_eq!(folder.columns("out", &["student", "id"]), ["kim 3"]);
        assert!(folder.read("out/gradebook.csv").ends_with("Ada,1,A,\nKim,2,A,\nKim,3,A,0.00\n"));
        let mut kept = folder.files("out/dropped");
        kept.remove("students.json");
        assert_eq!(kept, first);
    }
    let ran = grade(&folder, &["main", "late"]).exits(0);
    ran.prints("Judged 0 files").prints("No score has changed");
    assert_eq!(
        folder.grades("out"),
        ["ada 1.5 graded", "kim (2) 0 compile-error", "kim (3) 0 compile-error"]
    );
    assert!(!folder.path("out/dropped").exists());
    assert_eq!(folder.files("out/feedback").len(), 6);
}

#[test]
fn regrade_passes_over_what_was_kept_and_says_what_changed() {
    let folder = course();
    folder.hand_in("ada", &right("")).hand_in("bob", BROKEN).hand_in("al", &right(""));
    folder.grade("out", &[]).exits(0);
    // As if the machine had once been too slow for their file.
    let key = folder.results("out")["students"][0]["exercises"][0]["judgement"].clone();
    let path = format!("out/judged/{}.json", key.as_str().unwrap());
    folder.write(
        &path,
        edited(&folder.read(&path), "\"outcome\":{\"score\":2", "\"outcome\":{\"score\":1"),
    );
    folder.grade("out", &[]).exits(0).prints("Judged 0 files").prints("ada: 2 -> 1");

    folder
        .grade("out", &["--regrade", "bob"])
        .exits(0)
        .prints("Judged 1 file;")
        .prints("No score has changed");
    let ran = folder.grade("out", &["--regrade", "al"]).exits(0).prints("Judged 1 file;");
    ran.prints("Changed since the last run\n  ada: 1 -> 2\n  al: 1 -> 2\n");
    folder.grade("out", &["--regrade", "all"]).exits(0).prints("Judged 2 files");
    folder.grade("out", &["--regrade", "zed"]).exits(2).complains("`zed` is nobody");

    fs::remove_dir_all(folder.path("class/bob")).unwrap();
    folder
        .write("out/results.json", "{")
        .grade("out", &[])
        .exits(0)
        .complains("cannot be compared");
    assert!(folder.path("out/dropped/bob.txt").exists());
    assert_eq!(folder.files("out/judged").len(), 2);
}
