//! `fae-cps`: an interpreter for FAE.

use std::ops::Range;

use kit::bounce::{Entry, Maker};
use kit::fae_cps::grader::{Call, Fae, narrow, widen};
use kit::fae_cps::{self, Error};
use kit::kfae::grader::source_with_span;
use kit::kfae::{Env, Expr, Form, Value};

use super::hints::*;
use super::{Guesses, Interpreter, Moment, StatePrinter, sort_of_number};
use crate::kfae::{self, Dialect, observed};
use crate::solutions::fae_cps::interp_cps;
use crate::stepping::{Extent, Size, wrong_number};
use crate::{Family, Misconception, Random};

rules! {
    Num: "interp(n, σ, k) = k(n)",
    Add: "interp(a + b, σ, k) = interp(a, σ, v₁ ↦ interp(b, σ, v₂ ↦ k(v₁ + v₂)))",
    Mul: "interp(a * b, σ, k) = interp(a, σ, v₁ ↦ interp(b, σ, v₂ ↦ k(v₁ * v₂)))",
    Fun: "interp(λx.e, σ, k) = k(⟨λx.e, σ⟩)",
    App: "interp(f(a), σ, k) = interp(f, σ, ⟨λx.e, σ′⟩ ↦ interp(a, σ, v ↦ interp(e, σ′[x ↦ v], k)))",
    Id: "interp(x, σ, k) = k(σ(x)), else free identifier",
}

impl Interpreter for Fae {
    const RULES: &'static [crate::Rule] = RULES;
    const SOLUTION: Self::Functions = interp_cps;
    const BYPASSES: &'static Bypasses = bypasses!("`call_interp`");

    #[inline]
    fn rule(call: &Call) -> usize {
        (match call.expr.form_ref() {
            Form::Num(_) => RuleId::Num,
            Form::Add(..) => RuleId::Add,
            Form::Mul(..) => RuleId::Mul,
            Form::Id(_) => RuleId::Id,
            Form::Fun(..) => RuleId::Fun,
            // Only a worker that lies can send a `vcc`.
            Form::App(..) | Form::Vcc(..) => RuleId::App,
        }) as usize
    }

    fn nodes(program: &Call) -> u64 {
        program.expr.size()
    }

    fn source(program: &Call) -> String {
        program.expr.to_string()
    }

    fn span(program: &Call, part: &Call) -> Option<Range<usize>> {
        source_with_span(&program.expr, &part.expr).1
    }

    fn generate(random: &mut Random, size: usize) -> Call {
        within(&Env::empty(), &kfae::generate(random, size, Dialect::Fae))
    }

    fn every(family: Family) -> Vec<String> {
        kfae::every(family, Dialect::Fae)
    }

    fn simpler(program: &Call) -> Vec<Call> {
        let mut candidates = kfae::simpler(&program.expr);
        candidates.sort_by_key(Expr::size);
        candidates.iter().map(|candidate| within(&program.env, candidate)).collect()
    }

    fn write_call(printer: &mut StatePrinter, Entry { call, labels }: &Entry<Fae>) -> String {
        let (expr, env) = (printer.notation.expr(&call.expr), printer.notation.env_name(&call.env));
        format!("interp({expr}, {env}, {})", printer.label(labels.k))
    }

    fn write_value(printer: &mut StatePrinter, value: &fae_cps::Value) -> String {
        printer.notation.value(&widen(value.clone()))
    }

    fn write_continuation(printer: &mut StatePrinter, maker: &Maker<Fae>) -> Option<String> {
        let (Call { expr, env }, k) = (&maker.entry.call, printer.label(maker.entry.labels.k));
        let operator = if matches!(expr.form_ref(), Form::Add(..)) { '+' } else { '*' };
        let notation = &mut printer.notation;
        Some(match (expr.form_ref(), maker.earlier.clone().map(widen)) {
            (Form::Add(_, b) | Form::Mul(_, b), None) => {
                let (b, env) = (notation.expr(b), notation.env_name(env));
                format!("v₁ ↦ interp({b}, {env}, v₂ ↦ {k}(v₁ {operator} v₂))")
            }
            (Form::Add(..) | Form::Mul(..), Some(first)) => {
                format!("v₂ ↦ {k}({} {operator} v₂)", notation.value(&first))
            }
            (Form::App(_, a), None) => {
                let (a, env) = (notation.expr(a), notation.env_name(env));
                format!("⟨λx.e, σ′⟩ ↦ interp({a}, {env}, v ↦ interp(e, σ′[x ↦ v], {k}))")
            }
            (Form::App(..), Some(Value::Closure(x, body, saved))) => {
                let (body, saved) = (notation.expr(&body), notation.env_name(&saved));
                let x = notation.expr(&Form::Id(x).into());
                format!("v ↦ interp({body}, {saved}[{x} ↦ v], {k})")
            }
            _ => return None,
        })
    }

    fn guess(moment: &Moment<Fae>, guesses: &mut Guesses<Fae>) {
        let (Call { expr, env }, empty) = (&moment.call, &Env::empty());
        let values: Vec<_> = moment.values.iter().cloned().map(widen).collect();
        match (expr.form_ref(), &values[..]) {
            (Form::Fun(x, body), _) => {
                let closure = narrow(Value::Closure(x.clone(), body.clone(), Env::empty()));
                closure.into_iter().for_each(|closure| guesses.give(NOT_CAPTURED, closure));
            }
            (form @ (Form::Add(a, b) | Form::Mul(a, b) | Form::App(a, b)), []) => {
                let order = if matches!(form, Form::App(..)) { CALL_ORDER } else { OPERAND_ORDER };
                guesses.call(order, within(env, b));
                guesses.call(ENV_LOST, within(empty, a));
            }
            (Form::Add(_, b) | Form::Mul(_, b), [first]) => {
                guesses.call(ENV_LOST, within(empty, b));
                if !matches!(first, Value::Num(_)) {
                    guesses.fail(CHECKED_EARLY, Error::InvalidOperation);
                }
            }
            (Form::Id(x), _) if env.lookup(x).is_none() => {
                for value in observed::values_of_similar_names(env, x).cloned().flat_map(narrow) {
                    guesses.give(LOOSE_NAME, value);
                }
            }
            (Form::App(_, a), [Value::Num(_)]) => guesses.call(CHECKED_LATE, within(env, a)),
            (Form::App(_, a), [Value::Closure(_, _, saved)]) => {
                guesses.call(ENV_OF_ARGUMENT, within(saved, a));
                guesses.call(ENV_OF_ARGUMENT, within(empty, a));
            }
            (Form::App(..), [Value::Closure(x, body, saved), v]) => {
                guesses.call(NOT_BOUND, within(saved, body));
                for other in [env, empty] {
                    guesses.call(
                        CALLER_ENV,
                        within(&other.clone().extend(x.clone(), v.clone()), body),
                    );
                }
            }
            _ => {}
        }
    }

    fn wrong_call(_: &Moment<Fae>, due: &Call, yours: &Call) -> &'static Misconception {
        if due.expr == yours.expr { WRONG_ENV } else { WRONG_PART }
    }

    fn wrong_value(moment: &Moment<Fae>, yours: &fae_cps::Value) -> Option<&'static Misconception> {
        use fae_cps::Value::Num;
        let expr = &moment.call.expr;
        match (&moment.values[..], yours) {
            ([Num(a), Num(b)], Num(yours)) => {
                Some(wrong_number(matches!(expr.form_ref(), Form::Add(..)), [a, b], yours))
            }
            _ => observed::wrong_value(expr, &widen(yours.clone())),
        }
    }

    fn size(Moment { call, values, .. }: &Moment<Fae>) -> Size {
        let values = values.iter().map(|value| widen(value.clone()).size());
        values.fold((&call.env, &call.expr).size(), Size::max)
    }

    fn shape(Call { expr, env }: &Call) -> u8 {
        let leaf = match expr.form_ref() {
            Form::Num(n) => sort_of_number(n),
            Form::Id(x) | Form::Fun(x, _) => env.lookup(x).map_or(0, |value| 1 + sort(&value)),
            _ => 0,
        };
        leaf * 3 + env.len().min(2) as u8
    }

    fn sort(value: &fae_cps::Value) -> u8 {
        sort(&widen(value.clone()))
    }
}

fn within(env: &Env, expr: &Expr) -> Call {
    Call { expr: expr.clone(), env: env.clone() }
}

fn sort(value: &Value) -> u8 {
    match value {
        Value::Num(n) => sort_of_number(n),
        Value::Closure(x, _, env) => {
            5 + u8::from(!env.is_empty()) + u8::from(env.lookup(x).is_some())
        }
        Value::Cont(..) => 8,
    }
}
