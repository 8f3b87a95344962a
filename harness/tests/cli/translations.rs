//! The exercises in which the student writes a function from terms to terms.

use serde_json::Value;

use crate::support::{Folder, Ran, cases_of, edited, repository_text, rules, solution, verdicts};

const ALL: [&str; 4] = ["control", "cps-callcc", "cps-one-pass", "cps-exceptions"];

fn check(exercise: &str, source: &str, cases: &str, more: &[&str]) -> Ran {
    let folder = Folder::new();
    folder.write("answer.rs", source).write(&format!("cases/{exercise}/g.toml"), cases);
    folder.run(&[&["check", exercise, "--file", "answer.rs", "--cases", "cases"], more].concat())
}

fn report(exercise: &str, source: &str, programs: &[&str]) -> Value {
    check(exercise, source, &cases_of(programs), &["--format", "json"]).json()
}

/// The first that a case led to. Rules that are tried alone may add others.
fn first_finding(report: &Value) -> &Value {
    let findings = report["exercises"][0]["findings"].as_array().unwrap();
    findings.iter().find(|finding| finding["case"].is_string()).unwrap()
}

/// An answer whose `translate` is `body`, which may call the solution as `right`.
fn around_the_solution(exercise: &str, body: &str) -> String {
    solution(exercise).replace("translate(", "right(")
        + &format!("pub fn translate(program: Expr) -> Expr {{ {body} }}")
}

#[test]
fn evaluating_the_program_does_not_pass() {
    const EVALUATOR: &str = "
        fn value(e: &Expr) -> Int {
            match e.form() {
                Form::Num(n) => n,
                Form::Prim(_, a, b) => value(&a) + value(&b),
                _ => 0.into(),
            }
        }";
    for exercise in ALL {
        let source = around_the_solution(exercise, "right(value(&program).into())") + EVALUATOR;
        let report = report(exercise, &source, &["1 + 2 + 3"]);
        assert_eq!(report["score"], 0, "{exercise}");
        if exercise != "cps-callcc" {
            assert_eq!(first_finding(&report)["misconception"], "evaluated", "{exercise}");
        }
    }
}

#[test]
fn a_fixed_name_fails_wherever_a_variable_could_have_it() {
    for (exercise, stem, rule, harmless, exposed) in [
        ("control", "outer", "Try", "(x => x)(1)", "val x = 1; try x catch (e) 2"),
        ("cps-callcc", "k", "Id", "1 + 2", "x => x"),
        ("cps-one-pass", "j", "If", "(x => x)(1)", "val x = 1; (if (true) x else 2) + 3"),
        ("cps-exceptions", "v", "Print", "print(1) + 2", "val x = 2; print(1) + x"),
    ] {
        let source =
            solution(exercise).replace(&format!("fresh(\"{stem}\")"), "Name::from(\"my_own\")");
        let report = report(exercise, &source, &[harmless, exposed]);
        assert_eq!(verdicts(&report).iter().position(|it| *it != "pass"), Some(1), "{exposed}");
        assert_eq!(first_finding(&report)["misconception"], "name-not-fresh", "{exposed}");
        assert_eq!(first_finding(&report)["rule"], rule, "{exposed}");
    }
}

#[test]
fn a_counter_that_goes_on_from_call_to_call_passes_only_if_it_avoids_the_program() {
    const COUNTER: &str = r#"
        use std::cell::{Cell, RefCell};
        thread_local! {
            static COUNT: Cell<u32> = Cell::new(0);
            static TEXT: RefCell<String> = RefCell::default();
        }
        fn fresh(stem: &str) -> Name {
            COUNT.set(COUNT.get() + 1);
            let name = format!("my_{stem}{}", COUNT.get());
            if TEXT.with_borrow(|text| text.contains(&name)) { fresh(stem) } else { Name::from(&*name) }
        }"#;
    for (body, passes) in
        [("right(program)", false), ("TEXT.set(program.to_string()); right(program)", true)]
    {
        let source = around_the_solution("cps-exceptions", body) + COUNTER;
        let report = report("cps-exceptions", &source, &["val x = 2; print(1) + x"]);
        assert_eq!(verdicts(&report) == ["pass"], passes, "{body}");
    }
}

#[test]
fn forty_ifs_in_a_sum_need_a_named_continuation() {
    let copying = "convert(a, ks.clone(), kf), convert(b, ks.clone(), kf)";
    let named = "convert(a, id(&join), kf), convert(b, id(&join), kf)";
    let source = edited(&solution("cps-exceptions"), named, copying);
    let sums = [2, 40].map(|ifs| "(if (true) 1 else 2) + ".repeat(ifs) + "0");
    let report = report("cps-exceptions", &source, &[&sums[0], &sums[1]]);
    assert_eq!(verdicts(&report), ["pass", "wrong-state"]);
    assert_eq!(rules(&report, "wrong"), ["If"]);
    assert_eq!(first_finding(&report)["misconception"], "term-copied");
}

#[test]
fn an_enormous_ill_scoped_or_endless_output_gets_a_verdict() {
    let source = around_the_solution(
        "control",
        r#"let doubled = |times| (0..times).fold(id("x"), |half, _| prim(Op::Add, &half, &half));
        match program.form() {
            Form::Num(n) if n == 1 => doubled(200),
            Form::Num(n) if n == 2 => (0..200_000).fold(program, |inner, _| seq(true, inner)),
            Form::Num(n) if n == 3 => id("nowhere\x1b[2J"),
            Form::Num(n) if n == 4 => id(&*"x".repeat(100_000)),
            Form::Num(n) if n == 5 => "while (true) print(5)".parse().unwrap(),
            Form::Num(n) if n == 6 => "var n = 9; while (true) n = n * n".parse().unwrap(),
            Form::Num(n) if n == 7 => "(rec f() => 1 + f())()".parse().unwrap(),
            Form::Num(n) if n == 8 => Form::Break.into(),
            _ => right(program),
        }"#,
    );
    let cases = cases_of(&["1", "2", "3", "4", "5", "6", "7", "8", "9"]);
    let report = check("control", &source, &cases, &["--format", "json"]).json();
    let (form, run) = ("wrong-state", "wrong-result");
    assert_eq!(verdicts(&report), [form, form, form, form, run, run, run, form, "pass"]);
    check("control", &source, &cases_of(&["3"]), &[])
        .exits(1)
        .prints("where nothing binds it")
        .omits("\x1b");
}

#[test]
fn a_translation_that_never_ends_is_blamed_on_its_rule() {
    let arm = "Form::Print(a) =>";
    let endless = format!("Form::Print(_) if true => convert(expr, k), {arm}");
    let source = edited(&solution("cps-one-pass"), arm, &endless);
    let report = report("cps-one-pass", &source, &["1 + 2", "1 + print(2)"]);
    assert_eq!(verdicts(&report), ["pass", "crash"]);
    assert_eq!(rules(&report, "wrong"), ["Print"]);
}

#[test]
fn a_recursion_100_000_deep_passes_in_tail_calls_and_only_so() {
    let sum = "(rec sum(n) => if (n == 0) 0 else n + sum(n - 1))(100000)";
    let right = solution("cps-one-pass");
    assert_eq!(verdicts(&report("cps-one-pass", &right, &[sum])), ["pass"]);
    let waiting = edited(&right, "call(&v[0], (&v[1..], k))", "seq(call(&v[0], (&v[1..], k)), 0)");
    let report = report("cps-one-pass", &waiting, &[sum]);
    assert_eq!(first_finding(&report)["misconception"], "not-a-tail-call");
}

#[test]
fn only_the_textbook_conversion_prescribes_its_output() {
    let source =
        edited(&solution("cps-callcc"), "call(&va, &vb)", "call(fun(&k, call(&va, &k)), &vb)");
    let cases = cases_of(&["1 + callcc(c => throw(c, 2))"; 2]) + "check = \"result\"\n";
    check("cps-callcc", &source, &cases, &[])
        .exits(1)
        .prints("wrong state, rule Throw")
        .prints("  subterm   throw(c, 2)\n")
        .prints("1 of 2 cases pass");
}

#[test]
fn an_answer_with_calls_of_its_own_kind_is_blamed_where_it_is_wrong() {
    let right = repository_text("reference/styles/control/handler_as_argument.rs");
    let source = edited(&right, "call(id(\"break\"), 0)", "call(id(\"continue\"), 0)");
    let program = "val f = x => return(x); var i = 0; while (f(i) < 3) { i = i + 1; break }; i";
    assert_eq!(rules(&report("control", &source, &[program]), "wrong"), ["Break"]);
}

#[test]
fn trace_lays_out_the_translation_and_runs_it() {
    let program = "val fact = rec fact(n) => if (n == 0) 1 else n * fact(n - 1); print(fact(2))";
    let ran = Folder::new()
        .run(&["trace", "--exercise", "cps-one-pass", "-e", program])
        .exits(0)
        .prints("\n    if (n == 0) k₂(1) else fact(n - 1, v₃ => k₂(n * v₃));\n")
        .prints("  Call        fact(0, ⟨v₃ => k₂(n * v₃)⟩)\n")
        .prints("printed: 2\nvalue: 2\n");
    let listing = ran.stdout.split("\n\n").next().unwrap();
    let started = format!("({listing})(x => x)");
    Folder::new()
        .run(&["run", "--exercise", "cps-one-pass", "-e", &started])
        .exits(0)
        .prints("2\n2\n");
}

#[test]
fn trace_mine_and_the_page_show_both_outputs() {
    let folder = Folder::new();
    folder.write("control.rs", edited(&solution("control"), "call(return_k, a)", "print(a)"));
    let trace = ["trace", "--file", "control.rs", "-e", "(x => 10 * return(x))(2)"];
    folder
        .run(&trace)
        .exits(1)
        .prints("- expected  (x => { vcc return₁; 10 * return₁(x) })(2)\n")
        .prints("+ yours     (x => 10 * print(x))(2)\n")
        .prints("FAIL wrong result, rule Return");
    let page = folder.run(&[&trace[..], &["--format", "html"]].concat()).exits(1);
    page.prints("10 * return(x)").prints("10 * return₁(x)").prints("10 * print(x)");
}

#[test]
fn a_program_outside_the_exercise_is_refused_at_its_place() {
    Folder::new()
        .run(&["trace", "--exercise", "cps-exceptions", "-e", "1 + callcc(k => 2)"])
        .exits(2)
        .complains("-e:1:5: `callcc` is not part of this exercise");
}

#[test]
fn the_commands_of_each_handout_work() {
    for exercise in ALL {
        let folder = Folder::new();
        let handout = repository_text(&format!("exercises/{exercise}/README.md"));
        let commands = handout.lines().filter_map(|line| line.strip_prefix("reductio "));
        let commands: Vec<_> = commands.filter_map(|line| line.split_once(" -e \"")).collect();
        assert_eq!(commands.len(), 3, "{exercise}");
        for (words, rest) in commands {
            let mut args: Vec<_> = words.split(' ').filter(|word| *word != "--mine").collect();
            args.extend(["-e", rest.split('"').next().unwrap()]);
            folder.run(&args).exits(0);
        }
    }
}
