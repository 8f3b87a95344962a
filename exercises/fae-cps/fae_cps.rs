//! An interpreter for FAE in continuation-passing style.
//!
//! Replace each `todo!` with its rule. Hand a value to `k` with `k.call(…)`, and
//! evaluate a part with `call_interp`. The handout gives the rules, the kit's types
//! and a worked example.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::fae_cps::*;

pub fn interp_cps(expr: Expr, env: Env, k: Cont) -> Answer {
    match expr.form() {
        Form::Num(n) => todo!("Num"),
        Form::Add(a, b) => todo!("Add"),
        Form::Mul(a, b) => todo!("Mul"),
        Form::Fun(x, body) => todo!("Fun"),
        Form::App(f, a) => todo!("App"),
        Form::Id(x) => todo!("Id"),
    }
}
