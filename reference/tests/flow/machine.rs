use kit::kfae::grader::{Machine, State};
use kit::limit::Limit;
use kit::worker::{Ending, Subject};
use reference::flow::{Budget, Outcome, Run, run, simpler};
use reference::kfae::{Dialect, generate};
use reference::{Random, solutions};

use crate::parse;

fn run_text(text: &str) -> Run {
    run(&parse(text), Budget::steps(10_000_000))
}

fn summary(ending: Ending) -> String {
    match ending {
        Ending::Value(text) | Ending::Error { kind: text, .. } => text,
        other => format!("{other:?}"),
    }
}

/// `expected` is what is printed and then the outcome.
#[track_caller]
fn check(text: &str, expected: &str) {
    let Run { mut prints, outcome, .. } = run_text(text);
    prints.push(summary(outcome.ending()));
    assert_eq!(prints.join(" "), expected, "{text}");
}

#[test]
fn operators_and_calls() {
    check(
        "print(-7 % 3); print(2 - 5 < 0); print(1 == true); false == false",
        "-1 true false true",
    );
    check("(print(a => 0); (a, b) => a - b)(print(1), print(2))", "<function> 1 2 -1");
    check("(rec f(n) => if (n == 0) 1 else n * f(n - 1))(21)", "51090942171709440000");
    check("(rec f(f, x, x) => f + x)(1, 20, 300)", "301");
    check("val x = 1; val f = () => x; val x = 2; f()", "1");
}

#[test]
fn errors() {
    check("1 % 0", "invalid operation");
    check("true + print(1)", "1 invalid operation");
    check("(x => x) == 1", "invalid operation");
    check("if (0) 1 else 2", "invalid operation");
    check("1(print(2))", "2 not a function");
    check("throw(x => x, 1)", "not a continuation");
    check("(x => x)()", "wrong number of arguments");
    check("vcc k; k(1, 2)", "wrong number of arguments");
    check("val x = 1; x = 2", "not assignable");
    check("y = 1", "free identifier");
    check("try 1 + true catch (e) 0", "invalid operation");
    for text in ["break", "continue", "return(1)", "yield(1)", "(gen yield(() => yield(1)))()()"] {
        check(text, "misplaced jump");
    }
    check("var g = 0; g = gen g(); g()", "generator is running");
}

#[test]
fn continuations_do_not_roll_back_a_var() {
    check(
        "var n = 0; val k = { vcc k; k }; n = n + 1; if (print(n) < 3) k(k) else k",
        "1 2 3 <continuation>",
    );
    check("1 + callcc(k => 10 * throw(k, 2))", "3");
    check("var x = 1; x + (x = 10) + x", "21");
}

#[test]
fn exceptions_go_to_the_nearest_running_try() {
    check("val f = try () => raise(1) catch (e) 10; try f() catch (e) e + 20", "21");
    check("try (try raise(1) catch (e) raise(e + 1)) catch (e) e * 10", "20");
    check("(() => try return(1) catch (e) 2)() + raise(3)", "uncaught exception");
    check("val g = gen raise(4); print(try g() catch (e) e); g()", "4 false");
}

#[test]
fn loops_and_generators() {
    let odd = "var i = 0; while (true) { i = i + 1; if (i % 2 == 0) continue else 0; \
        if (5 < i) break else print(i) }";
    check(odd, "1 3 5 false");
    check(
        "val g = gen { print(yield(1)); yield(2); 3 }; print(g()); print(g()); print(g()); g()",
        "1 false 2 false false",
    );
    check("val g = gen yield(1); val h = gen { yield(g() + 1); yield(7) }; h() * h()", "14");
}

#[test]
fn only_calls_that_are_not_tail_calls_deepen_the_continuation() {
    let sum = run_text("(rec f(n) => if (n == 0) 0 else n + f(n - 1))(100000)");
    assert_eq!((sum.outcome, sum.depth), (Outcome::Value("5000050000".into()), 100_000));
    assert_eq!(run_text("(rec f(n) => if (n == 0) 0 else { n; f(n - 1) })(100000)").depth, 0);
}

#[test]
fn long_programs_cost_no_stack() {
    let vals: String = (1..=100_000).map(|n| format!("val x{n} = x0 + {n}; ")).collect();
    check(&format!("val x0 = 1; {vals} x7 + x100000"), "100009");
    check(&format!("0{}", " + 1".repeat(300_000)), "300000");
}

#[test]
fn budgets_stop_time_and_memory() {
    let outcome = |text, room| run(&parse(text), Budget { steps: 100_000, room }).outcome;
    assert_eq!(outcome("while (true) 0", 100), Outcome::OutOfSteps);
    for hog in ["(rec f() => 1 + f())()", "while (true) print(1)", "while (true) { var x = 1; x }"]
    {
        assert_eq!(outcome(hog, 100), Outcome::TooLarge(Limit::Depth), "{hog}");
    }
    let squares = "var n = 2; while (true) n = n * n";
    assert_eq!(outcome(squares, 100), Outcome::OutOfSteps);
    assert_eq!(run_text(squares).outcome, Outcome::TooLarge(Limit::Digits));
}

#[test]
fn flow_extends_kfae() {
    let mut random = Random::new(3, "flow and kfae");
    let mut compared = 0;
    for size in (5..60).cycle().take(2000) {
        let program = generate(&mut random, size, Dialect::Kfae);
        let mut machine = Machine::new(solutions::kfae::reduce, State::start(program.clone()));
        if let Some(ending) =
            (0..2000).find_map(|_| machine.ending().or_else(|| machine.step().err()))
        {
            check(&program.to_string(), &summary(ending));
            compared += 1;
        }
    }
    assert!(compared > 1800, "{compared}");
}

#[test]
fn simpler_programs_are_no_larger_and_stay_closed() {
    let program = parse("val x = 30; try x + raise(x) catch (e) e");
    let candidates = simpler(&program);
    assert!(candidates.iter().all(|c| c.size() <= program.size() && c.free_variables().is_empty()));
    assert!(candidates.contains(&parse("try 30 + raise(30) catch (e) e")));
    assert!(candidates.contains(&parse("val x = 30; raise(x)")));
}
