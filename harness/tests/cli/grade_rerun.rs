//! `grade` on a folder that it has written before.

use std::fs::{self, File};

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

#[test]
fn exactly_what_changed_is_judged_again() {
    let folder = course();
    let judges = |files: &str, more: &[&str]| _ = folder.grade("out", more).exits(0).prints(files);
    folder.hand_in("ada", BROKEN).hand_in("bob", &format!("{BROKEN})"));
    judges("Judged 2 files", &[]);
    let first = folder.files("out");
    judges("Judged 0 files; 2 unchanged", &[]);
    assert_eq!(folder.files("out"), first);

    folder.write("course.toml", "# The defaults.\nseed = 1\n");
    judges("Judged 0 files", &["--course", "course.toml"]);
    folder.write("course.toml", "seed = 2\n");
    judges("Judged 2 files", &["--course", "course.toml"]);
    judges("Judged 2 files", &[]);
    folder.write("cases/kfae/h.toml", cases_of(&["7"]));
    judges("Judged 2 files", &[]);
    folder.hand_in("ada", &right(""));
    judges("Judged 1 file;", &[]);
    assert_eq!(folder.grades("out"), ["ada 3 graded", "bob 0 compile-error"]);

    // As after a power cut.
    let results = folder.results("out");
    let key = results["students"][1]["exercises"][0]["judgement"].as_str().unwrap();
    folder.write(&format!("out/judged/{key}.json"), "{\"compi");
    fs::remove_file(folder.path("out/feedback/ada.txt")).unwrap();
    judges("Judged 1 file;", &[]);
    assert!(folder.path("out/feedback/ada.txt").exists());

    fs::remove_dir_all(folder.path("class/ada")).unwrap();
    judges("Dropped from the grades: 1 student", &[]);
    fs::remove_dir_all(folder.path("out/dropped")).unwrap();
    judges("Judged 0 files", &[]);
    folder.grade("fresh", &[]).exits(0);
    assert_eq!(folder.files("out"), folder.files("fresh"), "nothing of ada is left");
}

#[cfg(target_os = "linux")]
#[test]
fn another_build_of_the_tool_judges_again() {
    let folder = course();
    folder.hand_in("ada", BROKEN).grade("out", &[]).exits(0);
    // A program that one of our threads has open for writing cannot be run.
    let script =
        "cp \"$0\" other && echo >> other && exec ./other grade class --cases cases --out out";
    let before = folder.results("out")["setup"]["tool"]["sha256"].clone();
    Ran::of(folder.program("sh").args(["-c", script, BINARY])).exits(0).prints("Judged 1 file.");
    assert_ne!(folder.results("out")["setup"]["tool"]["sha256"], before);
}

#[test]
fn a_killed_run_holds_its_folder_and_is_then_resumed() {
    let folder = course();
    folder.write("course.toml", "[limits]\ncase_seconds = 600\n");
    folder.hand_in("ada", &right("")).hand_in("bob", &kfae_with("while true {}"));
    let args =
        ["class", "--cases", "cases", "--course", "course.toml", "--out", "out", "--jobs", "1"];
    let log = File::create(folder.path("log")).unwrap();
    let mut first = folder.grade_command(&args).stdout(log).spawn().unwrap();
    while !folder.path("out/feedback/ada.txt").exists() {
        assert!(first.try_wait().unwrap().is_none(), "it ended before ada was graded");
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let second = Ran::of(&mut folder.grade_command(&args));
    first.kill().unwrap();
    first.wait().unwrap();
    second.exits(2).complains("another reductio is writing in out");
    assert!(!folder.path("out/grades.csv").exists(), "half a class is no result");

    folder.write("out/judged/.tmp123456", "{\"half");
    folder.hand_in("bob", BROKEN);
    Ran::of(&mut folder.grade_command(&args)).exits(0).prints("Judged 1 file; 1 unchanged");
    assert_eq!(folder.grades("out"), ["ada 2 graded", "bob 0 compile-error"]);
    assert_eq!(folder.files("out/judged").len(), 2);
}

#[test]
fn a_folder_that_is_not_ours_is_left_alone() {
    let folder = course();
    folder.hand_in("ada", BROKEN).write("mine/grades.csv", "last year's");
    for out in ["mine", "class"] {
        let before = folder.files(out);
        folder.grade(out, &[]).exits(2).complains("give --out a new or empty folder");
        assert_eq!(folder.files(out), before);
    }
}
