//! The rules and probes of `control`.

use kit::flow::grader::Construct::*;
use kit::flow::grader::Constructs;

use super::hints::*;
use super::probe::{Symptoms, probe};
use super::symptom::{End::*, Symptom::*};
use super::{PLAIN, Style, Translation};

const IMPERATIVE: Constructs = PLAIN.with(Constructs::of(&[Var, Assign, While]));

pub static CONTROL: Translation = Translation {
    rules: rule_list! {
        Return: "return(a) calls the continuation that its function binds: x => { vcc return; body }",
        While: "⟦while (c) body⟧ = { vcc break; while (⟦c⟧) { vcc continue; ⟦body⟧ } }",
        Break: "break is break(false), where { vcc break; … } stands around the loop",
        Continue: "continue is continue(false), where { vcc continue; … } stands around the loop's body",
        Raise: "⟦raise(a)⟧ = handler(⟦a⟧)",
        Try: "try sets handler for its body, and restores it on every way out of the body",
        Gen: "each call of a gen saves its caller's continuation and resumes the body; from its end on, it gives false",
        Yield: "yield(a) evaluates a, saves its own continuation, and gives the value to the caller",
    },
    style: Style::Direct,
    solution: crate::solutions::control::translate,
    source: IMPERATIVE.with(Constructs::of(&[Return, Break, Continue, Raise, Try, Gen, Yield])),
    target: IMPERATIVE.with(Constructs::of(&[Vcc, Callcc, Throw])),
    probes: &[&[
        probe("Return", "1 + (x => 10 * return(x))(2)").showing(&[(Run(&[], Gives("21")), RETURN_GOES_ON), (Run(&[], NotAFunction("2")), RETURN_OF_ANOTHER)]),
        probe("Return", "(rec f(n) => if (n == 0) return(1) else 2 * f(n - 1))(3)")
            .showing(&[(Run(&[], Gives("1")), RETURN_OF_ANOTHER)]),
        probe("Return", "(() => { (() => return(1))(); return(2); 3 })()")
            .showing(&[(Run(&[], Gives("1")), RETURN_OF_ANOTHER)]),
        probe("Return", "(k => (v => return(k + v))(1))(2)"),
        probe("While", "var i = 0; while (print(i) < 2) i = i + 1").showing(&[(Run(&[0, 1, 2], AnyValue), LOOP_VALUE)]),
        probe("Break", "var i = 0; while (i < 2) { i = i + 1; print(i); break; print(0) }; 0").showing(&[
            (Run(&[1, 2], Gives("0")), BREAK_CONTINUES),
            (Run(&[1, 0, 2, 0], Gives("0")), JUMP_GOES_ON),
        ]),
        probe("Break", "while (true) break").showing(&[(Run(&[], AnyValue), LOOP_VALUE)]),
        probe("Break", "var i = 0; while (i < 2) { while (true) break; i = print(i) + 1 }"),
        probe("Continue", "var i = 0; while (i < 3) { i = i + 1; continue; print(i) }; i").showing(&[
            (Run(&[], Gives("1")), CONTINUE_BREAKS),
            (Run(&[1, 2, 3], Gives("3")), JUMP_GOES_ON),
        ]),
        probe("Raise", "10 + raise(1)").showing(&[(Run(&[], Gives("11")), RAISE_RETURNS)]),
        probe("Raise", "val handler = 1; raise(raise(handler))"),
        probe("Try", "10 + (try 1 catch (e) 2)").showing(&[(Run(&[], Gives("12")), CATCH_WITHOUT_RAISE)]),
        probe("Try", "100 + (try 10 * raise(1) catch (e) e + 2)"),
        probe("Try", "val f = () => raise(1); try f() catch (e) e + 2"),
        probe("Try", "try (try raise(1) catch (e) raise(e + 1)) catch (e) e * 10")
            .showing(&[(Run(&[], Endless), HANDLES_ITSELF)]),
        probe("Try", "try 1 catch (e) { print(2); raise(2) }; raise(1)").showing(&[
            (Run(&[2], Uncaught("2")), HANDLER_KEPT),
        ]),
        probe("Try", "val v = 1; val k = 2; val e = 3; (try v + raise(k) catch (e) e + v + k) + e"),
        probe("Try", "val f = () => try return(1) catch (e) { print(2); raise(2) }; f(); raise(1)").showing(KEPT_BY_JUMP),
        probe("Try", "while (true) try break catch (e) { print(2); raise(2) }; raise(1)").showing(KEPT_BY_JUMP),
        probe("Try", "var i = 0; while ((i = i + 1) < 2) try continue catch (e) { print(2); raise(2) }; raise(1)")
            .showing(KEPT_BY_JUMP),
        probe("Try", "(() => while (true) try if (true) break else return(1) catch (e) { print(2); raise(2) })(); raise(1)")
            .showing(KEPT_BY_JUMP),
        probe("Try", "var i = 0; (() => while ((i = i + 1) < 2) try if (true) continue else return(1) catch (e) { print(2); raise(2) })(); raise(1)")
            .showing(KEPT_BY_JUMP),
        probe("Try", "var i = 0; while ((i = i + 1) < 2) try if (true) continue else break catch (e) { print(2); raise(2) }; raise(1)")
            .showing(KEPT_BY_JUMP),
        probe("Try", "(() => try return(raise(1)) catch (e) e + 2)()"),
        probe("Gen", "val g = gen print(1); 0").showing(&[(Run(&[1], Gives("0")), STARTS_EARLY)]),
        probe("Gen", "(gen 1)()").showing(&[(Run(&[], AnyValue), GENERATOR_VALUE)]),
        probe("Gen", "val g = gen print(1); g(); g()")
            .showing(&[(Run(&[1, 1], Gives("false")), RUNS_AFTER_END), (Run(&[1], AnyValue), GENERATOR_VALUE)]),
        probe("Gen", "val k = 1; val v = 2; (gen print(k + v))()"),
        probe("Yield", "1 + (gen yield(2))()"),
        probe("Yield", "(gen yield(print(1)))()"),
        probe("Yield", "val g = gen { yield(1); yield(2) }; if (g() == 1) g() * 10 else 0")
            .showing(&[(Run(&[], Gives("10")), GENERATOR_RESTARTS), (Run(&[], Gives("0")), STALE_CALLER)]),
        probe("Yield", "var v = 0; val g = gen { v = yield(1); yield(2) }; g(); g(); v")
            .showing(&[(Run(&[], AnyValue), YIELD_VALUE)]),
        probe("Yield", "val g = gen yield(print(yield(yield(1)))); print(g()); print(g()); g()")
            .showing(&[(AnyRun, YIELD_OPERAND_LATE)]),
        probe("Yield", "val k = 1; val v = 2; (gen yield(k + v))()"),
        probe("Gen", "val g = gen yield(1); print(g()); print(g()); 0"),
        probe("Gen", "val g = gen yield(1); val h = gen yield(2); g() - h()").showing(&[(Run(&[], InvalidOperation), GENERATORS_SHARE)]),
        probe("Gen", "val g = gen yield(1); val h = gen { yield(g() + 1); yield(3) }; h() * h()"),
    ]],
};

const KEPT_BY_JUMP: Symptoms = &[(Run(&[2], Uncaught("2")), HANDLER_KEPT_BY_JUMP)];
