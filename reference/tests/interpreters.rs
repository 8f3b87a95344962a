//! Each interpreter's solution against Flow's machine, which shares no code with it.

use std::collections::BTreeSet;

use kit::bounce::Language;
use kit::cps_basics::grader::Basics;
use kit::exceptions::grader::Exceptions;
use kit::fae_cps::grader::Fae;
use kit::worker::Ending;
use reference::flow::{self, Budget};
use reference::interpreters::{Interpreter, reference, run};
use reference::{Family, Random};

const PROGRAMS: usize = 3_000;
const STEPS: u64 = 100_000;
const ENDLESS: &str = "error: still running";

/// The printed value, or the kind of error.
fn outcome(ending: Ending) -> String {
    match ending {
        Ending::Value(text) => text,
        Ending::Error { kind, .. } => format!("error: {kind}"),
        Ending::OutOfSteps => ENDLESS.to_owned(),
        other => panic!("{other:?}"),
    }
}

fn by_solution<L: Interpreter>(program: &str) -> String {
    let start = L::start(program.parse().unwrap());
    outcome(run(&mut reference(start), STEPS).ending)
}

fn by_machine(program: &str) -> String {
    outcome(flow::run(&program.parse().unwrap(), Budget::steps(4 * STEPS)).outcome.ending())
}

fn generated<L: Interpreter>() -> impl Iterator<Item = String> {
    let mut random = Random::new(212, "agreement");
    let random =
        (0..PROGRAMS).map(move |number| L::source(&L::generate(&mut random, 3 + number % 60)));
    random.chain([Family::Pair, Family::Nesting].into_iter().flat_map(L::every))
}

/// Agreement on errors alone would show little, and so would agreement on values alone.
#[track_caller]
fn assert_varied(outcomes: &[String], kinds: &[&str]) {
    let errors: Vec<_> = outcomes.iter().filter_map(|one| one.strip_prefix("error: ")).collect();
    assert!(errors.len() < outcomes.len() / 2, "{} errors", errors.len());
    let met = BTreeSet::from_iter(errors);
    assert!(kinds.iter().all(|kind| met.contains(kind)), "{met:?}");
}

#[test]
fn cps_basics_agrees_with_direct_style() {
    let definitions = "
        val sum = rec sum(n) => if (n < 2) 1 else sum(n - 1) + n;
        val fact = rec fact(n) => if (n == 0) 1 else n * fact(n - 1);
        val fib = rec fib(n) => if (n < 2) n else fib(n - 1) + fib(n - 2);";
    for (function, arguments) in [("sum", -3..60), ("fact", 0..60), ("fib", 0..16)] {
        for n in arguments {
            assert_eq!(
                by_solution::<Basics>(&format!("{function}({n}, x => x * x + 3)")),
                by_machine(&format!("{definitions} (x => x * x + 3)({function}({n}))")),
                "{function}({n})"
            );
        }
    }
}

#[test]
fn a_call_alone_gives_the_result_of_its_whole_run() {
    for function in ["sum", "fact", "fib"] {
        for n in 0..15 {
            let whole = format!("{function}({n}, x => x + 3)");
            assert_eq!(
                by_solution::<Basics>(&format!("{whole} alone")),
                by_solution::<Basics>(&whole)
            );
        }
    }
    assert_eq!(by_solution::<Basics>("fib(100) alone"), "354224848179261915075");
    assert_eq!(by_solution::<Basics>("fact(10000) alone").len(), 35_660);
    let refused = "fact(10001) alone".parse::<<Basics as Language>::Call>().unwrap_err();
    assert_eq!(refused.message, "`alone` takes an argument of at most 10000");
}

#[test]
fn fae_cps_agrees_but_for_checking_the_callee_first() {
    let agreed = |program: String| {
        let (solution, machine) = (by_solution::<Fae>(&program), by_machine(&program));
        // The machine goes on to the argument, which may fail in its own way.
        let stops_sooner = solution == "error: not a function" && machine.starts_with("error");
        assert!(solution == machine || stops_sooner, "{program}: {solution}, not {machine}");
        solution
    };
    let outcomes: Vec<_> = generated::<Fae>().map(agreed).collect();
    assert_varied(&outcomes, &["free identifier", "invalid operation", "not a function"]);
    assert_eq!(by_solution::<Fae>("1(x)"), "error: not a function");
    assert_eq!(by_machine("1(x)"), "error: free identifier");
}

#[test]
fn exceptions_agrees() {
    let agreed = |program: String| {
        let solution = by_solution::<Exceptions>(&program);
        assert_eq!(solution, by_machine(&program), "{program}");
        solution
    };
    // Where substitution could part from an environment.
    let scoping = [
        "(rec f(f) => f)(1)",
        "val f = n => y; val y = 1; f(0)",
        "(rec f(g) => g(0))(n => f)",
        "try raise(n => x) catch (f) (x => f(0))(1)",
        "val a = 1; val b = 2; val c = 3; val d = 4; val e = 5; val a = a + b + c + d + e; a * e",
        "(rec f(n) => try raise(n) catch (x) f(x))(0)",
    ];
    let programs = generated::<Exceptions>().chain(scoping.map(str::to_owned));
    let outcomes: Vec<_> = programs.map(agreed).collect();
    let kinds = ["free identifier", "invalid operation", "not a function", "uncaught exception"];
    assert_varied(&outcomes, &kinds);
    assert_eq!(outcomes.last().unwrap(), ENDLESS);
}
