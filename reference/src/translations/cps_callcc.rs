//! The rules and probes of `cps-callcc`.

use kit::flow::grader::Construct::{App, Callcc, Fun, Id, Num, Prim, Throw, Val, Vcc};
use kit::flow::grader::Constructs;

use super::hints::*;
use super::probe::probe;
use super::symptom::Symptom::Output;
use super::{Style, Translation};

const LAMBDA: Constructs = Constructs::of(&[Num, Id, Prim, Fun, App]);

pub static CPS_CALLCC: Translation = Translation {
    rules: rule_list! {
        Num: "⟦n⟧ = k => k(n)",
        Id: "⟦x⟧ = k => k(x)",
        Fun: "⟦x => a⟧ = k => k(x => ⟦a⟧)",
        Prim: "⟦a + b⟧ = k => ⟦a⟧(va => ⟦b⟧(vb => k(va + vb))), and likewise *",
        App: "⟦f(a)⟧ = k => ⟦f⟧(vf => ⟦a⟧(va => vf(va)(k)))",
        Callcc: "⟦callcc(f)⟧ = k => ⟦f⟧(vf => vf(k)(k))",
        Throw: "⟦throw(a, b)⟧ = k => ⟦a⟧(va => ⟦b⟧(vb => va(vb)))",
    },
    style: Style::Textbook,
    solution: crate::solutions::cps_callcc::translate,
    source: LAMBDA.with(Constructs::of(&[Callcc, Throw, Val, Vcc])),
    target: LAMBDA.with(Constructs::of(&[Val])),
    probes: &[&[
        probe("Num", "-7").showing(&[(Output("k => -7"), CONTINUATION_IGNORED)]),
        probe("Id", "x").showing(&[(Output("k => x"), CONTINUATION_IGNORED)]),
        probe("Id", "k"),
        probe("Fun", "x => 1").showing(&[
            (Output("k => k(x => 1)"), NOT_TRANSLATED),
            (Output("k => k((x, j) => (k => k(1))(j))"), CURRIED),
            (Output("k => x => k => k(1)"), CONTINUATION_IGNORED),
        ]),
        probe("Fun", "k => k"),
        probe("Prim", "1 + 2").showing(&[
            (Output("k => (k => k(2))(b => (k => k(1))(a => k(a + b)))"), OPERAND_ORDER),
            (Output("k => (k => k(1))(a => (k => k(2))(b => a + b))"), CONTINUATION_IGNORED),
            (Output("k => k(1 + 2)"), NOT_TRANSLATED),
        ]),
        probe("Prim", "2 * 3"),
        probe("Prim", "vb * va"),
        probe("App", "1(2)").showing(&[
            (Output("k => (k => k(2))(a => (k => k(1))(f => f(a)(k)))"), OPERAND_ORDER),
            (Output("k => (k => k(1))(f => (k => k(2))(a => k(f(a))))"), DIRECT_CALL),
            (Output("k => (k => k(1))(f => (k => k(2))(a => f(a, k)))"), CURRIED),
            (Output("k => (k => k(1))(f => (k => k(2))(a => f(a)))"), CONTINUATION_IGNORED),
        ]),
        probe("App", "va(vf)"),
        probe("Callcc", "callcc(1)").showing(&[
            (Output("k => (k => k(1))(f => f(k))"), CALLCC_NEEDS_BOTH),
            (Output("k => (k => k(1))(f => k(f(k)))"), DIRECT_CALL),
            (Output("k => (k => k(1))(f => f(k, k))"), CURRIED),
            (Output("k => 1(k)(k)"), NOT_TRANSLATED),
        ]),
        probe("Callcc", "callcc(k)"),
        probe("Throw", "throw(c, 2)").showing(&[
            (Output("k => (k => k(2))(b => (k => k(c))(a => a(b)))"), OPERAND_ORDER),
            (Output("k => (k => k(c))(a => (k => k(2))(b => k(a(b))))"), THROW_RETURNS),
            (Output("k => (k => k(c))(a => (k => k(2))(b => a(b)(k)))"), THROW_RETURNS),
        ]),
        probe("Throw", "throw(vb, va)"),
    ]],
};
