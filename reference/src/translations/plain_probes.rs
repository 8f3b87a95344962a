//! The probes that `cps-one-pass` and `cps-exceptions` share.

use super::hints::*;
use super::probe::{Probe, Symptoms, probe, twelve};
use super::symptom::{End::*, Symptom::*};

const IGNORED: Symptoms = &[(Run(&[], Abandoned), CONTINUATION_IGNORED)];
/// The continuation has arrived where the argument 1 should be.
const MISPLACED: Symptoms =
    &[(Run(&[], NotAFunction("1")), NOT_LAST), (Run(&[], Uncaught("1")), NOT_LAST)];
/// Likewise, or the result 2 has arrived where the function should be.
const BODY_MISLED: Symptoms = &[
    (Run(&[], NotAFunction("1")), NOT_LAST),
    (Run(&[], Uncaught("2")), NOT_LAST),
    (Run(&[], NotAFunction("2")), OUTER_CONTINUATION),
];

pub(super) const PLAIN_PROBES: &[Probe] = &[
    probe("Literal", "-7").showing(IGNORED),
    probe("Literal", "true").showing(IGNORED),
    probe("Id", "val x = 1; focus(x)").showing(IGNORED),
    probe("Id", "val k = 1; focus(k)"),
    probe("Fun", "focus(x => 2)(1)").showing(BODY_MISLED),
    probe("Fun", "focus(x => x)(1)"),
    probe("Fun", "10 + focus(() => 1)()"),
    probe("Fun", "focus((k, ks, kf) => k)(1, 2, 3)"),
    probe("Fun", "focus((a, b) => ks => b)(1, 2)(3)"),
    probe("App", "val same = x => x; focus(same(1))").showing(MISPLACED),
    probe("App", "val one = () => 1; 10 + focus(one())"),
    probe("App", "focus(pair(show(1), show(2)))")
        .showing(&[(Run(&[2, 1], Gives("12")), OPERAND_ORDER)]),
    probe("App", "val pick = n => { print(n); x => x }; focus(pick(1)(show(2)))")
        .showing(&[(Run(&[2, 1], Gives("2")), OPERAND_ORDER)]),
    probe("App", "val v = 1; focus(pair(v, show(2)))"),
    probe("Prim", "10 * focus(7 - 2)"),
    probe("Prim", "focus(9 - (5 - 1))"),
    probe("Prim", "focus(1 + 2 * 3 % 4 < 5)"),
    probe("Prim", "focus(show(7) - show(2))").showing(&[(Run(&[2, 7], Gives("5")), OPERAND_ORDER)]),
    probe("Prim", "val v = 7; val va = 1; focus(v - show(2) - va)"),
    probe("Prim", "focus(1 % 0 + show(2))").showing(&[(Run(&[2], InvalidOperation), DELAYED)]),
    probe("Print", "10 + focus(print(1))"),
    probe("Print", "focus(print(print(1)))"),
    probe("Print", "focus(print(show(1)))"),
    probe("Prim", "focus(print(7) - print(2))")
        .showing(&[(Run(&[2, 7], Gives("5")), OPERAND_ORDER)]),
    probe("Prim", "focus(1 % 0 + print(2))").showing(&[(Run(&[2], InvalidOperation), DELAYED)]),
    probe("Print", "focus(print(1) + show(2))").showing(&[(Run(&[2, 1], Gives("3")), DELAYED)]),
    probe("Print", "focus(pair(print(1), show(2)))")
        .showing(&[(Run(&[2, 1], Gives("12")), DELAYED)]),
    probe("Seq", "10 + focus(1; 2)").showing(&[(Run(&[], Gives("11")), FIRST_VALUE)]),
    probe("Seq", "focus(show(1); show(2))")
        .showing(&[(Run(&[2, 1], Gives("1")), OPERAND_ORDER), (Run(&[2], Gives("2")), DROPPED)]),
    probe("Seq", "focus(print(1); print(2))")
        .showing(&[(Run(&[2, 1], Gives("1")), OPERAND_ORDER), (Run(&[2], Gives("2")), DROPPED)]),
    probe("Seq", "focus(print(1); 2)").showing(&[(Run(&[], Gives("2")), DROPPED)]),
    probe("Seq", "focus(1 % 0; 2)").showing(&[(Run(&[], Gives("2")), DROPPED)]),
    probe("If", "10 + focus(if (true) 1 else 2)"),
    probe("If", "10 + focus(if (show(false)) show(1) else show(2))"),
    probe("If", concat!(twelve!("(if (true) 1 else 2) + "), "0")),
    probe("If", concat!(twelve!("(if (true) show(1) else 2) + "), "0")),
    probe("If", concat!(twelve!("(if (show(true)) 1 else 2) + "), "0")),
    probe("Val", "10 + focus(val x = 1; x)"),
    probe("Val", "val x = 1; focus(val x = show(x); pair(x, 2))"),
    probe("Val", "focus(val x = print(1); x + x)")
        .showing(&[(Run(&[1, 1], Gives("2")), DUPLICATED)]),
    probe("Val", "val x = 1; focus({ val x = 2; x } + x)")
        .showing(&[(Run(&[], Gives("4")), CAPTURED)]),
    probe("Val", "val x = 1; focus(pair(x, { val x = 2; x }))")
        .showing(&[(Run(&[], Gives("22")), CAPTURED)]),
    probe("Val", "val x = 1; focus({ val x = 2; x }; x)")
        .showing(&[(Run(&[], Gives("2")), CAPTURED)]),
    probe("Val", "val x = 1; focus(val y = { val x = 2; x }; x)")
        .showing(&[(Run(&[], Gives("2")), CAPTURED)]),
    probe("Val", "val x = 1; focus(if ({ val x = 2; true }) x else 0)")
        .showing(&[(Run(&[], Gives("2")), CAPTURED)]),
    probe("Rec", "focus(rec f(x) => 2)(1)").showing(BODY_MISLED),
    probe("Rec", "focus(rec f(x) => x)(1)"),
    probe("Rec", "focus(rec k(v, ks) => k)(1, 2)(3, 4)"),
    probe("Rec", "focus(rec f(n) => if (n == 0) 1 else n * f(n - 1))(3)"),
];
