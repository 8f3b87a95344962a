//! The exercises in which the student writes a function in CPS.

use serde_json::{Value, json};

use crate::support::{Folder, Ran, cases_of, edited, repository_text, rules, solution, verdicts};

fn check(exercise: &str, source: &str, cases: &str, more: &[&str]) -> Ran {
    let folder = Folder::new();
    folder.write("answer.rs", source).write(&format!("cases/{exercise}/g.toml"), cases);
    folder.run(&[&["check", exercise, "--file", "answer.rs", "--cases", "cases"], more].concat())
}

fn report(exercise: &str, source: &str, cases: &str) -> Value {
    check(exercise, source, cases, &["--format", "json"]).json()
}

fn first_finding(report: &Value) -> &Value {
    &report["exercises"][0]["findings"][0]
}

/// Where a direct-style helper does the work of one rule.
fn in_direct_style(exercise: &str) -> String {
    const EVALUATOR: &str = "
        fn direct(e: &Expr) -> Int {
            match e.form() {
                Form::Num(n) => n,
                Form::Add(a, b) => direct(&a) + direct(&b),
                _ => unreachable!(),
            }
        }";
    let arm = |e| {
        let new = format!("Form::Add(..) => k.call(Value::Num(direct(&{e}))), Form::Num(n) =>");
        edited(&solution(exercise), "Form::Num(n) =>", &new) + EVALUATOR
    };
    match exercise {
        "fae-cps" => arm("expr"),
        "exceptions" => arm("e"),
        _ => {
            let step = "call_sum(&n - 1, cont(move |x| k.call(x + n)))";
            edited(&solution(exercise), step, "k.call(direct(n))")
                + "fn direct(n: Int) -> Int { if n <= 1 { 1.into() } else { direct(&n - 1) + n } }"
        }
    }
}

#[test]
fn direct_style_gets_the_value_and_fails_with_the_reason() {
    for (exercise, program, rule, call) in [
        ("cps-basics", "sum(3)", "SumStep", "`call_sum`"),
        ("fae-cps", "1 + 2 + 3", "Add", "`call_interp`"),
        ("exceptions", "1 + 2 + 3", "Add", "`call_eval`"),
    ] {
        let cases = cases_of(&[program, program]) + "check = \"result\"\n";
        let report = report(exercise, &in_direct_style(exercise), &cases);
        assert_eq!(verdicts(&report), ["wrong-state", "pass"], "{exercise}");
        let divergence = &report["exercises"][0]["cases"][0]["divergence"];
        assert_eq!(divergence, &json!({"step": 1, "rule": rule}));
        let finding = first_finding(&report);
        assert_eq!(finding["yours"], "k₀(6)");
        assert_eq!(finding["misconception"], "direct-style");
        let hint = finding["hint"].as_str().unwrap();
        assert!(hint.contains("not CPS") && hint.contains(call), "{hint}");
    }
}

#[test]
fn recursion_100_000_deep_is_safe_and_so_is_dropping_its_continuation() {
    let recursion = |base| format!("(rec f(n) => if (n == 0) {base} else 1 + f(n + -1))(100000)");
    let programs = format!(
        "case = [
            {{ name = 'returns', program = '{}', value = 100000 }},
            {{ name = 'raises', program = 'try {} catch (x) x', value = 7 }},
            {{ name = 'fails', program = '{}', error = 'free identifier' }},
        ]",
        recursion("0"),
        recursion("raise(7)"),
        recursion("nowhere"),
    );
    check("exceptions", &solution("exceptions"), &programs, &[]).exits(0).prints("3 of 3");

    let nested = |innermost| {
        format!(
            "[{{ repeat = 100000, text = '1 + (' }}, '{innermost}', {{ repeat = 100000, text = ')' }}]"
        )
    };
    let programs = format!(
        "case = [
            {{ name = 'returns', program = {}, value = 100000 }},
            {{ name = 'fails', program = {}, error = 'free identifier' }},
        ]",
        nested("0"),
        nested("nowhere"),
    );
    check("fae-cps", &solution("fae-cps"), &programs, &[]).exits(0).prints("2 of 2");
}

#[test]
fn a_panic_100_000_deep_is_placed_and_harms_no_later_case() {
    let base = "// SumBase\n        k.call(Int::from(1))";
    let source = edited(&solution("cps-basics"), base, "panic!(\"at the bottom\")");
    let report = report("cps-basics", &source, &cases_of(&["sum(100000)", "fact(3)"]));
    assert_eq!(verdicts(&report), ["panic", "pass"]);
    let divergence = &report["exercises"][0]["cases"][0]["divergence"];
    assert_eq!(divergence, &json!({"step": 100_000, "rule": "SumBase"}));
}

/// Whole answers with helpers and forwarders are in `reference/styles/`.
#[test]
fn a_continuation_that_only_forwards_passes_and_one_that_does_more_fails() {
    let with_body_continuation = |code: &str| {
        let source = edited(&solution("fae-cps"), "v), k)", &format!("v), cont(move |r| {code}))"));
        let cases = cases_of(&["(x => x)(0)", "1 + (f => f(2))(x => x * 3)"]);
        report("fae-cps", &source, &cases)
    };
    let forwards = with_body_continuation("cont(move |r| k.call(r)).call(r.clone())");
    assert_eq!(verdicts(&forwards), ["pass", "pass"]);

    let doubles = with_body_continuation("add(r.clone(), r, k)");
    assert_eq!(verdicts(&doubles), ["pass", "wrong-state"]);
    // The value came from `Mul`, but the continuation is `App`'s.
    assert_eq!(rules(&doubles, "wrong"), ["App"]);
    assert_eq!(first_finding(&doubles)["misconception"], "continuation-not-passed-on");
}

#[test]
fn a_continuation_that_is_kept_for_another_call_is_refused() {
    let keeps = "thread_local!(static FIRST: std::cell::OnceCell<Cont> = Default::default());
        let k = FIRST.with(|first| *first.get_or_init(|| k));
        if n == 0 {";
    let source = edited(&solution("cps-basics"), "if n == 0 {", keeps);
    check("cps-basics", &source, &cases_of(&["fact(3)"]), &[])
        .exits(1)
        .prints("error: continuation reused");
}

#[test]
fn an_error_must_have_the_right_name_or_value_even_when_only_results_are_judged() {
    let source =
        edited(&solution("exceptions"), "FreeIdentifier(x)", "FreeIdentifier(\"x\".into())");
    let source = edited(&source, "n1 * n2", "n1 + n2");
    let programs = ["x", "y", "raise(2 * 2)", "raise(2 * 3)"];
    let cases = cases_of(&programs).replace("[[case]]\n", "[[case]]\ncheck = 'result'\n");
    let report = report("exceptions", &source, &cases);
    assert_eq!(verdicts(&report), ["pass", "wrong-result", "pass", "wrong-result"]);
}

#[test]
fn a_generated_case_shrinks() {
    let cases = "[[case]]\nname = 'random'\ngenerate = { programs = 60, size = 60 }";
    for (exercise, right, wrong, smallest) in [
        ("cps-basics", "k.call(a + b)", "k.call(b)", "fib(2)"),
        ("fae-cps", "Form::Mul(a, b)", "Form::Mul(b, a)", "0 * 1"),
        ("exceptions", "call_eval(a, h, h)", "call_eval(a, h, k)", "raise(0)"),
    ] {
        let report = report(exercise, &edited(&solution(exercise), right, wrong), cases);
        assert_eq!(first_finding(&report)["smallest"], smallest);
    }
}

#[test]
fn the_table_judges_each_construct_even_behind_a_wrong_one() {
    let source =
        edited(&solution("exceptions"), "k.call(Value::Num(n)),", "h.call(Value::Num(n)),");
    let source = edited(&source, "call_eval(a, h, h)", "todo!(\"Raise\")");
    let source = edited(&source, "n1 * n2", "n1 + n2");
    let cases = cases_of(&["1 + 2", "3 * 4", "try raise(1) catch (x) x"]);
    let report = report("exceptions", &source, &cases);
    assert_eq!(report["score"], 0);
    assert_eq!(rules(&report, "wrong"), ["Num", "Mul"]);
    assert_eq!(rules(&report, "todo"), ["Raise"]);
    assert_eq!(rules(&report, "ok"), ["Add", "Try"]);
    assert_eq!(rules(&report, "unchecked"), ["Bool", "Eq", "If", "Id", "Val", "Fun", "Rec", "App"]);
}

#[test]
fn run_prints_the_value_or_the_error() {
    let run =
        |exercise, program| Folder::new().run(&["run", "--exercise", exercise, "-e", program]);
    assert_eq!(run("cps-basics", "sum(3, x => x * 5)").exits(0).stdout, "30\n");
    assert_eq!(run("fae-cps", "val f = x => x * x; f(7)").exits(0).stdout, "49\n");
    assert_eq!(run("exceptions", "try 1 + raise(2) catch (x) x == 2").exits(0).stdout, "true\n");
    run("fae-cps", "1(x)").exits(1).complains("error: not a function");
    run("exceptions", "1(raise(2))").exits(1).complains("error: uncaught exception: 2");
    run("cps-basics", "fact(-1)").exits(2).complains("1:6: `fact` takes no negative number");
    run("fae-cps", "vcc k; 1").exits(2).complains("1:1: FAE has no `vcc`");
    run("exceptions", "1 - 2").exits(2).complains("1:3: `-` is not part of");
}

#[test]
fn trace_shows_the_handouts_worked_example() {
    for (exercise, program) in [
        ("cps-basics", "sum(3, x => x * 5)"),
        ("fae-cps", "1 + 2"),
        ("exceptions", "try 1 + raise(2) catch (x) x * 10"),
    ] {
        let handout = repository_text(&format!("exercises/{exercise}/README.md"));
        let block = handout.rsplit("```text\n").next().unwrap().split("```").next().unwrap();
        let trace = Folder::new().run(&["trace", "--exercise", exercise, "-e", program]).exits(0);
        let mut states = trace.stdout.lines().filter(|line| !line.contains("where"));
        assert!(block.lines().count() >= 6, "{block}");
        for line in block.lines() {
            let (state, remark) = line.split_once("  ").unwrap_or((line, ""));
            assert!(states.next().unwrap().ends_with(state), "{state}\n{}", trace.stdout);
            assert!(!remark.contains('↦') || trace.stdout.contains(remark.trim()), "{remark}");
        }
    }
}

#[test]
fn trace_mine_marks_the_first_difference() {
    for (exercise, program, expected) in [
        ("cps-basics", "sum(3)", "sum(2, k₁)"),
        ("fae-cps", "1 * (2 + 4)", "interp(2, ∅, k₃)"),
        ("exceptions", "1 * (2 + 4)", "eval(2, h₀, k₃)"),
    ] {
        let folder = Folder::new();
        folder.run(&["init", "."]).exits(0);
        folder.write(&format!("src/{}.rs", exercise.replace('-', "_")), in_direct_style(exercise));
        folder
            .run(&["trace", "--mine", "--exercise", exercise, "-e", program])
            .exits(1)
            .prints("both  ")
            .prints(&format!("differs\n- expected  {expected}\n+ yours     k"))
            .prints("The final value, 6, was right all the same.");
    }
}

#[test]
fn bless_pins_calls_and_values() {
    let folder = Folder::new();
    folder.write("cases/cps-basics/g.toml", cases_of(&["sum(2)"]));
    folder.write("cases/fae-cps/g.toml", cases_of(&["(x => y)(1)"]));
    folder.write("cases/exceptions/g.toml", cases_of(&["try raise(true) catch (x) x"]));
    folder.run(&["cases", "bless", "--cases", "cases"]).exits(0).prints("3 cases in 3 files");
    for (exercise, outcome, state) in [
        ("cps-basics", "value = 3", "sum(1, k1)"),
        ("fae-cps", "error = \"free identifier\"", "interp(y, {x -> 1}, k0)"),
        ("exceptions", "value = true", "eval(true, h1, h1)"),
    ] {
        let text = folder.read(&format!("cases/{exercise}/g.toml"));
        assert!(text.contains(outcome) && text.contains(state), "{text}");
    }
    folder.run(&["cases", "bless", "--cases", "cases"]).exits(0).prints("nothing to change");
    folder.run(&["cases", "verify", "exceptions", "--cases", "cases"]).exits(0);
}
