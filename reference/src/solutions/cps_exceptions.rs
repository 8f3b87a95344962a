//! A conversion with two continuations, one for success and one for failure.

use kit::cps_exceptions::*;

pub fn translate(program: Expr) -> Expr {
    let (ks, kf) = (fresh("ks"), fresh("kf"));
    fun((&ks, &kf), convert(program, id(&ks), &id(&kf)))
}

/// Code that evaluates `expr` and hands its value to `ks`, or an exception to `kf`.
/// `kf` is always a name, so it is safe to copy and to move under a binder.
fn convert(expr: Expr, ks: Expr, kf: &Expr) -> Expr {
    match expr.form() {
        Form::Num(_) | Form::Bool(_) => call(ks, expr),
        Form::Id(x) => call(ks, x),
        Form::Fun(parameters, body) => {
            let (s, f) = (fresh("ks"), fresh("kf"));
            call(ks, fun((parameters, &s, &f), convert(body, id(&s), &id(&f))))
        }
        Form::Rec(name, parameters, body) => {
            let (s, f) = (fresh("ks"), fresh("kf"));
            call(ks, rec(name, (parameters, &s, &f), convert(body, id(&s), &id(&f))))
        }
        Form::App(f, arguments) => {
            let vf = fresh("vf");
            let values: Vec<Name> = arguments.iter().map(|_| fresh("v")).collect();
            let mut code = call(&vf, (&values, ks, kf));
            for (argument, v) in arguments.into_iter().zip(values).rev() {
                code = convert(argument, fun(v, code), kf);
            }
            convert(f, fun(vf, code), kf)
        }
        Form::Prim(op, a, b) => {
            let (va, vb) = (fresh("va"), fresh("vb"));
            let after_b = fun(&vb, call(ks, prim(op, &va, &vb)));
            convert(a, fun(&va, convert(b, after_b, kf)), kf)
        }
        Form::Print(a) => {
            let v = fresh("v");
            convert(a, fun(&v, call(ks, print(&v))), kf)
        }
        Form::Seq(a, b) => convert(a, fun(fresh("_"), convert(b, ks, kf)), kf),
        Form::If(test, a, b) => {
            // Both branches need `ks`, so it gets a name.
            let (join, v) = (fresh("join"), fresh("v"));
            let choice = if_else(&v, convert(a, id(&join), kf), convert(b, id(&join), kf));
            val(&join, ks, convert(test, fun(&v, choice), kf))
        }
        Form::Val(x, a, body) => {
            // `ks` may mention another `x`, so it stays outside this one's scope.
            let after = fresh("after");
            val(&after, ks, convert(a, fun(x, convert(body, id(&after), kf)), kf))
        }
        Form::Raise(a) => convert(a, kf.clone(), kf),
        Form::Try(a, x, b) => {
            let (done, catch) = (fresh("done"), fresh("catch"));
            let handler = fun(x, convert(b, id(&done), kf));
            val(&done, ks, val(&catch, handler, convert(a, id(&done), &id(&catch))))
        }
        _ => unreachable!("this exercise has no {expr:?}"),
    }
}
