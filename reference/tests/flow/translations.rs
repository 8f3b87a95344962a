//! The four solutions against the machine, and the judge against right and wrong outputs.

#[path = "../../styles/control/restore_on_landing.rs"]
mod control;
#[path = "../../styles/cps-callcc/own_names.rs"]
mod cps_callcc;
#[path = "../../styles/cps-exceptions/redexes_everywhere.rs"]
mod cps_exceptions;
#[path = "../../styles/cps-one-pass/higher_order.rs"]
mod cps_one_pass;

use kit::flow::Expr;
use kit::flow::build::{fresh, prim};
use kit::flow::grader::{Translated, translate_afresh};
use reference::flow::{Budget, Outcome, Run, run};
use reference::translations::Strictness::{Behaviour, Form};
use reference::translations::*;
use reference::{Family, Random};

use crate::{families, parse};

type Translate = fn(Expr) -> Expr;

/// Each exercise with its other right answer.
const ALL: [(&Translation, Translate); 4] = [
    (&CONTROL, control::translate),
    (&CPS_CALLCC, cps_callcc::translate),
    (&CPS_ONE_PASS, cps_one_pass::translate),
    (&CPS_EXCEPTIONS, cps_exceptions::translate),
];

fn programs(translation: &'static Translation, count: usize) -> impl Iterator<Item = Expr> {
    let mut random = Random::new(5, "translations");
    (0..count).map(move |round| translation.generate(&mut random, 1 + round % 60))
}

fn seen(Run { outcome, prints, .. }: Run) -> (Outcome, Vec<String>) {
    (outcome, prints)
}

#[test]
fn each_solution_agrees_with_the_machine_and_prints_as_a_program() {
    for (translation, _) in ALL {
        let mut untried: Vec<_> = translation.rules.iter().collect();
        for program in programs(translation, 600) {
            let text = program.to_string();
            assert_eq!(parse(&text), program);
            let output = translation.translate(&translation.parse(&text).unwrap());
            assert_eq!(parse(&format!("{output:#}")), output);
            let translated = run(&translation.runnable(&output), Budget::steps(1_000_000));
            assert_eq!(seen(translated), seen(run(&program, Budget::steps(10_000))), "{text}");
            let used = Task::new(translation, &text, 10_000).unwrap().rules;
            untried.retain(|rule| !used.contains(rule));
        }
        assert!(untried.is_empty(), "{untried:?}");
    }
}

#[test]
fn the_judge_passes_each_solution_and_each_other_right_answer() {
    for (translation, other) in ALL {
        let task =
            |program: Expr| (Task::new(translation, &program.to_string(), 10_000).unwrap(), true);
        let probes = translation.probes().map(|(_, probe)| (probe, false));
        let pairs = families::tasks(translation, Family::Pair).into_iter().map(|it| (it, true));
        for (task, is_whole) in programs(translation, 400).map(task).chain(probes).chain(pairs) {
            for strictness in [Form, Behaviour].into_iter().take(1 + usize::from(is_whole)) {
                let judge = |translate: &dyn Fn(&Expr) -> Expr| {
                    task.judge(strictness, &mut |term| Some(Translated::new(term, translate(term))))
                };
                let terms = task.source();
                assert_eq!(judge(&|term| translation.translate(term)), Ok(()), "{terms:?}");
                assert_eq!(
                    judge(&|term| translate_afresh(other, term.clone())),
                    Ok(()),
                    "{terms:?}"
                );
            }
        }
    }
}

#[test]
fn the_one_pass_solution_gives_the_handouts_outputs() {
    for (source, expected) in [
        ("f(x)", "k => f(x, k)"),
        ("f(f(x))", "k => f(x, v => f(v, k))"),
        (
            "if (n == 0) 1 else n * fact(n - 1)",
            "k => if (n == 0) k(1) else fact(n - 1, v => k(n * v))",
        ),
    ] {
        let output = CPS_ONE_PASS.translate(&parse(source));
        assert!(same_up_to_renaming(&output, &parse(expected)), "{output}");
    }
}

#[test]
fn a_deep_recursion_is_flat_once_translated() {
    let sum = parse("(rec sum(n) => if (n == 0) 0 else n + sum(n - 1))(100000)");
    for translation in [&CPS_ONE_PASS, &CPS_EXCEPTIONS] {
        let flat =
            run(&translation.runnable(&translation.translate(&sum)), Budget::steps(10_000_000));
        assert_eq!((flat.outcome, flat.depth), (Outcome::Value("5000050000".into()), 0));
    }
}

/// Judges `output` as the translation of `source`. Other terms are translated rightly.
#[track_caller]
fn check(translation: &'static Translation, source: &str, output: &str, expected: &str) {
    let (task, whole) =
        (Task::new(translation, source, 3000).unwrap(), translation.parse(source).unwrap());
    let answer =
        |term: &Expr| if *term == whole { parse(output) } else { translation.translate(term) };
    let verdict = task.judge(Form, &mut |term| Some(Translated::new(term, answer(term))));
    let verdict = verdict.map_or_else(|flaw| flaw.to_string(), |()| "pass".to_owned());
    assert!(verdict.contains(expected), "{source} as {output}: {verdict}");
}

#[test]
fn the_form_of_an_output_is_judged() {
    let one_pass = |source, output, expected| check(&CPS_ONE_PASS, source, output, expected);
    one_pass("f(f(x))", "k => k(f(f(x)))", "`f(f(x))` is not a tail call");
    one_pass("f(x)", "k => val r = f(x, k); r", "`f(x, k)` is not a tail call");
    one_pass("f(x)", "k => f(x, v => k(v))", "`v => k(v)` only forwards");
    one_pass("f(x)", "k => f(y, k)", "uses `y` where nothing binds it");
    one_pass("f(x)", "k => k(1)", "fails on the free `f`");
    one_pass(
        "val x = 1; x",
        "k => (x => k(x))(1)",
        "calls a function that the source does not have",
    );
    one_pass("1 + 2", "k => val j = v => k(v + 2); j(1)", "makes 2 calls");
    one_pass("print(1) + 2", "k => val j = v => k(v + 2); j(print(1))", "pass");
    one_pass("1 * 3 + 2", "k => val j = v => k(v + 2); j(1 * 3)", "pass");
    one_pass("val x = 1; 2", "k => val j = x => k(2); j(1)", "pass");
    one_pass("1; 2", "k => val j = v => k(2); j(1)", "pass");
    one_pass(
        "1; 1 * 3 + 2",
        "k => val i = u => { val j = v => k(v + 2); j(1 * 3) }; i(1)",
        "makes 3 calls",
    );
    one_pass("1; 2", "k => (if (true) v => k(2) else k)(1)", "calls a function that the source");
    one_pass(
        "(a => a)(1); 2",
        "k => ((a, j) => j(a))(1, v => ((w, _) => k(2))(v, 0))",
        "makes 4 calls",
    );
    one_pass(
        "(if (true) 1 else 2) + 3",
        "k => val j = v => k(v + 3); if (true) j(1) else j(2)",
        "pass",
    );
    one_pass("{ val x = 1; x } + 3", "k => val j = v => k(v + 3); val x = 1; j(x)", "pass");
    one_pass("1 + 2", "k => 1 + 2", "ends without calling its continuation");
    one_pass("callcc(c => 1)", "k => vcc c; k(1)", "contains `vcc`");
    one_pass("() => f()", "k => k(j => f(j))", "pass");
    one_pass("val y = f(x); y", "k => f(x, y => k(y))", "pass");
    one_pass("{ val y = 1; x => x }(2)", "k => val y = 1; ((x, j) => j(x))(2, k)", "pass");
    check(&CPS_EXCEPTIONS, "1", "(ks, kf) => (v => ks(v))(1)", "pass");
    check(&CPS_EXCEPTIONS, "1", "(ks, kf) => var h = kf; ks(1)", "contains `var`");
    check(&CONTROL, "raise(1)", "raise(1)", "contains `raise`");
    check(&CPS_CALLCC, "x => k", "a => a(b => b => b(k))", "pass");
    check(&CPS_CALLCC, "x => k", "k => k(x => j => j(k))", "The rules give");
    check(&CPS_CALLCC, "x => x", "a => a(b => b => b(b))", "The rules give");
}

#[test]
fn the_behaviour_of_an_output_is_judged() {
    let control = |source, output, expected| check(&CONTROL, source, output, expected);
    control(
        "print(1); print(2); 3",
        "print(2); print(1); 3",
        "translation prints 2 1, then gives 3",
    );
    control("print(1)", "print(print(1))", "translation prints 1 1, then");
    control("raise(1)", "uncaught₀(2)", "translation fails with uncaught exception: 2");
    control("1 % 0", "1(0)", "translation fails with not a function");
    control("1", "(rec f() => 1 + f())()", "translation does not end");
    control("1", "var n = 2; while (true) n = n * n", "translation does not end");
    control("while (true) 0", "0", "The program does not end, but your translation gives 0");
    control("while (true) 0", "while (true) print(0)", "translation prints 0 0");
    control(
        "while (true) print(0)",
        "print(0); while (true) 0",
        "translation prints 0, then does not end",
    );
    control(
        "while (true) print(0)",
        "while (true) { 1 + 1 + 1 + 1 + 1 + 1 + 1; print(0) }",
        "pass",
    );
    control("while (true) { 1 + 1 + 1 + 1; print(0) }", "while (true) print(0)", "pass");
    // The source needs a few more steps than it is given.
    control("var i = 0; while (i < 300) i = i + 1", "false", "pass");
}

#[test]
fn an_exponentially_shared_output_is_refused_without_being_walked() {
    let huge = (0..100).fold(parse("1"), |half, _| prim(kit::flow::Op::Add, &half, &half));
    for (translation, _) in ALL {
        let task = Task::new(translation, "1 + 2", 100).unwrap();
        let flaw = task.judge(Form, &mut |term| Some(Translated::new(term, huge.clone())));
        assert_eq!(flaw, Err(Flaw::TooLarge { size: u64::MAX, limit: 1192 }));
    }
}

#[test]
fn fresh_names_avoid_the_program_and_each_other() {
    fn names(_: Expr) -> Expr {
        let stems = ["k", "k₁", "return", "", "1 a-b"];
        kit::flow::build::fun(stems.map(fresh).to_vec(), true)
    }
    let output = translate_afresh(names, parse("k₁ => k₃"));
    assert_eq!(output.to_string(), "(k₂, k₄, return₅, x₆, ab₇) => true");
}

#[test]
fn a_program_outside_the_exercise_is_refused_at_its_place() {
    for (translation, text, offset, cause) in [
        (&CPS_CALLCC, "((1)) + (2 - 3)", 11, "`-` is not part of this exercise"),
        (&CPS_CALLCC, "1 + ((a, b) => a)", 5, "a function has one parameter"),
        (&CPS_CALLCC, "callcc(k => k(1))", 0, "only `throw` resumes one"),
        (&CPS_ONE_PASS, "f({1}) + raise(2)", 9, "`raise` is not part of this exercise"),
        (&CPS_ONE_PASS, "throw(x => x, 1)", 0, "no translation need detect"),
        (&CONTROL, "while (true) { break; () => break }", 28, "`break` has nothing to leave"),
        (&CONTROL, "while (true) while (continue) 1", 20, "`continue` has nothing to leave"),
        (&CONTROL, "() => gen return(1)", 10, "`return` has nothing to leave"),
        (&CONTROL, "1; yield(2)", 3, "`yield` has nothing to leave"),
        (&CONTROL, "raise(gen 1)", 6, "both generators and exceptions"),
        (&CONTROL, "val uncaught₀ = 1; 2", 0, "kept for generated code"),
        (&CONTROL, &format!("{}1", "1 + ".repeat(2500)), 0, "has 5001 nodes"),
    ] {
        let error = Task::new(translation, text, 1000).err().expect(text);
        assert!(error.offset == offset && error.message.contains(cause), "{text:.40}: {error}");
    }
}

#[test]
fn the_largest_programs_are_translated_on_a_small_stack() {
    let text = format!("{}1{}", "print(".repeat(4999), ")".repeat(4999));
    for translation in [&CONTROL, &CPS_ONE_PASS, &CPS_EXCEPTIONS] {
        let task = Task::new(translation, &text, 100_000).unwrap();
        let verdict =
            task.judge(Form, &mut |term| Some(Translated::new(term, translation.translate(term))));
        assert_eq!((task.nodes, verdict), (MAX_SOURCE_NODES, Ok(())));
    }
}
