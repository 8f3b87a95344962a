//! A conversion to continuation-passing style that leaves no administrative redex.
//!
//! Replace each `todo!` with its rule. The handout gives the rules, the ways to
//! build terms and a worked example.
//! Only `translate` is called by the grader; the rest is yours to change.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::cps_one_pass::*;

pub fn translate(program: Expr) -> Expr {
    let k = fresh("k");
    fun(&k, convert(program, id(&k)))
}

/// Code that evaluates `expr` and hands its value to `k`, which is a name or a
/// function `v => rest`.
fn convert(expr: Expr, k: Expr) -> Expr {
    if is_trivial(&expr) {
        return send(k, trivial(expr));
    }
    match expr.form() {
        Form::App(f, arguments) => todo!("App"),
        Form::Prim(op, a, b) => todo!("Prim"),
        Form::Print(a) => todo!("Print"),
        Form::Seq(a, b) => todo!("Seq"),
        Form::If(test, a, b) => todo!("If"),
        Form::Val(x, a, body) => todo!("Val"),
        Form::Callcc(f) => todo!("Callcc"),
        Form::Throw(a, b) => todo!("Throw"),
        _ => unreachable!("this exercise has no {expr:?}"),
    }
}

/// The value of a trivial expression, as a term.
fn trivial(expr: Expr) -> Expr {
    match expr.form() {
        Form::Num(_) | Form::Bool(_) => todo!("Literal"),
        Form::Id(x) => todo!("Id"),
        Form::Prim(op, a, b) => todo!("Prim"),
        Form::Fun(parameters, body) => todo!("Fun"),
        Form::Rec(f, parameters, body) => todo!("Rec"),
        _ => unreachable!("{expr:?} is not trivial"),
    }
}

/// Code that hands `value` to `k` without calling a function literal.
fn send(k: Expr, value: Expr) -> Expr {
    match k.form() {
        Form::Fun(v, rest) => val(&v[0], value, rest),
        _ => call(k, value),
    }
}
