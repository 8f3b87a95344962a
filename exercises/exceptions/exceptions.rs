//! An interpreter with two continuations: `k` for a value, `h` for an exception.
//!
//! Replace each `todo!` with its rule. Hand a value to `k` with `k.call(…)`, and
//! evaluate a part with `call_eval`. The handout gives the rules, the kit's types
//! and a worked example.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::exceptions::*;

pub fn eval(e: Expr, h: Cont, k: Cont) -> Answer {
    match e.form() {
        Form::Num(n) => todo!("Num"),
        Form::Bool(truth) => todo!("Bool"),
        Form::Add(a, b) => todo!("Add"),
        Form::Mul(a, b) => todo!("Mul"),
        Form::Eq(a, b) => todo!("Eq"),
        Form::If(c, a, b) => todo!("If"),
        Form::Id(x) => todo!("Id"),
        Form::Val(x, a, body) => todo!("Val"),
        Form::Fun(x, body) => todo!("Fun"),
        Form::Rec(f, x, body) => todo!("Rec"),
        Form::App(f, a) => todo!("App"),
        Form::Raise(a) => todo!("Raise"),
        Form::Try(a, x, b) => todo!("Try"),
    }
}
