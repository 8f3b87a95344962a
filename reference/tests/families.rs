//! What the families of programs hold. A check passes over a program that does not parse,
//! so only these tests would notice one.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::str::FromStr;

use kit::cps_basics::grader::{self as basics, Basics};
use kit::exceptions::grader::Exceptions;
use kit::fae_cps::grader::{self as fae, Fae};
use kit::{exceptions, flow, kfae};
use reference::Family;
use reference::interpreters::Interpreter;
use reference::kfae::{Dialect, every};

fn parsed<T: FromStr<Err: Debug>>(programs: Vec<String>) -> Vec<T> {
    assert!(!programs.is_empty());
    programs.iter().map(|program| program.parse().expect(program)).collect()
}

/// Each construct, with the place of each of its parts and that part's construct.
fn pairs<T>(mut terms: Vec<T>, open: fn(&T) -> (usize, Vec<T>)) -> BTreeSet<[usize; 3]> {
    let mut found = BTreeSet::new();
    while let Some(term) = terms.pop() {
        let (outer, parts) = open(&term);
        found.extend(parts.iter().enumerate().map(|(place, part)| [outer, place, open(part).0]));
        terms.extend(parts);
    }
    found
}

fn open_kfae(expr: &kfae::Expr) -> (usize, Vec<kfae::Expr>) {
    match expr.form() {
        kfae::Form::Num(_) => (0, vec![]),
        kfae::Form::Id(_) => (1, vec![]),
        kfae::Form::Add(a, b) => (2, vec![a, b]),
        kfae::Form::Mul(a, b) => (3, vec![a, b]),
        kfae::Form::App(f, a) => (4, vec![f, a]),
        kfae::Form::Fun(_, body) => (5, vec![body]),
        kfae::Form::Vcc(_, body) => (6, vec![body]),
    }
}

fn open_exceptions(expr: &exceptions::Expr) -> (usize, Vec<exceptions::Expr>) {
    let parts = flow::Form::children(expr.flow().form_ref());
    (Exceptions::rule(expr), parts.flat_map(exceptions::Expr::from_flow).collect())
}

#[test]
fn every_program_parses() {
    for family in [Family::Pair, Family::Nesting] {
        parsed::<basics::Call>(Basics::every(family));
        parsed::<fae::Call>(Fae::every(family));
        parsed::<kfae::Expr>(every(family, Dialect::Kfae));
        parsed::<exceptions::Expr>(Exceptions::every(family));
    }
}

#[test]
fn every_construct_stands_in_every_position_of_every_other() {
    // Positions times constructs.
    assert_eq!(pairs(parsed(Fae::every(Family::Pair)), open_kfae).len(), 7 * 6);
    assert_eq!(pairs(parsed(every(Family::Pair, Dialect::Kfae)), open_kfae).len(), 8 * 7);
    assert_eq!(pairs(parsed(Exceptions::every(Family::Pair)), open_exceptions).len(), 18 * 13);
}

#[test]
fn every_construct_is_nested_in_each_of_its_own_positions() {
    let in_itself = |pairs: BTreeSet<[usize; 3]>| pairs.iter().filter(|[a, _, b]| a == b).count();
    assert_eq!(in_itself(pairs(parsed(every(Family::Nesting, Dialect::Kfae)), open_kfae)), 8);
    assert_eq!(in_itself(pairs(parsed(Exceptions::every(Family::Nesting)), open_exceptions)), 18);
}
