//! The textbook conversion to continuation-passing style.
//!
//! Replace each `todo!` with its rule. The handout gives the rules, the ways to
//! build terms and a worked example.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::cps_callcc::*;

/// ⟦expr⟧
pub fn translate(expr: Expr) -> Expr {
    let k = fresh("k");
    match expr.form() {
        Form::Num(n) => todo!("Num"),
        Form::Id(x) => todo!("Id"),
        Form::Fun(x, a) => todo!("Fun"),
        Form::Prim(op, a, b) => todo!("Prim"),
        Form::App(f, arguments) => {
            let a = only(arguments);
            todo!("App")
        }
        Form::Callcc(f) => todo!("Callcc"),
        Form::Throw(a, b) => todo!("Throw"),
        _ => unreachable!("this exercise has no {expr:?}"),
    }
}
