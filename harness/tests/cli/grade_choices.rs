//! What `grade` chooses by itself, files and exercises, and how it says so.

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

#[test]
fn a_choice_that_decides_a_score_is_reported_with_both_scores() {
    let (folder, good, wrong) = (course(), right(""), sample("stack-kept"));
    folder.write("class/ada/1/kfae.rs", &good).write("class/ada/2/kfae.rs", &wrong);
    folder.write("class/bob/1/kfae.rs", &good).write("class/bob/2/hw.7z", "");
    folder.write("class/cy/1/kfae.rs", BROKEN).write("class/cy/2/kfae.rs", "");
    let choices = "\nChoices between files\n  \
        ada: 2/kfae.rs was graded and scores 1; 1/kfae.rs would score 2\n  \
        bob: the latest work on kfae cannot be read; 1/kfae.rs would score 2\n";
    folder.grade("whole", &[]).exits(0).prints(choices).omits("cy: ");
    assert_eq!(folder.columns("whole", &["status"]), ["graded", "unreadable", "compile-error"]);
    assert!(folder.read("whole/summary.txt").ends_with(choices));
    assert!(folder.read("whole/feedback/ada.txt").contains("scores 1; 1/kfae.rs would score 2"));

    // The other files' judgements are kept too, so a rerun needs nowhere to compile.
    let mut again = folder.grade_command(&["class", "--cases", "cases", "--out", "whole"]);
    Ran::of(again.env("TMPDIR", folder.path("absent"))).exits(0).prints(choices);

    for shard in ["1", "2"] {
        folder.grade(shard, &["--shard", &format!("{shard}/2")]).exits(0);
    }
    folder.run(&["merge", "1", "2", "--out", "merged"]).exits(0).prints(choices);
    assert_eq!(folder.files("merged"), folder.files("whole"));
}

#[test]
fn dates_whose_order_cannot_be_told_are_in_the_summary() {
    let folder = course();
    folder.hand_in("1-5 - Ada - 05-10-2026 900", BROKEN).hand_in("1-5 - Ada - 06-09-2026 900", "");
    folder.grade("out", &[]).exits(0).prints("  Ada: cannot tell which is later, 1-5 - Ada - 0");
}

#[test]
fn grade_takes_the_file_that_the_students_own_check_takes() {
    let folder = course();
    folder.run(&["init", "class/ada", "--cases", "cases"]).exits(0);
    folder.write("class/ada/src/kfae 2.rs", right(""));
    let mut check = folder.command(&["check", "--format", "json"]);
    let checked = Ran::of(check.current_dir(folder.path("class/ada"))).exits(1).json();
    folder.grade("out", &[]).exits(0).prints("scores 0; src/kfae 2.rs would score 2");
    let graded = &folder.results("out")["students"][0]["exercises"][0];
    assert_eq!(graded["report"]["cases"], checked["exercises"][0]["cases"]);
}

/// A class of `size` who all worked on kfae, and of whom `ahead` worked on control too.
fn class_with_some_ahead(size: usize, ahead: usize) -> Folder {
    let folder = course();
    folder.write("cases/control/g.toml", cases_of(&["1"]));
    for student in 0..size {
        let control = if student < ahead { BROKEN.to_owned() } else { skeleton("control") };
        folder.hand_in(&format!("s{student}"), BROKEN);
        // A skeleton is no work, whatever became of its comments.
        folder.write(&format!("class/s{student}/control.rs"), format!("// mine\n{control}"));
    }
    folder
}

#[test]
fn only_what_the_class_as_a_whole_worked_on_is_counted() {
    for (size, ahead, graded) in [(2, 1, "kfae"), (8, 2, "kfae"), (3, 2, "kfae, control")] {
        let ran = class_with_some_ahead(size, ahead).grade("out", &[]).exits(0);
        let ran = ran.prints(&format!("Grading {graded} for"));
        assert_eq!(ran.stdout.contains(&format!("  control    {ahead}  s0")), graded == "kfae");
    }
}

#[test]
fn an_exercise_that_a_fair_share_reached_is_for_the_instructor_to_decide() {
    for (size, ahead) in [(4, 2), (8, 3), (8, 4)] {
        let folder = class_with_some_ahead(size, ahead);
        let tally = format!("of {size} students, {size} worked on kfae, {ahead} on control");
        let help = "`--exercise kfae` or `--exercise kfae --exercise control`";
        folder.grade("out", &[]).exits(2).complains(&tally).complains(help);
        assert!(!folder.path("out").exists());
    }
}

#[test]
fn shards_agree_on_the_strays() {
    let folder = class_with_some_ahead(4, 1);
    for shard in ["1", "2", "3"] {
        folder
            .grade(shard, &["--shard", &format!("{shard}/3")])
            .exits(0)
            .prints("Grading kfae for");
    }
    folder.run(&["merge", "1", "2", "3", "--out", "out"]).exits(0).prints("  control    1  s0\n");
    assert_eq!(folder.columns("out", &["notes"])[..2], ["the work on control was not counted", ""]);
}

#[test]
fn check_and_grade_agree_on_which_exercise_a_file_answers() {
    let files = [
        ("ada_fae-cps (2).rs", "", "fae-cps"),
        ("a.rs", "// use kit::kfae::*;\nuse kit::{control::*};", "control"),
        ("a.rs", "pub fn\ninterp_cps(", "fae-cps"),
        ("kfae_old.rs", "use kit::kfae::Env; use kit::fae_cps::*; fn interp_cps", "fae-cps"),
    ];
    for (name, text, exercise) in files {
        let (folder, path) = (course(), format!("class/ada/{name}"));
        folder.write(&path, format!("{text} {{"));
        for other in ["fae-cps", "control"] {
            folder.write(&format!("cases/{other}/g.toml"), cases_of(&["1"]));
        }
        let checked =
            folder.run(&["check", "--file", &path, "--cases", "cases", "--format", "json"]);
        assert_eq!(checked.exits(1).json()["exercises"][0]["name"], exercise, "{name}");
        folder.grade("out", &[]).exits(0).prints(&format!("Grading {exercise} for"));
    }
}
