//! The student's loop.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::support::*;

/// A workspace for kfae alone, in the folder itself.
pub fn kfae_workspace() -> Folder {
    let (folder, settings) = (Folder::new(), Folder::new());
    settings.write("course.toml", "exercises = [\"kfae\"]");
    folder.run(&["init", "--course", &settings.path("course.toml").to_string_lossy()]).exits(0);
    folder
}

fn all_text(folder: &Path) -> String {
    let files = WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let files = files.filter(|entry| entry.file_type().is_file());
    files
        .map(|file| format!("{:?}\n{}", file.path(), fs::read_to_string(file.path()).unwrap()))
        .collect()
}

#[test]
fn a_cloned_workspace_works_with_cargo_from_a_subfolder_under_any_path() {
    let (folder, clone) = (Folder::new(), "내 과제/clone");
    folder.run(&["init", "first"]).exits(0);
    // As git would: no empty folder, no mode and no date comes along.
    for (path, text) in folder.files("first") {
        folder.write(&format!("{clone}/{path}"), text);
    }
    fs::remove_dir_all(folder.path("first")).unwrap();
    let inside = folder.path(clone).join("src");
    let cargo = |args: &[&str]| {
        let mut command = folder.program("cargo");
        Ran::of(
            command
                .current_dir(&inside)
                .env("REDUCTIO", BINARY)
                .env_remove("CARGO_TARGET_DIR")
                .args(args),
        )
    };
    cargo(&["check", "--offline"]).exits(0).omits("warning");
    folder.write(&format!("{clone}/src/kfae.rs"), sample("stack-kept"));
    cargo(&["test", "--", "--list"])
        .exits(0)
        .prints("kfae::continuations::escape_from_addition: test");
    let tested =
        cargo(&["test", "kfae::"]).exits(1).prints("wrong-state at step 9, rule App2Cont").stdout;
    let mut check = folder.command(&["check", "kfae", "--format", "json"]);
    let report = Ran::of(check.current_dir(&inside)).exits(1).json();
    for case in report["exercises"][0]["cases"].as_array().unwrap() {
        let is_its = |line: &&str| {
            line.split(' ').nth(1) == case["id"].as_str() && line.starts_with("test ")
        };
        assert_eq!(tested.lines().find(is_its).unwrap().ends_with("ok"), case["verdict"] == "pass");
    }
}

#[test]
fn a_workspace_holds_nothing_of_the_reference_or_of_hidden_cases() {
    let folder = Folder::new();
    let hidden = "# marker\n[[case]]\nname = \"marker\"\nprogram = \"vcc marker; 1\"\nhidden = true\n# marker\n";
    folder.write("more/kfae/marker.toml", hidden.replace("name = \"", "name = \"other_"));
    folder.write("more/kfae/arithmetic.toml", format!("{hidden}{}", cases_of(&["6 * 7"])));
    folder.write("course.toml", "exercises = [\"kfae\"]\ncases = [\"more\"]\nforbid = [\"loop\"]");
    folder.run(&["init", "handout", "--course", "course.toml"]).exits(0);
    let text = all_text(&folder.path("handout/cases")) + &folder.read("handout/reductio.toml");
    assert!(!text.contains("marker") && text.contains("6 * 7"));
    assert!(!all_text(&folder.path("handout")).contains("saved_s.push(argument)"));
    let check = || Ran::of(folder.command(&["check"]).current_dir(folder.path("handout")));
    folder.write("handout/src/kfae.rs", solution("kfae"));
    check().exits(0).prints("101/101 points").prints("not checked: 2 hidden cases");
    folder.write("handout/src/kfae.rs", kfae_with("loop { break }"));
    check().exits(1).prints("does not allow `loop`");
}

#[test]
fn a_second_init_restores_what_is_missing_and_changes_nothing() {
    let folder = kfae_workspace();
    folder.write("src/kfae.rs", "// my work").write("cases/kfae/scope.toml", "# my notes");
    let before = all_text(&folder.path(""));
    fs::remove_file(folder.path("cases/kfae/errors.toml")).unwrap();
    fs::remove_file(folder.path("handouts/kfae.md")).unwrap();
    folder.run(&["init"]).exits(0).prints("Restored 2 missing files").prints("src/kfae.rs");
    assert_eq!(all_text(&folder.path("")), before);
}

#[test]
fn a_students_own_cases_are_checked_but_not_scored() {
    let folder = kfae_workspace();
    let own = cases_of(&["1 + 2"]) + "points = 50\n";
    folder.write("cases/kfae/mine.toml", &own);
    folder.write("cases/kfae/scope.toml", folder.read("cases/kfae/scope.toml") + &own);
    folder.write("src/kfae.rs", solution("kfae"));
    folder.run(&["check"]).exits(0).prints("100/100 points").prints("of your own, 2 of 2 pass");
    folder.write("src/kfae.rs", sample("right-operand-first"));
    folder
        .run(&["check", "--case", "mine"])
        .exits(1)
        .prints("FAIL kfae::mine::c1")
        .prints("0/0 points");
}

#[test]
fn list_and_hint_follow_the_students_progress() {
    let folder = kfae_workspace();
    folder.run(&["list"]).exits(0).prints("not started").prints("0/100");
    folder.run(&["hint"]).exits(0).prints("Num is not written yet").prints("⟨ κ ‖ n :: s ⟩");
    folder.write("src/kfae.rs", sample("stack-kept"));
    folder.run(&["list"]).exits(0).prints("in progress").prints("11/12");
    folder.run(&["hint"]).exits(0).prints("kept the current stack").prints("kfae.md");
    folder.write("src/kfae.rs", solution("kfae"));
    folder.run(&["list"]).exits(0).prints("done");
    folder.run(&["hint"]).exits(0).prints("Every case passes");
}

#[test]
fn reset_keeps_every_backup() {
    let folder = kfae_workspace();
    for work in ["// first", "// second"] {
        folder
            .write("src/kfae.rs", work)
            .run(&["reset", "kfae"])
            .exits(0)
            .prints("Your work is kept");
    }
    folder.run(&["reset", "kfae"]).exits(0).omits("kept");
    assert_eq!(folder.read("src/kfae.rs"), skeleton("kfae"));
    assert_eq!(
        [1, 2].map(|n| folder.read(&format!("backups/kfae.{n}.rs.bak"))),
        ["// first", "// second"]
    );
}

#[test]
fn outside_a_workspace_commands_say_how_to_get_one() {
    let folder = Folder::new();
    for args in
        [&["check"][..], &["watch"], &["hint"], &["reset", "kfae"], &["trace", "--mine", "-e", "1"]]
    {
        folder.run(args).exits(2).complains("reductio init");
    }
    folder.run(&["list"]).exits(0).prints("kfae");
}

#[test]
fn help_has_examples_and_completions_know_the_exercises() {
    let folder = Folder::new();
    folder.run(&["--help"]).exits(0).prints("Examples:");
    folder.run(&["completions", "bash"]).exits(0).prints("kfae").prints("--mine");
}
