//! The largest programs that are promised to work, on a stack far too small to
//! recurse over them.

use kit::kfae::grader::{Notation, State};
use kit::kfae::{Cont, Expr, Frame};
use kit::limit::{Limit, MAX_DEPTH, MAX_DIGITS, within};
use kit::worker::Ending;
use reference::kfae::simpler;

use crate::machine::run;
use crate::support::{parse, states};

/// Parses, prints, shrinks, runs and drops `text`, and shows and sends the state `deepest` steps in.
fn check(text: String, deepest: usize, value: &'static str) {
    let work = move || {
        let program = parse(&text);
        assert!(parse(&program.to_string()) == program);
        // Six places to cut, and two lengths for each power of two.
        assert!(simpler(&program).len() <= 6 * 2 * (program.size().ilog2() as usize + 1));
        let state = states(&program).nth(deepest).unwrap();
        assert!(format!("{state:?}").len() < 5000);
        assert_eq!(Notation::spelled_out(&state.k, &state.s).is_some(), program.size() == 1);
        assert_eq!(State::decode(&state.encode()), Some(state));
        assert_eq!(run(program, 10_000_000).ending, Ending::Value(value.to_owned()));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_sum_of_a_million_terms() {
    check(vec!["1"; 1_000_000].join("+"), 1000, "1000000");
}

#[test]
fn a_hundred_thousand_brackets() {
    check(format!("{}7{}", "({".repeat(50_000), "})".repeat(50_000)), 0, "7");
    check(format!("{}0{}", "1 + (".repeat(100_000), ")".repeat(100_000)), 200_000, "100000");
}

#[test]
fn a_hundred_thousand_vals_that_use_the_first() {
    let vals: String = (1..100_000).map(|n| format!("val x{n} = x0; ")).collect();
    check(format!("val x0 = 7; {vals} x99999"), 400_000, "7");
}

#[test]
fn a_hundred_thousand_closures_and_continuations_inside_each_other() {
    check(format!("{} 7", "val f = x => x; ".repeat(100_000)), 400_000, "7");
    check(format!("{} 0", "1 + vcc k; ".repeat(100_000)), 300_000, "100000");
}

#[test]
fn a_number_that_keeps_squaring_stops_the_run() {
    let program = parse("val f = f => n => f(f)(n * n); f(f)(10)");
    assert_eq!(run(program, 1000).ending, Ending::TooLarge(Limit::Digits));
}

#[test]
fn a_literal_past_the_cap_is_a_parse_error() {
    let error = format!("1 + {}", "9".repeat(MAX_DIGITS + 1)).parse::<Expr>().unwrap_err();
    assert_eq!((error.offset, &*error.message), (4, "this number has more than 100000 digits"));
}

#[test]
fn the_cap_on_depth_is_exact() {
    let full = (0..MAX_DEPTH).fold(Cont::empty(), |k, _| k.push(Frame::Add));
    assert_eq!(within(|| full.push(Frame::Add).len()), Err(Limit::Depth));
}
