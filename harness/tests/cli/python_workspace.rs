//! The workspace and the kit in Python, and finding Python itself.

use crate::python_support::*;
use crate::rules_support::{BFAE, Example, IMP};
use crate::support::*;

/// A workspace of every example and of awkward rules files. One case each saves deriving them.
fn workspace(examples: &[&'static str]) -> Folder {
    let (folder, mut names) = (Folder::new(), vec!["types", "class"]);
    folder.write("types.toml", BFAE.rules());
    folder.write("class.toml", repository_text("reference/rules/tests/files/names.toml"));
    for example in examples.iter().copied().map(Example) {
        folder.write(&example.rules_file(), example.rules());
        names.push(example.name());
    }
    for name in &names {
        let program = [("imp", "skip"), ("lambda", "x")].into_iter().find(|it| it.0 == *name);
        folder.write(&format!("cases/{name}/g.toml"), cases_of(&[program.map_or("1", |it| it.1)]));
    }
    let files: Vec<_> = names.iter().map(|name| format!("{name}.toml")).collect();
    folder.write(
        "course.toml",
        format!("exercises = {names:?}\nrules = {files:?}\ncases = ['cases']"),
    );
    folder.run(&["init", "mine", "--course", "course.toml", "--language", "python"]).exits(0);
    folder
}

fn run_in_workspace(folder: &Folder, name: &str, args: &[&str]) -> Ran {
    Ran::of(folder.program(tool(OLDEST, name)).args(args).current_dir(folder.path("mine")))
}

#[test]
#[ignore = "needs Python, mypy and ruff"]
fn kits_skeletons_and_answers_pass_mypy_and_ruff() {
    let examples = ["cek", "cesk", "imp", "kfae", "lambda"];
    let examples = [&examples[..], &["cose212/bfae", "cose212/fae-cps", "cose212/tfae"]].concat();
    let folder = workspace(&examples);
    for example in examples.into_iter().map(Example) {
        folder.write(&format!("mine/right_{}", file_name(example)), answer(example));
    }
    run_in_workspace(&folder, "mypy", &[]).exits(0);
    run_in_workspace(&folder, "ruff", &["check"]).exits(0);
    run_in_workspace(&folder, "python3", &["types_.py"]).exits(0);
    let mut check = reductio(&folder, OLDEST, &["check", "class"]);
    Ran::of(check.current_dir(folder.path("mine"))).exits(1).prints("\"*/ is not written yet");
}

#[test]
#[ignore = "needs Python"]
fn the_kit_agrees_with_plain_models() {
    let folder = workspace(&["lambda"]);
    folder.write("mine/test_kit.py", repository_text("harness/tests/fixtures/test_kit.py"));
    run_in_workspace(&folder, "python3", &["-m", "unittest", "test_kit"]).exits(0);
}

#[test]
#[ignore = "needs Python"]
fn a_student_needs_only_the_workspace_and_python() {
    let folder = IMP.folder();
    IMP.run(&folder, &["init", "mine", "--language", "python"]).exits(0);
    let inside = |args| Ran::of(reductio(&folder, NEWEST, args).current_dir(folder.path("mine")));
    let skeleton = folder.read("mine/imp.py");
    inside(&["hint"]).prints("is not written yet");
    folder.write("mine/imp.py", edited(&answer(IMP), "Seq(body, c)", "body"));
    // Neither takes any part.
    folder.write("mine/kit/imp.py", "raise SystemExit").write("mine/os.py", "raise SystemExit");
    inside(&["check"]).exits(1).prints("rule While").prints("where the rule has");
    inside(&["trace", "--mine", "-e", "x := 1; y := x"]).exits(0);
    folder.write("mine/imp.py", answer(IMP));
    inside(&["list"]).exits(0).prints("100");
    inside(&["reset", "imp"]).exits(0);
    assert_eq!(folder.read("mine/imp.py"), skeleton);
}

#[test]
fn without_python_the_error_says_what_to_install() {
    let folder = BFAE.folder();
    folder.write("bfae.py", answer(BFAE));
    let mut check = folder.command(&["check", "--file", "bfae.py", "--rules", "bfae.toml"]);
    let ran = Ran::of(check.env("PATH", folder.path("nothing")).env_remove("REDUCTIO_PYTHON"));
    ran.exits(2).complains("cannot find `python3`").complains("install Python 3.10 or later");
}

#[test]
#[ignore = "needs Python"]
fn an_old_python_is_passed_over_and_a_shim_or_environment_is_seen_through() {
    let folder = BFAE.folder();
    folder.write("bfae.py", answer(BFAE)).write("cases/bfae/g.toml", cases_of(&["1 + 2"]));
    let check = |path: &str| {
        let args = ["check", "--file", "bfae.py", "--rules", "bfae.toml", "--cases", "cases"];
        Ran::of(reductio(&folder, OLDEST, &args).env("PATH", folder.path(path)))
    };
    let shim = |name: &str, version| {
        folder.write("script", format!("#!/bin/sh\nexec {:?} \"$@\"\n", tool(version, "python3")));
        // Copied by another process: a file that one of our threads has had open may not run.
        Ran::of(folder.program("install").args(["-D", "script", name])).exits(0);
    };
    shim("shims/python3", "3.9");
    check("shims").exits(2).complains("need Python 3.10 or later").complains("is Python 3.9");
    shim("shims/python3.15", NEWEST);
    check("shims").exits(0);
    let venv = ["-m", "venv", "--copies", "--without-pip", "venv"];
    Ran::of(folder.program(tool(OLDEST, "python3")).args(venv)).exits(0);
    check("venv/bin").exits(0);
}
