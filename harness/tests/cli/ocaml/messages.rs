//! Errors, exceptions and prints point into the student's own file.

use super::*;
use crate::rules_support::Example;
use crate::support::{cases_of, verdicts};

#[test]
#[ignore = "needs OCaml 4.13 and 5"]
fn a_crash_is_named_with_its_line_even_in_a_tail_call() {
    let table = [
        ("Env.find x env", "panic: Not_found"),
        ("List.hd []", "panic: Failure \"hd\""),
        ("failwith \"free identifier\"", "a rule's error is given with `error`"),
        ("assert false", "panic: Assert_failure"),
        ("(match x with \"\" -> NumValue Z.one)", "panic: Match_failure"),
        ("NumValue Z.(one / zero)", "panic: Division_by_zero"),
        ("failwith \"caf\\xe9 ✓\"", "café ✓"),
        ("todo \"Id\"", "Id is not written yet"),
    ];
    let right = answer("kfae");
    let (old, folder) = ("error (\"free identifier: \" ^ x)", Folder::new());
    let line = line_of(&right, old);
    for version in VERSIONS {
        let run = |code: &str| {
            version.run(&mut check(&folder, &edited(&right, old, code), &cases_of(&["x"]), &[]))
        };
        for (code, message) in table {
            run(code).exits(1).prints(message).prints(&format!("kfae.ml:{line}"));
        }
        run("exit 3").prints("`exit(3)`").prints(&format!("[line {line}] exit was called here"));
        run("let rec down n = 1 + down n in NumValue (Z.of_int (down 0))")
            .prints("overflowed the stack")
            .prints(&format!("[line {line}] the stack overflowed here"))
            .omits("worker:");
    }
}

#[test]
#[ignore = "needs OCaml 4.13 and 5"]
fn the_compilers_errors_are_placed_in_the_file() {
    let right = answer("kfae");
    let (arm, head) = (line_of(&right, "| Num n ->"), line_of(&right, "let reduce"));
    let table = [
        (edited(&right, "NumValue n ::", "NumValue \"é\" ::"), Some(arm), "Z.t"),
        (edited(&right, "NumValue n ::", "NumValue “n” ::"), Some(arm), "help:"),
        (
            edited(&right, "let reduce", "let step"),
            None,
            "val reduce : cont -> stack -> cont * stack",
        ),
        (
            edited(&right, "(k : cont) (s : stack)", "(s : stack) (k : cont)"),
            Some(head),
            "Actual declaration",
        ),
        (
            format!("external f : int -> int = \"%identity\"\n{right}"),
            Some(1),
            "may not use `external`",
        ),
        (format!("(* \" *)\n{}", right.replace('"', "")), Some(1), "unterminated string"),
    ];
    for version in VERSIONS {
        let reports = grade(version, &cases_of(&["1"]), &table.clone().map(|it| it.0), &[]);
        for ((_, line, words), report) in table.iter().zip(reports) {
            let exercise = &report["exercises"][0];
            let message = exercise["message"].as_str().unwrap();
            assert_eq!(verdicts(&report), ["compile-error"]);
            assert!(
                message.contains(words) && message.contains("kfae.ml"),
                "{version:?}: {message}"
            );
            assert!(!message.contains("answer."), "{version:?}: {message}");
            let places = line.map(|line| {
                [
                    format!("kfae.ml\", line {line},"),
                    format!("kfae.ml\", lines {line}-"),
                    format!("kfae.ml:{line}:"),
                ]
            });
            assert!(
                places.is_none_or(|all| all.iter().any(|it| message.contains(it))),
                "{message}"
            );
        }
    }
}

#[test]
#[ignore = "needs OCaml"]
fn warnings_and_prints_are_shown() {
    let (folder, cases) = (Folder::new(), cases_of(&["vcc here; 1 + 2"]));
    let source = in_vcc(
        "let unused = 1 in print_string (show_expr e); Printf.eprintf \" in %s\" (show_env env)",
    );
    Ran::of(&mut check(&folder, &source, &cases, &[]))
        .exits(0)
        .prints("vcc here; 1 + 2 in ∅")
        .prints(&format!("File \"kfae.ml\", line {}", line_of(&source, "unused")));
    let hang = in_vcc("print_string \"before the loop\"; while true do () done");
    Ran::of(&mut check(&folder, &hang, &cases, &[])).exits(1).prints("before the loop");
}

#[test]
#[ignore = "needs OCaml"]
fn a_course_can_forbid_words() {
    let (folder, cases) = (Folder::new(), cases_of(&["1"]));
    folder.write("course.toml", "forbid = ['ref', 'while']");
    let run =
        |code| Ran::of(&mut check(&folder, &in_vcc(code), &cases, &["--course", "course.toml"]));
    run("(* while *) let ref' = \"ref\" ^ {|while|} in ignore ref'").exits(0);
    run("ignore ('\"', Stdlib.ref 0, '\"')").exits(1).prints("does not allow `ref`");
}

#[test]
#[ignore = "needs OCaml"]
fn a_students_own_function_may_have_a_name_of_the_librarys() {
    let (example, folder) = (Example("lambda"), Example("lambda").folder());
    let own = "module Own = struct let find t = t end\nlet rec reduce t = match Own.find t with";
    let source =
        edited(&answer("lambda"), "let rec reduce (t : term) : term =\n  match t with", own);
    folder.write("lambda.ml", source).write("cases/lambda/g.toml", cases_of(&["(λx. x) (λy. y)"]));
    example.run(&folder, &["check", "--file", "lambda.ml", "--cases", "cases"]).exits(0);
}
