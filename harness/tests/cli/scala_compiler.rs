//! Scala's compiler: what it says of a file, and that one file leaves nothing for the next.

use std::process::Command;

use crate::support::*;

const KFAE: &str = "exercises/examples/cose212/kfae";
const FILE: &str = "Implementation.scala";

/// The right answer, with `top` on line 2 and `inside` on line 8, which is in the object.
fn answer(top: &str, inside: &str) -> String {
    let right = repository_text(&format!("{KFAE}/scala/{FILE}"));
    let text = edited(&right, "package kuplrg\n", &format!("package kuplrg\n{top}"));
    edited(&text, "  import Value.*\n", &format!("  import Value.*\n  {inside}"))
}

fn course() -> Folder {
    let folder = Folder::new();
    folder.write("cases/kfae/g.toml", cases_of(&["2 * { vcc k; 3 + k(5) }"]));
    folder.write("kfae.toml", repository_text(&format!("{KFAE}/kfae.toml")));
    folder
}

fn in_scala(mut command: Command, version: &str) -> Command {
    command.args(["--rules", "kfae.toml", "--cases", "cases"]);
    command.env("REDUCTIO_SCALA", toolchain(&format!("scala-{version}")));
    command
}

/// Grades the files in order with one compiler. Each has the texts that its feedback must hold,
/// which begin with `ok` if it earns its point.
fn grade(version: &str, settings: &str, files: &[(String, &[&str])]) -> Folder {
    let folder = course();
    folder.write("course.toml", settings);
    for (at, (text, _)) in files.iter().enumerate() {
        folder.write(&format!("class/s{at:02}/{FILE}"), text);
    }
    let args = ["class", "--out", "out", "--course", "course.toml", "--jobs", "1"];
    Ran::of(&mut in_scala(folder.grade_command(&args), version)).exits(0);
    for (at, (grade, (_, texts))) in folder.grades("out").iter().zip(files).enumerate() {
        let feedback = folder.read(&format!("out/feedback/s{at:02}.txt"));
        let (outcome, texts) = match texts {
            ["ok", texts @ ..] => ("1 graded", texts),
            texts => ("0 compile-error", *texts),
        };
        assert_eq!(*grade, format!("s{at:02} {outcome}"), "{feedback}");
        for text in texts {
            assert_eq!(feedback.matches(text).count(), 1, "`{text}` in:\n{feedback}");
        }
    }
    assert_eq!(folder.grades("out").len(), files.len());
    folder
}

/// What must not depend on the compiler's version.
fn in_every_version() -> Vec<(String, &'static [&'static str])> {
    let imports = "import cats.instances.bigInt; import scala.util.{Try, Nope}, kuplrg.Parser.*";
    let windows = answer(imports, "val NumV(one) = Try[Value](NumV(1)).get").replace('\n', "\r\n");
    let exit = "transparent inline def m: Int = ${ sys.exit(3) }; val y = m";
    vec![
        (
            format!("\u{feff}{windows}"),
            &[
                "ok",
                ":2: ignored the unused import of `cats.instances.bigInt`",
                "`Nope`",
                "`kuplrg.Parser.*`",
            ],
        ),
        (
            answer("import cats.Eval; import cats.Now", "val x = \"😀\" + Eval.One"),
            &[":2:8: cannot import `cats.Eval`", "cannot import", ":8:17: Not found: Eval"],
        ),
        (answer("", exit), &[":8:61: an answer cannot use a macro"]),
    ]
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn a_class_shares_a_compiler_and_nothing_else() {
    let right = answer("", "");
    let doubling =
        "inline def f(inline n: Int): Int = inline if n == 0 then 0 else f(n - 1) + f(n - 1)";
    let mut files: Vec<(String, &[&str])> = vec![
        (answer("def helper = 1; class 도우미", "// var"), &["ok"]),
        (answer("", "val x = (helper, 도우미())"), &["Not found: helper", "Not found: 도우미"]),
        (
            answer("", "val x = s\"${ var y = 1; y }\""),
            &[":8:16: this course does not allow `var`"],
        ),
        (answer("import scala.util.{Try,, Nope}", ""), &[":2:24: "]),
        (edited(&right, "def reduce", "def step"), &[":4:8: ", "keep the skeleton's name"]),
        (edited(&right, "object Implementation", "object Mine"), &[":4:8: the file must define"]),
        (edited(&right, "package kuplrg", "package mine"), &["must begin with `package kuplrg`"]),
        (answer("class PLError", ""), &[":2:7: `kuplrg.PLError` is taken"]),
        (answer("", &format!("{doubling}; val x = f(28)")), &["takes too long"]),
    ];
    files.extend(in_every_version());
    let folder = grade("3.3.3", "forbid = [\"var\"]\n[limits]\ncompile_seconds = 4", &files);
    let notes = folder.columns("out", &["notes"]);
    let noted: Vec<_> = (0..).zip(&notes).filter(|(_, it)| it.contains("unused import")).collect();
    assert!(matches!(noted[..], [(9, _)]), "{notes:?}");
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn the_newest_version_gives_the_same_grades() {
    grade("3.9.0", "", &in_every_version());
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs ci/toolchains/scala"]
fn watch_keeps_one_confined_compiler_and_replaces_a_dead_one() {
    use std::fs;

    use crate::watch::Watching;

    let folder = course();
    folder.write(FILE, answer("import cats.Eval", ""));
    let watching =
        Watching::run(&folder, in_scala(folder.command(&["watch", "--file", FILE]), "3.3.3"));
    let compilers = || -> Vec<_> {
        let processes = fs::read_dir("/proc").unwrap().flatten().map(|it| it.path());
        let ours = processes.filter(|it| {
            fs::read_link(it.join("cwd")).is_ok_and(|cwd| cwd.starts_with(folder.path("tmp")))
                && fs::read_to_string(it.join("cmdline"))
                    .is_ok_and(|it| it.contains("CompileServer"))
        });
        ours.collect()
    };
    watching.reports(1, "note: Implementation.scala:2: ignored the unused import of `cats.Eval`");
    let first = compilers();
    assert_eq!(first.len(), 1);
    assert!(fs::read_to_string(first[0].join("status")).unwrap().contains("Seccomp:\t2"));
    folder.write(FILE, answer("", "def f(v: Value) = v match { case NumV(n) => n }"));
    watching.reports(2, "warning: Implementation.scala:8:21: match may not be exhaustive");
    assert_eq!(compilers(), first);

    Ran::of(folder.program("sh").args(["-c", "kill -9 $0"]).arg(first[0].file_name().unwrap()))
        .exits(0);
    folder.write(FILE, answer("", "val x: Int = \"\""));
    watching.reports(3, "error: Implementation.scala:8:16: Found:");
    drop(watching);
    wait_until("no compiler runs", || compilers().is_empty());
}
