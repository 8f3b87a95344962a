//! The rules and probes of `cps-one-pass`.

use kit::flow::grader::Construct::{Callcc, Throw, Vcc};
use kit::flow::grader::Constructs;

use super::hints::*;
use super::plain_probes::PLAIN_PROBES;
use super::probe::{probe, twelve};
use super::symptom::{End::*, Symptom::*};
use super::{PLAIN, Style, Translation};

pub static CPS_ONE_PASS: Translation = Translation {
    rules: rule_list! {
        Literal: "⟦n⟧ K = K(n), and likewise true and false",
        Id: "⟦x⟧ K = K(x)",
        Fun: "⟦(x, …) => body⟧ K = K((x, …, k) => ⟦body⟧ k)",
        App: "⟦f(a, …)⟧ K evaluates f, a, … to vf, va, …, and then is vf(va, …, K)",
        Prim: "⟦a + b⟧ K evaluates a, b to va, vb, and then is K(va + vb)",
        Print: "⟦print(a)⟧ K evaluates a to v, and then is K(print(v))",
        Seq: "⟦a; b⟧ K = ⟦a⟧ (_ => ⟦b⟧ K)",
        If: "⟦if (c) a else b⟧ K names K as j, evaluates c to v, and then is if (v) ⟦a⟧ j else ⟦b⟧ j",
        Val: "⟦val x = a; b⟧ K names K as j, evaluates a to v, and then is val x = v; ⟦b⟧ j",
        Rec: "⟦rec f(x, …) => body⟧ K = K(rec f(x, …, k) => ⟦body⟧ k)",
        Callcc: "⟦callcc(f)⟧ K names K as j, evaluates f to vf, and then is vf((v, _) => j(v), j)",
        Throw: "⟦throw(a, b)⟧ K evaluates a, b to va, vb, and then is va(vb, K), where va ignores K",
    },
    style: Style::OnePass,
    solution: crate::solutions::cps_one_pass::translate,
    source: PLAIN.with(Constructs::of(&[Callcc, Throw, Vcc])),
    target: PLAIN,
    probes: &[
        PLAIN_PROBES,
        &[
            probe("Callcc", "1 + focus(callcc(c => 2))"),
            probe("Callcc", "val f = c => 2; 1 + focus(callcc(f))"),
            probe("Callcc", "val f = x => c => x; focus(callcc(f(2)))"),
            probe("Callcc", "val f = c => 10 * c(2); 1 + focus(callcc(f))").showing(&[
                (Run(&[], Arguments { given: 2, wanted: 1 }), PASSED_BARE),
            ]),
            probe("Callcc", concat!("val f = c => 1; focus(", twelve!("callcc(f) + "), "0)")),
            probe("Throw", "1 + callcc(c => focus(throw(c, 2)))"),
            probe("Throw", "callcc(c => focus(show(throw(c, 2))))")
                .showing(&[(Run(&[2], Gives("2")), THROW_RETURNS)]),
            probe("Throw", "1 + callcc(c => 10 * focus(throw(c, 2)))")
                .showing(&[(Run(&[], Gives("21")), THROW_RETURNS)]),
            probe("Throw", "val then = (n, c) => { print(n); c }; callcc(c => focus(throw(then(1, c), show(2))))")
                .showing(&[(Run(&[2, 1], Gives("2")), OPERAND_ORDER)]),
        ],
    ],
};
