//! A fault of the machine is never a student's zero.

use std::fs;

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

const GRADE: [&str; 6] = ["grade", "class", "--cases", "cases", "--out", "out"];

#[test]
fn with_nowhere_to_compile_nobody_gets_a_zero() {
    let folder = course();
    folder.hand_in("ada", &right("")).write("class/bob/notes.md", "");
    folder.write("export.csv", "Student,ID,Section,HW\nAda,1,A,\nBob,2,A,\n");
    let mut command = folder.command(&GRADE);
    command.args(["--gradebook", "export.csv"]).env("TMPDIR", folder.path("absent"));
    Ran::of(&mut command).exits(2).complains("no grade for 1 student: ada");
    assert_eq!(folder.grades("out"), ["ada  error", "bob 0 missing"]);
    assert!(folder.read("out/gradebook.csv").ends_with("Ada,1,A,\nBob,2,A,0.00\n"));
    assert!(!folder.path("out/feedback/ada.txt").exists());
    folder.run(&GRADE).exits(0);
    assert_eq!(folder.grades("out"), ["ada 2 graded", "bob 0 missing"]);
}

#[test]
fn a_write_that_fails_leaves_whole_files() {
    let folder = course();
    folder.hand_in("ada", BROKEN).run(&GRADE).exits(0);
    let before = folder.files("out");
    // No file can grow, as on a full disk.
    let mut full = folder.program("sh");
    full.args(["-c", "trap '' XFSZ; ulimit -S -f 0; exec \"$0\" \"$@\"", BINARY]).args(GRADE);
    folder.write("class/ada/old/kfae.rs", BROKEN);
    Ran::of(&mut full).exits(2).complains("cannot write");
    for name in ["grades.csv", "results.json"] {
        assert_eq!(folder.read(&format!("out/{name}")), before[name]);
    }
    folder.run(&GRADE).exits(0).prints("Judged 0 files");
}

/// The disk fills at a different point for each size, and other jobs free it again.
#[test]
fn a_disk_that_fills_while_compiling_gives_no_zero() {
    let folder = course();
    fs::create_dir(folder.path("small")).unwrap();
    let on_a_disk_of = |size: &str| {
        let script = format!("mount -t tmpfs -o size={size} tmpfs small && exec \"$0\" \"$@\"");
        let mut command = folder.program("unshare");
        command.args(["--mount", "sh", "-c", &script]).env("TMPDIR", folder.path("small"));
        command
    };
    if !on_a_disk_of("1m").arg("true").status().is_ok_and(|status| status.success()) {
        return eprintln!("skipped: only root can mount a small disk");
    }
    for student in ["a", "b", "c", "d"] {
        folder.hand_in(student, &right(student));
    }
    for size in ["100k", "600k", "1m"] {
        let ran = Ran::of(on_a_disk_of(size).arg(BINARY).args(GRADE).args(["--jobs", "4"]));
        let grades = folder.columns("out", &["score", "status"]);
        assert!(grades.iter().all(|grade| matches!(&**grade, "2 graded" | " error")), "{grades:?}");
        let is_complete = size != "100k" && !grades.contains(&" error".to_owned());
        ran.exits(if is_complete { 0 } else { 2 });
    }
    folder.run(&GRADE).exits(0);
    assert_eq!(folder.columns("out", &["score"]), ["2"; 4]);
}
