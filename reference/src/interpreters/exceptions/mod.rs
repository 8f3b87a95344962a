//! `exceptions`: an interpreter with a handler continuation.

mod generate;
mod grammar;

use kit::bounce::{Entry, Maker};
use kit::exceptions::grader::Exceptions;
use kit::exceptions::{Error, Expr, Form, Value};
use kit::flow::grader::abridged;
use kit::flow::{self, Op};

use super::hints::*;
use super::{Guesses, Interpreter, Moment, StatePrinter, sort_of_number};
use crate::solutions::exceptions::eval;
use crate::stepping::{self, Extent, Size, wrong_literal, wrong_number};
use crate::{Family, Misconception, Random};

rules! {
    Num: "eval(n, h, k) = k(n)",
    Bool: "eval(true, h, k) = k(true), and likewise false",
    Add: "eval(a + b, h, k) = eval(a, h, v₁ ↦ eval(b, h, v₂ ↦ k(v₁ + v₂)))",
    Mul: "eval(a * b, h, k) = eval(a, h, v₁ ↦ eval(b, h, v₂ ↦ k(v₁ * v₂)))",
    Eq: "eval(a == b, h, k) = eval(a, h, v₁ ↦ eval(b, h, v₂ ↦ k(v₁ == v₂)))",
    If: "eval(if (c) a else b, h, k) = eval(c, h, v ↦ eval(a, h, k) if v, else eval(b, h, k))",
    Id: "eval(x, h, k) = free identifier",
    Val: "eval(val x = a; b, h, k) = eval(a, h, v ↦ eval(b[v/x], h, k))",
    Fun: "eval(x => b, h, k) = k(x => b)",
    Rec: "eval(rec f(x) => b, h, k) = k(rec f(x) => b)",
    App: "eval(f(a), h, k) = eval(f, h, g ↦ eval(a, h, v ↦ apply(g, v, h, k)))",
    Raise: "eval(raise(a), h, k) = eval(a, h, h)",
    Try: "eval(try a catch (x) b, h, k) = eval(a, v ↦ eval(b[v/x], h, k), k)",
}

/// How many characters of an expression are shown in a state, and in a pinned one.
const SHOWN: usize = 100;
const SPELLED_OUT: usize = 2_000;

impl Interpreter for Exceptions {
    const RULES: &'static [crate::Rule] = RULES;
    const SOLUTION: Self::Functions = eval;
    const BYPASSES: &'static Bypasses = bypasses!("`call_eval`");

    #[inline]
    fn rule(e: &Expr) -> usize {
        (match e.flow().form_ref() {
            flow::Form::Num(_) => RuleId::Num,
            flow::Form::Bool(_) => RuleId::Bool,
            flow::Form::Prim(Op::Add, ..) => RuleId::Add,
            flow::Form::Prim(Op::Mul, ..) => RuleId::Mul,
            flow::Form::Prim(..) => RuleId::Eq,
            flow::Form::If(..) => RuleId::If,
            flow::Form::Id(_) => RuleId::Id,
            flow::Form::Val(..) => RuleId::Val,
            flow::Form::Fun(..) => RuleId::Fun,
            flow::Form::Rec(..) => RuleId::Rec,
            flow::Form::App(..) => RuleId::App,
            flow::Form::Raise(_) => RuleId::Raise,
            flow::Form::Try(..) => RuleId::Try,
            _ => unreachable!("an `Expr` is within the fragment"),
        }) as usize
    }

    fn nodes(program: &Expr) -> u64 {
        program.flow().size()
    }

    fn source(program: &Expr) -> String {
        program.flow().to_string()
    }

    fn generate(random: &mut Random, size: usize) -> Expr {
        Expr::from_flow(&generate::program(random, size)).expect("it keeps to the fragment")
    }

    fn every(family: Family) -> Vec<String> {
        stepping::every(&grammar::GRAMMAR, family)
    }

    fn simpler(program: &Expr) -> Vec<Expr> {
        let mut candidates = crate::flow::simpler(program.flow());
        candidates.sort_by_key(flow::Expr::size);
        candidates.iter().filter_map(Expr::from_flow).collect()
    }

    fn write_call(
        printer: &mut StatePrinter,
        Entry { call, labels }: &Entry<Exceptions>,
    ) -> String {
        format!(
            "eval({}, {}, {})",
            write(printer, call),
            printer.label(labels.h),
            printer.label(labels.k)
        )
    }

    fn write_value(printer: &mut StatePrinter, value: &Value) -> String {
        write(printer, &value.to_expr())
    }

    fn write_continuation(printer: &mut StatePrinter, maker: &Maker<Exceptions>) -> Option<String> {
        let Entry { call, labels } = &maker.entry;
        let (h, k) = (printer.label(labels.h), printer.label(labels.k));
        let earlier = maker.earlier.as_ref().map(|value| Self::write_value(printer, value));
        if let flow::Form::Prim(op, ..) = call.flow().form_ref() {
            let op = op.symbol();
            return Some(match (earlier, call.form()) {
                (None, Form::Add(_, b) | Form::Mul(_, b) | Form::Eq(_, b)) => {
                    format!("v₁ ↦ eval({}, {h}, v₂ ↦ {k}(v₁ {op} v₂))", write(printer, &b))
                }
                (earlier, _) => format!("v₂ ↦ {k}({} {op} v₂)", bracketed(earlier?)),
            });
        }
        Some(match (call.form(), earlier) {
            (Form::If(_, a, b), _) => {
                let (a, b) = (write(printer, &a), write(printer, &b));
                format!("v ↦ eval({a}, {h}, {k}) if v, else eval({b}, {h}, {k})")
            }
            (Form::Val(x, _, b) | Form::Try(_, x, b), _) => {
                let x = abridged(&flow::Form::Id(x).into(), SHOWN);
                format!("v ↦ eval({}[v/{x}], {h}, {k})", bracketed(write(printer, &b)))
            }
            (Form::App(_, a), None) => {
                format!("g ↦ eval({}, {h}, v ↦ apply(g, v, {h}, {k}))", write(printer, &a))
            }
            (Form::App(..), Some(callee)) => format!("v ↦ apply({callee}, v, {h}, {k})"),
            _ => return None,
        })
    }

    fn guess(moment: &Moment<Exceptions>, guesses: &mut Guesses<Exceptions>) {
        use Value::{Bool, Fun, Num, Rec};
        match (moment.call.form(), &moment.values[..]) {
            (Form::Add(_, b) | Form::Mul(_, b) | Form::Eq(_, b), []) => {
                guesses.call(OPERAND_ORDER, b);
            }
            (Form::App(_, a), []) => guesses.call(CALL_ORDER, a),
            (Form::Add(..) | Form::Mul(..), [Bool(_) | Fun(..) | Rec(..)])
            | (Form::Eq(..), [Fun(..) | Rec(..)]) => {
                guesses.fail(CHECKED_EARLY, Error::InvalidOperation);
            }
            (Form::App(..), [Num(_) | Bool(_)]) => guesses.fail(CHECKED_EARLY, Error::NotAFunction),
            (Form::Eq(..), [Bool(_), _] | [_, Bool(_)]) => {
                guesses.fail(MIXED_EQUALITY, Error::InvalidOperation);
            }
            (Form::If(_, a, b), [Bool(test)]) => {
                guesses.call(BRANCHES_SWAPPED, if *test { b } else { a });
            }
            (Form::Val(_, _, body) | Form::Try(_, _, body), [_]) => {
                guesses.call(NOT_SUBSTITUTED, body);
            }
            (Form::Rec(_, x, body), _) => guesses.give(NAME_LOST, Fun(x, body)),
            (Form::App(..), [Fun(_, body), _]) => guesses.call(NOT_SUBSTITUTED, body.clone()),
            (Form::App(..), [callee @ Rec(f, x, body), v]) => {
                guesses.call(SELF_NOT_SUBSTITUTED, body.subst(x, v));
                guesses.call(NOT_SUBSTITUTED, body.subst(f, callee));
            }
            _ => {}
        }
    }

    fn wrong_call(moment: &Moment<Exceptions>, _: &Expr, _: &Expr) -> &'static Misconception {
        match (moment.call.form(), moment.values.len()) {
            (Form::Val(..) | Form::Try(..), 1) | (Form::App(..), 2) => WRONG_SUBSTITUTION,
            _ => WRONG_PART,
        }
    }

    fn wrong_value(moment: &Moment<Exceptions>, yours: &Value) -> Option<&'static Misconception> {
        use Value::Num;
        Some(match (moment.call.form(), &moment.values[..], yours) {
            (Form::Num(n), _, Num(yours)) => wrong_literal(&n, yours),
            (Form::Bool(_), ..) => WRONG_BOOLEAN,
            (Form::Fun(..) | Form::Rec(..), ..) => WRONG_FUNCTION_VALUE,
            (Form::Eq(..), ..) => WRONG_COMPARISON,
            (form, [Num(a), Num(b)], Num(yours)) => {
                wrong_number(matches!(form, Form::Add(..)), [a, b], yours)
            }
            _ => return None,
        })
    }

    fn size(Moment { call, values, .. }: &Moment<Exceptions>) -> Size {
        let size = |e: &Expr| {
            let leaf = match e.form() {
                Form::Num(n) => n.size(),
                Form::Id(x) | Form::Val(x, ..) | Form::Fun(x, _) | Form::Try(_, x, _) => x.size(),
                Form::Rec(f, x, _) => f.size().max(x.size()),
                _ => Size::Usual,
            };
            leaf.max(Self::nodes(e).size())
        };
        values.iter().map(|value| size(&value.to_expr())).fold(size(call), Size::max)
    }

    fn shape(e: &Expr) -> u8 {
        let uses = |body: &Expr, x| u8::from(body.subst(x, &Value::Bool(true)) != *body);
        match e.form() {
            Form::Num(n) => sort_of_number(&n),
            Form::Bool(truth) => truth.into(),
            Form::Val(x, _, body) | Form::Try(_, x, body) | Form::Fun(x, body) => uses(&body, &x),
            Form::Rec(f, x, body) => 2 * uses(&body, &f) + uses(&body, &x),
            _ => 0,
        }
    }

    fn sort(value: &Value) -> u8 {
        match value {
            Value::Num(n) => sort_of_number(n),
            Value::Bool(truth) => 5 + u8::from(*truth),
            Value::Fun(..) => 7 + Self::shape(&value.to_expr()),
            Value::Rec(..) => 9 + Self::shape(&value.to_expr()),
        }
    }
}

fn write(printer: &StatePrinter, e: &Expr) -> String {
    match printer.notation.spells_out() {
        false => abridged(e.flow(), SHOWN),
        true if e.flow().size() <= SPELLED_OUT as u64 => e.flow().to_string(),
        // Too long to be accepted, like the whole text.
        true => ".".repeat(SPELLED_OUT + 1),
    }
}

fn bracketed(text: String) -> String {
    if text.contains(' ') { format!("({text})") } else { text }
}
