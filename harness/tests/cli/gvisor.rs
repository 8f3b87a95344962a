//! `check` and `grade` under gVisor, which has no Landlock and a coarse clock.

use std::process::Command;

use serde_json::{Value, json};

use crate::grade_support::{course, right};
use crate::support::*;

/// `script` in a sandbox with no network. What it writes is gone when it ends.
pub fn shell(folder: &Folder, script: &str) -> Command {
    let mut runsc = folder.program("runsc");
    runsc.args(["--network=none", "--ignore-cgroups", "--root"]).arg(folder.path("runsc"));
    runsc.args(["do", "sh", "-ec", script]).env("REDUCTIO", BINARY);
    runsc.env_remove("LD_LIBRARY_PATH").env_remove("RUSTUP_TOOLCHAIN");
    runsc
}

/// With Rust and the kit in `tools/`, and the course closed to other users in `private/`.
fn machine(tools_mode: &str, folder: &Folder, script: &str) -> Ran {
    folder.run(&["ci", "prepare"]).exits(0);
    let set_up = format!(
        "chmod 755 .; mkdir -m 700 private; mv class cases private; mkdir -m {tools_mode} tools
         place() {{ cp -Rl \"$@\" tools || cp -R \"$@\" tools; }}
         root=$(rustc --print sysroot); place \"$root/bin\" \"$root/lib\"
         for kit in \"$REDUCTIO_CACHE\"/kit-*/libkit.rlib; do
             copy=tools/$(basename \"${{kit%/*}}\"); mkdir $copy
             cp \"${{kit%/*}}/length\" \"$kit\" $copy || :
         done"
    );
    Ran::of(folder.program("sh").args(["-ec", &set_up])).exits(0);
    let mut sandbox = shell(folder, &format!("cd private; {script}"));
    sandbox
        .env("RUSTC", folder.path("tools/bin/rustc"))
        .env("REDUCTIO_CACHE", folder.path("tools"));
    Ran::of(&mut sandbox)
}

fn verdicts_of(student: &Value) -> Vec<&str> {
    let cases = student["exercises"][0]["report"]["cases"].as_array().unwrap();
    cases.iter().map(|case| case["verdict"].as_str().unwrap()).collect()
}

const GRADE: &str = "\"$REDUCTIO\" grade class --cases cases --out out";
const RESULTS: &str = "--allow-unprotected >&2; cat out/results.json";

#[test]
#[ignore = "needs root and runsc"]
fn each_limit_gets_its_verdict_and_what_is_missing_is_recorded() {
    let folder = course();
    let cases = folder.path("private/cases/kfae/g.toml");
    let students = [
        ("a", "loop {}", "timeout"),
        ("b", "let mut all = vec![]; loop { all.push(Box::new(1u64)); }", "memory"),
        ("c", "fn down(n: u64) -> u64 { down(n + 1) + 1 } down(0);", "crash"),
        ("d", &format!("assert!(std::fs::read({cases:?}).is_err());"), "pass"),
    ];
    for (student, code, _) in students {
        folder.hand_in(student, &kfae_with_in_vcc(code));
    }
    let results = machine("755", &folder, &format!("{GRADE} {RESULTS}")).exits(0).json();
    assert_eq!(
        results["setup"]["safety"]["missing_protections"],
        json!(["running-programs", "public-files", "other-submissions"])
    );
    let graded = results["students"].as_array().unwrap();
    let expected = students.map(|(_, _, verdict)| vec!["pass", verdict]);
    assert_eq!(graded.iter().map(verdicts_of).collect::<Vec<_>>(), expected);
}

/// As in a container whose Rust or cache is in `/root`.
#[test]
#[ignore = "needs root and runsc"]
fn a_toolchain_that_only_root_can_reach_costs_a_protection_and_no_grade() {
    let folder = course();
    folder.hand_in("ada", &right("ada"));
    let script = format!(
        "\"$REDUCTIO\" check --file class/ada/kfae.rs --cases cases >&2
         {GRADE} || echo refused with $? >&2; {GRADE} {RESULTS}"
    );
    let ran = machine("700", &folder, &script).exits(0).complains("kfae: 2/2 points");
    let results = ran.complains("refused with 2").complains("closed to other users: /").json();
    assert_eq!(results["setup"]["safety"]["missing_protections"][0], "private-files");
    assert_eq!(verdicts_of(&results["students"][0]), ["pass", "pass"]);
}
