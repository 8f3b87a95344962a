//! Small programs that put every term, value and name wherever one can stand.
//!
//! An error ends a run, so a program has at most one. What cannot fail is joined
//! into longer programs, which cost less to run.

use super::grammar::{Grammar, fill};

/// The numbers for which code most often has a special case.
const SPECIAL: [&str; 4] = ["0", "1", "-1", "2"];
const SMALL: [&str; 2] = ["-2", "7"];
/// Some differ only in their sign, in bits that a machine's integer drops, or in digits that a
/// float drops.
const LARGE: [&str; 7] = [
    "9223372036854775806",
    "9223372036854775807",
    "-9223372036854775808",
    PAST_64_BITS,
    "340282366920938463463374607431768211456",
    "340282366920938463463374607431768211457",
    "-340282366920938463463374607431768211457",
];
const PAST_64_BITS: &str = "18446744073709551617";
/// Round numbers, and the ends of the machine's other integers.
const OTHERS: [&str; 16] = [
    "3",
    "10",
    "42",
    "100",
    "127",
    "255",
    "256",
    "1000",
    "65535",
    "2147483647",
    "-2147483648",
    "4294967295",
    "18446744073709551615",
    "170141183460469231731687303715884105727",
    "-170141183460469231731687303715884105728",
    "340282366920938463463374607431768211455",
];
/// Neighbours differ only in case, order, length, digits or underscores.
const NAMES: [&[&str]; 5] = [
    &["a", "A", "Ab", "ab", "ba"],
    &["x", "x1", "x01", "x2", "x10"],
    &["_", "_k", "k", "k_"],
    &["f", "h", "self"],
    &["a_long_name_that_goes_on_and_on_to_1", "a_long_name_that_goes_on_and_on_to_2"],
];

pub fn programs(grammar: &Grammar) -> Vec<String> {
    [numbers, sorts, positions, bound_values, scopes, names]
        .iter()
        .flat_map(|programs| programs(grammar))
        .collect()
}

/// Every operator on every two numbers. Only the special ones meet the large ones, and the
/// others meet just what takes them past either end.
fn numbers(grammar: &Grammar) -> Vec<String> {
    let mut programs = Vec::new();
    for operator in grammar.operators {
        let mut add = |lefts: &[&str], rights: &[&str]| {
            let row = |a| join(grammar, rights.iter().map(|b| fill(operator, &[a, b])));
            programs.extend(lefts.iter().copied().map(row));
        };
        add(&SPECIAL, &[&SPECIAL[..], &SMALL, &LARGE].concat());
        add(&SMALL, &[&SPECIAL[..], &SMALL].concat());
        add(&LARGE, &[&SPECIAL[..], &LARGE].concat());
        add(&["3"], &OTHERS);
        programs.push(join(grammar, OTHERS.map(|a| fill(operator, &[a, "-3"]))));
    }
    programs
}

/// Every check of sorts on every two values, and on two free names.
fn sorts(grammar: &Grammar) -> Vec<String> {
    let values = [&SPECIAL[..], &[PAST_64_BITS], grammar.values].concat();
    let checks = grammar.operators.iter().chain(grammar.checks);
    let mut programs: Vec<_> = checks.map(|check| fill(check, &["y", "z"])).collect();
    for (a, b) in pairs(&values, &values) {
        let are_numbers = !grammar.values.contains(&a) && !grammar.values.contains(&b);
        let operators = grammar.operators.iter().filter(|_| !are_numbers);
        programs.extend(operators.chain(grammar.checks).map(|check| fill(check, &[a, b])));
    }
    programs
}

/// Every construct in every position. Beside an operator stands 0, 1 or the same term.
fn positions(grammar: &Grammar) -> Vec<String> {
    let mut positions: Vec<_> = grammar.positions.iter().map(|&it| it.to_owned()).collect();
    for (operator, other) in pairs(grammar.operators, &["0", "1", "$1"]) {
        positions.extend([fill(operator, &["$1", other]), fill(operator, &[other, "$1"])]);
    }
    let terms = [&["0", "x", "y"], grammar.values, grammar.terms].concat();
    let program = |position, term| grammar.prefix.to_owned() + &fill(position, &[term]);
    positions.iter().flat_map(|position| terms.iter().map(|term| program(position, term))).collect()
}

/// Every value through every binder, where it hides each sort of value and is hidden by each.
fn bound_values(grammar: &Grammar) -> Vec<String> {
    let mut programs = Vec::new();
    for binder in grammar.binders {
        let bind = |value: &str, body: &str| fill(binder, &["x", value, body]);
        let numbers = [&SPECIAL[..], &[PAST_64_BITS, LARGE[6]]].concat();
        programs.push(join(grammar, numbers.iter().map(|n| bind(n, &uses(&["x"])))));
        // The function has the names free that a value binds, and must keep them so.
        let (values, body) = ([grammar.values, &["2"]].concat(), uses(&["x", "(w => g)"]));
        let hiding = |a| join(grammar, values.iter().map(|b| bind(a, &bind(b, &body))));
        programs.extend(values.iter().copied().map(hiding));
    }
    programs
}

/// Every binder inside every other with the same name, and around a function in which it is free.
fn scopes(grammar: &Grammar) -> Vec<String> {
    let x = uses(&["x"]);
    let shadowing = pairs(grammar.binders, grammar.binders).map(|(outer, inner)| {
        fill(outer, &["x", "1", &join(grammar, [fill(inner, &["x", "2", &x]), x.clone()])])
    });
    let capturing = |binder| format!("val g = u => x; {}", fill(binder, &["x", "1", "g(0)"]));
    shadowing.chain(grammar.binders.iter().copied().map(capturing)).collect()
}

/// Names that look alike: all of them bound, every other one bound, and all but the one in use.
fn names(grammar: &Grammar) -> Vec<String> {
    let bind = |binder, names: &mut dyn Iterator<Item = &&str>, body: &str| {
        let around =
            |body: String, (n, x): (usize, &&str)| fill(binder, &[x, &(n + 2).to_string(), &body]);
        names.enumerate().fold(body.to_owned(), around)
    };
    let mut programs = Vec::new();
    for names in NAMES {
        let (used, unreached) = (uses(names), format!("u => {}", names.join(" + ")));
        for &binder in grammar.binders {
            programs.extend([
                bind(binder, &mut names.iter(), &used),
                bind(binder, &mut names.iter().step_by(2), &unreached),
                bind(binder, &mut names.iter().skip(1).step_by(2), &unreached),
            ]);
        }
        for free in names {
            let others = &mut names.iter().filter(|name| *name != free);
            programs.push(bind(grammar.binders[0], others, free));
        }
    }
    programs
}

/// Evaluates each name, whatever its sort, and gives a number.
fn uses(names: &[&str]) -> String {
    names.iter().map(|name| format!("val u = {name}; ")).collect::<String>() + "0"
}

fn join(grammar: &Grammar, terms: impl IntoIterator<Item = String>) -> String {
    let terms: Vec<_> = terms.into_iter().map(|term| fill("$1", &[&term])).collect();
    terms.join(&format!(" {} ", grammar.join))
}

fn pairs<'a>(
    firsts: &'a [&'a str],
    seconds: &'a [&'a str],
) -> impl Iterator<Item = (&'a str, &'a str)> {
    firsts.iter().flat_map(move |&a| seconds.iter().map(move |&b| (a, b)))
}
