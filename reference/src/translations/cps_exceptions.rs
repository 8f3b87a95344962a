//! The rules and probes of `cps-exceptions`.

use kit::flow::grader::Construct::{Raise, Try};
use kit::flow::grader::Constructs;

use super::hints::*;
use super::plain_probes::PLAIN_PROBES;
use super::probe::{Symptoms, probe, twelve};
use super::symptom::{End::*, Symptom::*};
use super::{PLAIN, Style, Translation};

const NOT_PASSED_ON: Symptoms = &[(AnyRun, FAILURE_NOT_PASSED)];

pub static CPS_EXCEPTIONS: Translation = Translation {
    rules: rule_list! {
        Literal: "⟦n⟧ Ks Kf = Ks(n), and likewise true and false",
        Id: "⟦x⟧ Ks Kf = Ks(x)",
        Fun: "⟦(x, …) => body⟧ Ks Kf = Ks((x, …, ks, kf) => ⟦body⟧ ks kf)",
        App: "⟦f(a)⟧ Ks Kf = ⟦f⟧ (vf => ⟦a⟧ (v => vf(v, Ks, Kf)) Kf) Kf",
        Prim: "⟦a + b⟧ Ks Kf = ⟦a⟧ (va => ⟦b⟧ (vb => Ks(va + vb)) Kf) Kf",
        Print: "⟦print(a)⟧ Ks Kf = ⟦a⟧ (v => Ks(print(v))) Kf",
        Seq: "⟦a; b⟧ Ks Kf = ⟦a⟧ (_ => ⟦b⟧ Ks Kf) Kf",
        If: "⟦if (c) a else b⟧ Ks Kf = val j = Ks; ⟦c⟧ (v => if (v) ⟦a⟧ j Kf else ⟦b⟧ j Kf) Kf",
        Val: "⟦val x = a; b⟧ Ks Kf = val j = Ks; ⟦a⟧ (x => ⟦b⟧ j Kf) Kf",
        Rec: "⟦rec f(x, …) => body⟧ Ks Kf = Ks(rec f(x, …, ks, kf) => ⟦body⟧ ks kf)",
        Raise: "⟦raise(a)⟧ Ks Kf = ⟦a⟧ Kf Kf",
        Try: "⟦try a catch (x) b⟧ Ks Kf = val j = Ks; val h = x => ⟦b⟧ j Kf; ⟦a⟧ j h",
    },
    style: Style::TwoContinuations,
    solution: crate::solutions::cps_exceptions::translate,
    source: PLAIN.with(Constructs::of(&[Raise, Try])),
    target: PLAIN,
    probes: &[
        PLAIN_PROBES,
        &[
            probe("App", "try focus(fail(1)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("App", "try focus(show(fail(1))) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Prim", "try focus(fail(1) + 2) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Prim", "try focus(raise(1) + 2) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Prim", "try focus(2 + fail(1)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Prim", "try focus(2 + raise(1)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("If", "try focus(if (fail(1)) 2 else 3) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("If", "try focus(if (raise(1)) 2 else 3) catch (e) e + 10")
                .showing(NOT_PASSED_ON),
            probe("Val", "try focus(val x = fail(1); 2) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Val", "try focus(val x = raise(1); 2) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Val", "try focus(val x = 1; fail(2)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Val", "try focus(val x = 1; raise(2)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("If", "try focus(if (true) fail(1) else 3) catch (e) e + 10")
                .showing(NOT_PASSED_ON),
            probe("If", "try focus(if (true) raise(1) else 3) catch (e) e + 10")
                .showing(NOT_PASSED_ON),
            probe("If", "try focus(if (false) 2 else fail(1)) catch (e) e + 10")
                .showing(NOT_PASSED_ON),
            probe("If", "try focus(if (false) 2 else raise(1)) catch (e) e + 10")
                .showing(NOT_PASSED_ON),
            probe("Seq", "try focus(fail(1); 2) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Seq", "try focus(raise(1); 2) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Seq", "try focus(1; fail(2)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Seq", "try focus(1; raise(2)) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Print", "try focus(print(fail(1))) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Print", "try focus(print(raise(1))) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Raise", "try 100 + focus(raise(1)) catch (e) e + 10")
                .showing(&[(Run(&[], Gives("101")), RAISE_RETURNS)]),
            probe("Raise", "try focus(raise(raise(1))) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Raise", "try focus(raise(fail(1))) catch (e) e + 10").showing(NOT_PASSED_ON),
            probe("Fun", "val f = focus(x => fail(x)); try f(1) catch (e) e + 10")
                .showing(&[(Run(&[], Uncaught("1")), LEXICAL_HANDLER)]),
            probe("Fun", "val f = focus(x => raise(x)); try f(1) catch (e) e + 10")
                .showing(&[(Run(&[], Uncaught("1")), LEXICAL_HANDLER)]),
            probe("Rec", "val f = focus(rec f(x) => fail(x)); try f(1) catch (e) e + 10")
                .showing(&[(Run(&[], Uncaught("1")), LEXICAL_HANDLER)]),
            probe("Rec", "val f = focus(rec f(x) => raise(x)); try f(1) catch (e) e + 10")
                .showing(&[(Run(&[], Uncaught("1")), LEXICAL_HANDLER)]),
            probe("Try", "10 + focus(try 1 catch (e) 2)"),
            probe("Try", "10 + focus(try fail(1) catch (e) e)"),
            probe("Try", "10 + focus(try raise(1) catch (e) e)"),
            probe("Try", "try focus(try fail(1) catch (e) fail(2)) catch (e) e + 10")
                .showing(&[(Run(&[], Endless), HANDLES_ITSELF), (AnyRun, FAILURE_NOT_PASSED)]),
            probe("Try", "try focus(try raise(1) catch (e) raise(2)) catch (e) e + 10")
                .showing(&[(Run(&[], Endless), HANDLES_ITSELF), (AnyRun, FAILURE_NOT_PASSED)]),
            probe("Try", "val e = 10; focus((try raise(1) catch (e) e) + e)")
                .showing(&[(Run(&[], Gives("2")), CAPTURED)]),
            probe("Try", "val e = 10; focus((try fail(1) catch (e) e) + e)")
                .showing(&[(Run(&[], Gives("2")), CAPTURED)]),
            probe("Try", "val x = 1; focus(try { val x = 2; raise(0) } catch (e) x)")
                .showing(&[(Run(&[], Gives("2")), CAPTURED)]),
            probe("Try", concat!(twelve!("(try raise(1) catch (e) e) + "), "0")),
            probe("Try", concat!(twelve!("try show(1) + fail(2) catch (e) "), "0")),
        ],
    ],
};
