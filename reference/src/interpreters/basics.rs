//! `cps-basics`: `sum`, `fact` and `fib`.

use kit::Int;
use kit::bounce::{Entry, Label, Maker, Port, Start};
use kit::cps_basics::grader::{Basics, Call, Function};

use super::hints::*;
use super::{Guesses, Interpreter, Moment, StatePrinter, sort_of_number};
use crate::solutions::cps_basics::{fact, fib, sum};
use crate::stepping::{Extent, Size, wrong_number};
use crate::{Family, Misconception, Random};

rules! {
    SumBase: "sum(n, k) = k(1), if n ≤ 1",
    SumStep: "sum(n, k) = sum(n − 1, x ↦ k(x + n)), if n > 1",
    FactBase: "fact(0, k) = k(1)",
    FactStep: "fact(n, k) = fact(n − 1, m ↦ k(n * m)), if n > 0",
    FibBase: "fib(n, k) = k(n), if n ≤ 1",
    FibStep: "fib(n, k) = fib(n − 1, a ↦ fib(n − 2, b ↦ k(a + b))), if n > 1",
}

/// `fib` takes exponentially many steps.
const LARGEST_RANDOM_FIB: usize = 12;
const MOST_NODES: u64 = 4_000;

impl Interpreter for Basics {
    const RULES: &'static [crate::Rule] = RULES;
    const SOLUTION: Self::Functions = [sum, fact, fib];
    const BYPASSES: &'static Bypasses = bypasses!("`call_sum`, `call_fact` or `call_fib`");

    #[inline]
    fn rule(call: &Call) -> usize {
        (match (call.function, is_base(call)) {
            (Function::Sum, true) => RuleId::SumBase,
            (Function::Sum, false) => RuleId::SumStep,
            (Function::Fact, true) => RuleId::FactBase,
            (Function::Fact, false) => RuleId::FactStep,
            (Function::Fib, true) => RuleId::FibBase,
            (Function::Fib, false) => RuleId::FibStep,
        }) as usize
    }

    /// A run's allowance of time grows with this, and a call alone needs little. So it has a cap.
    fn nodes(program: &Call) -> u64 {
        unary_size(program).min(MOST_NODES)
    }

    fn source(program: &Call) -> String {
        program.to_string()
    }

    fn generate(random: &mut Random, size: usize) -> Call {
        let function = *random.pick(&Function::ALL);
        let most = if function == Function::Fib { size.min(LARGEST_RANDOM_FIB) } else { size };
        Call::new(function, Int::from(random.below(most + 1) as i64))
    }

    fn every(family: Family) -> Vec<String> {
        let alone = |function: &str, n: i64| format!("{function}({n}) alone");
        let programs: Vec<_> = match family {
            Family::Pair => {
                let negative = [-1, -2, -3, -256, -1_000_000].map(|n| format!("sum({n})"));
                // Whole runs of `sum` and `fact` pass through every smaller argument. One of
                // `fib` gets nowhere near 47, 93 or 187, where it leaves 32, 64 and 128 bits.
                let fibs = (18..=50).chain([64, 80, 93, 94, 100, 128, 187, 188, 256]);
                negative.into_iter().chain(fibs.map(|n| alone("fib", n))).collect()
            }
            Family::Nesting => {
                let sums = [65_537, 100_000, 1_000_000].map(|n| alone("sum", n));
                // These two are cut off by the case's steps, on their way down.
                let largest = ["fact(1000000)", "fib(1000000)"].map(str::to_owned);
                let long = [alone("fact", 1_030), alone("fib", 1_030)];
                long.into_iter().chain(sums).chain(largest).collect()
            }
        };
        // Direct style fails on these at once, and would take exponential time on the others.
        Function::ALL
            .map(|function| alone(function.name(), 3))
            .into_iter()
            .chain(programs)
            .collect()
    }

    /// The calls that a call `alone` makes are answered with their true results.
    fn start(call: Call) -> Start<Basics> {
        let script = call.n.to_i64().filter(|_| call.alone).map(|n| {
            let calls =
                if is_base(&call) { 0 } else { 1 + i64::from(call.function == Function::Fib) };
            (1..=calls).map(|less| (Port::K, result(call.function, n - less))).collect()
        });
        Start { call, script }
    }

    fn simpler(program: &Call) -> Vec<Call> {
        let n = program.n.to_i64().unwrap_or(i64::MIN);
        let numbers = [0, 1, 2, 3, -1, n / 2, n - n.signum(), n].into_iter();
        let mut calls: Vec<_> = numbers
            .filter(|&smaller| smaller >= 0 || program.function == Function::Sum)
            .map(|smaller| Call {
                alone: program.alone,
                ..Call::new(program.function, smaller.into())
            })
            .filter(|call| unary_size(call) < unary_size(program))
            .collect();
        calls.sort_by_key(unary_size);
        calls.dedup();
        calls
    }

    fn write_call(printer: &mut StatePrinter, Entry { call, labels }: &Entry<Basics>) -> String {
        let n = Self::write_value(printer, &call.n);
        format!("{}({n}, {})", call.function.name(), printer.label(labels.k))
    }

    fn write_value(printer: &mut StatePrinter, n: &Int) -> String {
        printer.notation.value(&kit::kfae::Value::Num(n.clone()))
    }

    fn write_continuation(printer: &mut StatePrinter, maker: &Maker<Basics>) -> Option<String> {
        let (n, k) = (&maker.entry.call.n, printer.label(maker.entry.labels.k));
        Some(match (maker.entry.call.function, &maker.earlier) {
            (Function::Sum, _) => format!("x ↦ {k}(x + {n})"),
            (Function::Fact, _) => format!("m ↦ {k}({n} * m)"),
            (Function::Fib, None) => format!("a ↦ fib({}, b ↦ {k}(a + b))", n - 2),
            (Function::Fib, Some(a)) => format!("b ↦ {k}({} + b)", a.abridged()),
        })
    }

    fn write_last_continuation(program: &Call) -> Option<String> {
        program.last.as_ref().map(|(x, body)| format!("{x} ↦ {body}"))
    }

    fn guess(moment: &Moment<Basics>, guesses: &mut Guesses<Basics>) {
        let Call { function, n, .. } = &moment.call;
        let call = |less: i64| Call::new(*function, n - less);
        let mut other_functions = |less: i64| {
            for other in Function::ALL.into_iter().filter(|other| other != function) {
                guesses.call(WRONG_FUNCTION, Call::new(other, n - less));
            }
        };
        match (function, &moment.values[..]) {
            (_, []) if is_base(&moment.call) => {
                guesses.call(BASE_MISSED, call(1));
            }
            (_, []) => {
                other_functions(1);
                guesses.call(WRONG_ARGUMENT, call(2));
                // Had the student written direct style, no outer call would have got here.
                let is_first = moment.labels == Label::FIRST && looks_like_base(&moment.call);
                let hint = if is_first { &Self::BYPASSES.call_skipped } else { BASE_TOO_WIDE };
                guesses.give(hint, Int::from(1));
            }
            (Function::Fib, [_]) => {
                other_functions(2);
                guesses.call(WRONG_ARGUMENT, call(1));
            }
            (_, [x] | [_, x, ..]) => guesses.give(RESULT_UNCHANGED, x.clone()),
        }
    }

    fn wrong_call(moment: &Moment<Basics>, _: &Call, yours: &Call) -> &'static Misconception {
        if yours.function == moment.call.function { WRONG_ARGUMENT } else { WRONG_FUNCTION }
    }

    fn wrong_value(moment: &Moment<Basics>, yours: &Int) -> Option<&'static Misconception> {
        let Call { function, n, .. } = &moment.call;
        Some(match &moment.values[..] {
            [] => BASE_VALUE,
            [x] => wrong_number(*function == Function::Sum, [x, n], yours),
            [a, b, ..] => wrong_number(true, [a, b], yours),
        })
    }

    fn size(Moment { call, values, .. }: &Moment<Basics>) -> Size {
        // The result may be what does not fit.
        let results = values.iter().map(|value| (value * &call.n).size());
        results.max().filter(|size| *size != Size::Usual).unwrap_or(Self::nodes(call).size())
    }

    fn shape(call: &Call) -> u8 {
        call.n.to_i64().map_or(0, |n| n.clamp(-1, 4) as u8)
    }

    fn sort(n: &Int) -> u8 {
        sort_of_number(n)
    }
}

/// As if `n` were written in unary, so that a smaller number is a smaller program.
fn unary_size(program: &Call) -> u64 {
    let last = program.last.as_ref().map_or(0, |(_, body)| body.size());
    program.n.to_i64().map_or(u64::MAX, i64::unsigned_abs).saturating_add(1 + last)
}

/// By a loop, which does not take the exponential time of `fib`.
fn result(function: Function, n: i64) -> Int {
    match function {
        Function::Sum => Int::from(n * (n + 1) / 2),
        Function::Fact => (1..=n).fold(Int::from(1), |product, factor| product * factor),
        Function::Fib => {
            (0..n).fold((Int::from(0), Int::from(1)), |(a, b), _| (b.clone(), a + b)).0
        }
    }
}

#[inline]
fn is_base(call: &Call) -> bool {
    call.n <= i64::from(call.function != Function::Fact)
}

/// `fact(1)` and `fib(2)` give 1 as a base case does. Alone they cannot tell a base
/// case that is too wide from direct style.
fn looks_like_base(call: &Call) -> bool {
    match call.function {
        Function::Sum => false,
        Function::Fact => call.n == 1,
        Function::Fib => call.n == 2,
    }
}
