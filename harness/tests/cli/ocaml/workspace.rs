//! The dune project that `init` makes, for ordinary and for awkward rules files.

use super::*;
use crate::rules_support::{Example, IMP};
use crate::support::cases_of;

/// Maps with terms and numbers as keys, a list of itself, and binders of several names.
const AWKWARD: &str = r#"
format = 1
title = 'Open (* a comment, " a string and {x| another'

[variables]
Int = "n"
Name = "x y"
Term = "t u"
List = "l"
Map = "m"
Z = "z"

[syntax.Term]
Var = "x"
Num = "n"
Pair = "<t, u>"
Let = { is = "let x, y = t in u", binds = ["x in u", "y in u"] }
Same = "same(t, u)"
Stack_overflow = "'{|' t"

[sugar.Term]
"(t)" = "t"

[lists]
List = { of = "List", empty = "[]" }

[maps]
Map = { from = "Term", to = "List" }
Z = { from = "Int", to = "Term" }

[run]
program = "t"
goal = "t ⇓ u, m, z"
result = "u"

[judgements.let]
is = "t ⇓ u, m, z"
gives = "u m z"

[judgements.let.rules]
Let = "let x, y = t in u ⇓ let x, y = t in u₁, ∅[t ↦ [] :: []], ∅  where u₁ = u[t/x]"
Same = ["same(t, t) ⇓ 1, ∅, ∅[1 ↦ t]", "same(t, u) ⇓ 0, ∅, ∅"]
Other = "t ⇓ t, ∅[t ↦ []], ∅"
"#;

#[test]
#[ignore = "needs OCaml and dune"]
fn dune_builds_a_workspace_of_many_exercises_without_a_warning() {
    let folder = Folder::new();
    let examples =
        ["cek", "cesk", "imp", "lambda", "cose212/bfae", "cose212/fae-cps", "cose212/tfae"];
    let mut names = vec!["list", "match", "z"];
    folder.write("list.toml", IMP.rules()).write("z.toml", AWKWARD);
    folder.write("match.toml", repository_text("reference/rules/tests/files/names.toml"));
    for example in examples.map(Example) {
        folder.write(&example.rules_file(), example.rules());
        names.push(example.name());
    }
    // One written case for each saves deriving them.
    for name in &names {
        let program = [("imp", "skip"), ("list", "skip"), ("lambda", "x")]
            .into_iter()
            .find(|it| it.0 == *name);
        folder.write(&format!("cases/{name}/g.toml"), cases_of(&[program.map_or("1", |it| it.1)]));
    }
    let files: Vec<_> = names.iter().map(|name| format!("{name}.toml")).collect();
    folder.write(
        "course.toml",
        format!("exercises = {names:?}\nrules = {files:?}\ncases = [\"cases\"]"),
    );
    folder.run(&["init", "mine", "--course", "course.toml", "--language", "ocaml"]).exits(0);
    let inside = |command: &mut Command| Ran::of(command.current_dir(folder.path("mine")));
    let built = inside(folder.program("dune").args(["build", "--root", "."])).exits(0);
    assert_eq!(built.stderr, "");
    inside(&mut folder.command(&["check", "match"]))
        .exits(1)
        .prints("type.{num} \"*/ is not written yet");
}

#[test]
#[ignore = "needs OCaml"]
fn a_student_needs_only_the_workspace() {
    let folder = IMP.folder();
    IMP.run(&folder, &["init", "mine", "--language", "ocaml"]).exits(0);
    let inside = |args: &[&str]| Ran::of(folder.command(args).current_dir(folder.path("mine")));
    let skeleton = folder.read("mine/src/imp.ml");
    assert_eq!(skeleton.matches("todo \"").count(), 10);
    inside(&["check"]).exits(1).prints("0/100").prints("src/imp.ml:");
    folder.write("mine/src/imp.ml", edited(&answer("imp"), "Seq (body, c)", "body"));
    inside(&["hint"]).prints("rule While");
    inside(&["trace", "--mine", "-e", "x := 1; y := x"]).exits(0);
    folder.write("mine/src/imp.ml", answer("imp"));
    inside(&["check"]).exits(0).prints("100/100");
    inside(&["reset", "imp"]).exits(0);
    assert_eq!(folder.read("mine/src/imp.ml"), skeleton);
}

#[test]
#[ignore = "needs OCaml"]
fn substitution_and_equality_follow_the_files_binders() {
    let source = r#"open Z_kit
        let let_ = function
          | Let (x, y, t, u) -> (Let (x, y, t, substitute u x t), Map2.singleton t [ [] ], Z2.empty)
          | Same (t, u) when equal_term t u -> (Num Z.one, Map2.empty, Z2.singleton Z.one t)
          | Same _ -> (Num Z.zero, Map2.empty, Z2.empty)
          | t -> (t, Map2.singleton t [], Z2.empty)"#;
    let programs = [
        "let c, z = <a, b> in <c, let a, b = c in <a, <b, <c, a1>>>>",
        "let c, z = <a, b> in <c, let a, a = c in let b, c = <a, c> in <a, <b, c>>>",
        "let p, q = <q, r> in let q, r = p in <p, <q, r>>",
        "same(let a, b = c in <a, b>, let b, a = c in <b, a>)",
        "same(let a, b = c in <a, b>, let b, a = c in <a, b>)",
        "same(let a, b = c in d, let d, b = c in d)",
    ];
    let folder = Folder::new();
    folder
        .write("z.toml", AWKWARD)
        .write("z_.ml", source)
        .write("cases/z/g.toml", cases_of(&programs));
    folder.run(&["check", "--rules", "z.toml", "--file", "z_.ml", "--cases", "cases"]).exits(0);
}
