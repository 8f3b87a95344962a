//! A conversion with two continuations, one for success and one for failure.
//!
//! Replace each `todo!` with its rule. The handout gives the rules, the ways to
//! build terms and a worked example.
//! Only `translate` is called by the grader; the rest is yours to change.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::cps_exceptions::*;

pub fn translate(program: Expr) -> Expr {
    let (ks, kf) = (fresh("ks"), fresh("kf"));
    fun((&ks, &kf), convert(program, id(&ks), &id(&kf)))
}

/// Code that evaluates `expr` and hands its value to `ks`, or an exception to `kf`.
fn convert(expr: Expr, ks: Expr, kf: &Expr) -> Expr {
    match expr.form() {
        Form::Num(_) | Form::Bool(_) => todo!("Literal"),
        Form::Id(x) => todo!("Id"),
        Form::Fun(parameters, body) => todo!("Fun"),
        Form::Rec(name, parameters, body) => todo!("Rec"),
        Form::App(f, arguments) => todo!("App"),
        Form::Prim(op, a, b) => todo!("Prim"),
        Form::Print(a) => todo!("Print"),
        Form::Seq(a, b) => todo!("Seq"),
        Form::If(test, a, b) => todo!("If"),
        Form::Val(x, a, body) => todo!("Val"),
        Form::Raise(a) => todo!("Raise"),
        Form::Try(a, x, b) => todo!("Try"),
        _ => unreachable!("this exercise has no {expr:?}"),
    }
}
