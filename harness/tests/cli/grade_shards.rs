//! `grade --shard` and `merge`.

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

fn merge(folder: &Folder, args: &[&str]) -> Ran {
    // It needs no Rust.
    let mut command = folder.command(&["merge", "--out", "merged"]);
    Ran::of(command.args(args).env("PATH", "").env_remove("RUSTC"))
}

#[test]
fn merged_shards_are_the_whole_run() {
    let folder = course();
    folder.hand_in("ada", &right("")).write("export.csv", "Student,ID,Section,HW\nAda,1,A,\n");
    for student in ["bob", "cy", "di", "ed", "flo"] {
        folder.hand_in(student, BROKEN);
    }
    folder.grade("whole", &["--gradebook", "export.csv"]).exits(0);
    for index in ["1", "2", "3"] {
        folder.grade(index, &["--shard", &format!("{index}/3")]).exits(0);
        assert!(folder.grades(index).len() < 6);
    }
    merge(&folder, &["3", "1", "2", "--gradebook", "export.csv"]).exits(0);
    assert_eq!(folder.files("merged"), folder.files("whole"));
    assert!(folder.read("merged/gradebook.csv").ends_with("Ada,1,A,2.00\n"));
}

#[test]
fn missing_and_mismatched_shards_are_refused() {
    let folder = course();
    folder.hand_in("ada", BROKEN).hand_in("bob", BROKEN).write("course.toml", "seed = 2");
    let refuses = |shards: &[&str], why: &str| {
        merge(&folder, shards).exits(2).complains(why);
        assert!(!folder.path("merged").exists());
    };
    folder.grade("1", &["--shard", "0/2"]).exits(2).complains("I from 1 to N");
    folder.grade("1", &["--shard", "1/2"]).exits(0);
    refuses(&["1"], "missing shards: 2/2");
    refuses(&["1", "1"], "shard 1/2 is given twice");
    refuses(&["1", "2"], "2 has no results.json");
    let second = |more: &[&str], why: &str| {
        folder.grade("2", more).exits(0);
        refuses(&["1", "2"], why);
    };
    second(&[], "2 was not graded with --shard");
    second(&["--shard", "2/3"], "different numbers of shards");
    second(&["--shard", "2/2", "--course", "course.toml"], "different settings");
    folder.hand_in("ada", "");
    second(&["--shard", "2/2"], "different submissions");
    folder.write("cases/kfae/h.toml", cases_of(&["7"]));
    second(&["--shard", "2/2"], "different cases");
    let results = folder.read("2/results.json");
    let tool = folder.results("2")["setup"]["tool"]["sha256"].to_string();
    folder.write("2/results.json", edited(&results, &tool, "\"0\""));
    refuses(&["1", "2"], "different builds of reductio");
    folder.write("2/results.json", &results[..results.len() / 2]);
    refuses(&["1", "2"], "EOF while parsing");
}

#[cfg(target_os = "linux")]
#[test]
fn a_protection_that_one_shard_lacked_is_recorded() {
    let folder = course();
    folder.hand_in("ada", BROKEN).hand_in("bob", BROKEN).grade("1", &["--shard", "1/2"]).exits(0);
    let mut second = folder.grade_command(&["class", "--cases", "cases", "--out", "2"]);
    second.args(["--shard", "2/2", "--allow-unprotected"]);
    Ran::of(second.env("REDUCTIO_DISABLE_PROTECTIONS", "seccomp")).exits(0);
    merge(&folder, &["1", "2"]).exits(0);
    let missing = &folder.results("merged")["setup"]["safety"]["missing_protections"];
    assert!(missing.as_array().unwrap().contains(&"network".into()), "{missing}");
}
