//! FAE and KFAE, for their families of programs.

use super::Dialect;
use crate::Family;
use crate::stepping::{self, Grammar, Growth};

/// All programs of `family`, the shortest first.
pub fn every(family: Family, dialect: Dialect) -> Vec<String> {
    stepping::every(if dialect == Dialect::Fae { &FAE } else { &KFAE }, family)
}

const FAE: Grammar = Grammar {
    operators: &["$1 + $2", "$1 * $2"],
    checks: &["$1($2)"],
    values: &["x => x", "(x => x => 1)(2)"],
    terms: &["2 + 3", "2 * 3", "(z => z)(2)"],
    positions: but_last(POSITIONS, 3),
    binders: but_last(BINDERS, 2),
    join: "+",
    prefix: "val x = 5; ",
    layers: but_last(LAYERS, 2),
    // Its `Env` has no `len`.
    growth: None,
};

const KFAE: Grammar = Grammar {
    values: &["x => x", "(x => x => 1)(2)", "vcc k; k"],
    terms: &["2 + 3", "2 * 3", "(z => z)(2)", "vcc k; k(2)"],
    positions: POSITIONS,
    binders: BINDERS,
    prefix: "3 + val x = 5; ",
    layers: LAYERS,
    growth: Some(Growth {
        layer: "val $2 = 1; $1",
        every_rule: "vcc k; 1 + k((y => y * 2 + y)(3))",
    }),
    ..FAE
};

// In each list, those with `vcc` come last.
const POSITIONS: &[&str] = &[
    "$1 + x",
    "x + $1",
    "$1 * x",
    "x * $1",
    "x => $1",
    "z => $1(z)",
    "$1(0)",
    "$1(x)",
    "$1($1)",
    "(z => z)($1)",
    "(z => 1)($1)",
    "(z => $1)(1)",
    "vcc k; $1",
    "vcc k; k($1)",
    "vcc x; 1 + x($1)",
];
const BINDERS: &[&str] = &["val $1 = $2; $3", "val $1 = { vcc j; 1 + j($2) }; $3", "vcc $1; $3"];
const LAYERS: &[&str] = &[
    "$1 + 1",
    "1 + $1",
    "$1 * 1",
    "1 * $1",
    "x => $1",
    "$1(1)",
    "(x => x)($1)",
    "val $2 = 1; $1",
    "vcc k; $1",
    "vcc k; k($1)",
];

const fn but_last(list: &'static [&'static str], count: usize) -> &'static [&'static str] {
    list.split_at(list.len() - count).0
}
