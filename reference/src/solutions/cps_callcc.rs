//! The textbook conversion to continuation-passing style.

use kit::cps_callcc::*;

/// ⟦expr⟧
pub fn translate(expr: Expr) -> Expr {
    let k = fresh("k");
    match expr.form() {
        Form::Num(n) => fun(&k, call(&k, n)),
        Form::Id(x) => fun(&k, call(&k, x)),
        Form::Fun(x, a) => fun(&k, call(&k, fun(x, translate(a)))),
        Form::Prim(op, a, b) => {
            let (va, vb) = (fresh("va"), fresh("vb"));
            let result = call(&k, prim(op, &va, &vb));
            fun(&k, then(a, &va, then(b, &vb, result)))
        }
        Form::App(f, arguments) => {
            let a = only(arguments);
            let (vf, va) = (fresh("vf"), fresh("va"));
            let result = call(call(&vf, &va), &k);
            fun(&k, then(f, &vf, then(a, &va, result)))
        }
        Form::Callcc(f) => {
            let vf = fresh("vf");
            fun(&k, then(f, &vf, call(call(&vf, &k), &k)))
        }
        Form::Throw(a, b) => {
            let (va, vb) = (fresh("va"), fresh("vb"));
            fun(&k, then(a, &va, then(b, &vb, call(&va, &vb))))
        }
        _ => unreachable!("this exercise has no {expr:?}"),
    }
}

/// ⟦expr⟧(v => rest)
fn then(expr: Expr, v: &Name, rest: Expr) -> Expr {
    call(translate(expr), fun(v, rest))
}
