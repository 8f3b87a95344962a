//! The generated scripts, run in mocks of each platform's folders and variables.

mod actions;
mod classroom50;
mod github;
mod gradescope;
mod languages;

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;
use std::sync::Once;

use crate::rules_support::IMP;
use crate::support::{CACHE, Folder, Ran, sample, solution};

/// Stands in the hidden case's program.
const HIDDEN_NUMBER: &str = "7654321";

const COURSE: &str = r#"
exercises = ["kfae"]
shipped_cases = false
cases = ["cases"]
limits = { case_seconds = 0.1, submission_seconds = 0.1 }
"#;

const CASES: &str = r#"
[[case]]
name = "add"
program = "1 + 2"
points = 2

[[case]]
name = "kept_back"
program = "7654321 + 1"
points = 4
hidden = true

[[case]]
name = "escape"
program = "2 * { vcc k; 3 + k(5) }"
points = 3
"#;

/// A made-up student.
struct Student {
    file: Option<String>,
    /// Of the 5 public points.
    score: u64,
    /// Of the 4 hidden ones.
    hidden_score: u64,
    /// What their feedback must say.
    sign: &'static str,
}

/// A right, a partial, a non-compiling, a missing and an endless submission.
fn students() -> [Student; 5] {
    let student = |file, score, hidden_score, sign| Student { file, score, hidden_score, sign };
    [
        student(Some(sample("right")), 5, 4, "2 of 2 cases pass"),
        student(Some(sample("stack-kept")), 2, 4, "wrong state at step 9, rule App2Cont"),
        student(Some(sample("not-compiling")), 0, 0, "use of moved value"),
        student(None, 0, 0, "kfae.rs is missing"),
        student(Some(sample("endless")), 2, 4, "timeout at step 3, rule Vcc"),
    ]
}

/// The instructor's folder: `course.toml`, and the workspace made from it in `handout`.
fn instructor() -> Folder {
    let folder = Folder::new();
    folder.write("course.toml", COURSE).write("cases/kfae/g.toml", CASES);
    handed_out(folder)
}

/// The same for a course of one rules file, with hidden cases from a seed. The handout holds an
/// answer with a wrong `While`, and the number is what that earns in a local check.
fn instructor_with_rules() -> (Folder, u64) {
    let folder = Folder::new();
    let settings = format!("rules = [\"cases/imp.toml\"]\nhidden_seed = {HIDDEN_NUMBER}");
    folder.write("course.toml", settings).write("cases/imp.toml", IMP.rules());
    let folder = handed_out(folder);
    folder.write("handout/src/imp.rs", IMP.wrong("loop_runs_once"));
    let mut check = folder.command(&["check", "--format", "json"]);
    let local = Ran::of(check.current_dir(folder.path("handout"))).exits(1).json();
    (folder, local["score"].as_u64().unwrap())
}

fn handed_out(folder: Folder) -> Folder {
    folder.run(&["init", "handout", "--course", "course.toml"]).exits(0);
    // Packing the real binary takes a second, so mocks put it in place of this afterwards.
    let mark = format!("[reductio {} for platforms]", env!("CARGO_PKG_VERSION"));
    folder.write("small", [fs::read("/bin/sh").unwrap(), mark.into_bytes()].concat());
    folder
}

/// Makes `to` a fresh copy of the handout, with `file` as the student's answer.
fn hand_in(folder: &Folder, to: &str, file: Option<&str>) {
    _ = fs::remove_dir_all(folder.path(to));
    shell(folder, &format!("cp -R handout {to} && rm {to}/src/kfae.rs"));
    if let Some(file) = file {
        folder.write(&format!("{to}/src/kfae.rs"), file);
    }
}

/// Everything in a workspace that would change what `cargo` or `rustup` does with it.
fn meddle(folder: &Folder, workspace: &str) {
    let files = [
        ("rust-toolchain.toml", "[toolchain]\npath = \"/nowhere\"\n"),
        (".cargo/config.toml", "[build]\nrustc = \"false\"\nrustflags = [\"--nonsense\"]\n"),
        ("build.rs", "compile_error!(\"build.rs\");"),
        ("kit/src/lib.rs", "compile_error!(\"the kit\");"),
        ("kit/src/kfae.rs", &solution("kfae")),
    ];
    for (path, text) in files {
        folder.write(&format!("{workspace}/{path}"), text);
    }
}

fn link(folder: &Folder, name: &str, target: &str) {
    _ = fs::remove_file(folder.path(name));
    symlink(folder.path(target), folder.path(name)).unwrap();
}

/// A cache that has the kit, which is slow to build, and knows nothing of the toolchain.
fn seed_cache(folder: &Folder, path: &str) {
    static PREPARED: Once = Once::new();
    PREPARED.call_once(|| _ = folder.run(&["ci", "prepare"]).exits(0));
    shell(folder, &format!("mkdir -p {path} && cp -R '{CACHE}'/kit-* {path}"));
}

/// `program` as a platform starts it: without the variables that would hide a fault.
fn bare(folder: &Folder, program: impl AsRef<Path>) -> Command {
    let mut command = folder.program(program.as_ref());
    for variable in ["REDUCTIO_CACHE", "RUSTUP_TOOLCHAIN", "LD_LIBRARY_PATH", "GITHUB_STEP_SUMMARY"]
    {
        command.env_remove(variable);
    }
    command
}

#[track_caller]
fn shell(folder: &Folder, script: &str) -> String {
    Ran::of(folder.program("sh").args(["-ec", script])).exits(0).stdout.trim().to_owned()
}

#[test]
fn the_scores_that_the_mocks_expect_are_those_of_a_local_check() {
    let folder = instructor();
    for student in students() {
        hand_in(&folder, "mine", student.file.as_deref());
        let mut check = folder.command(&["check", "--format", "json"]);
        let local = Ran::of(check.current_dir(folder.path("mine"))).json();
        assert_eq!((&local["score"], &local["max_score"]), (&student.score.into(), &5.into()));
    }
}
