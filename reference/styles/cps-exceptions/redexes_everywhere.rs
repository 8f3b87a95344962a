//! Every term becomes a function of the two continuations, as in `cps-callcc`. No
//! continuation is ever copied or moved, at the price of a redex for each node.

use kit::cps_exceptions::*;

pub fn translate(expr: Expr) -> Expr {
    let (ks, kf) = (fresh("ks"), fresh("kf"));
    let run = |part: Expr| call(translate(part), (&ks, &kf));
    let bind = |part: Expr, x: Name, rest: Expr| call(translate(part), (fun(x, rest), &kf));
    let body = match expr.form() {
        Form::Fun(xs, body) => call(&ks, fun((xs, &ks, &kf), run(body))),
        Form::Rec(f, xs, body) => call(&ks, rec(f, (xs, &ks, &kf), run(body))),
        Form::Val(x, a, body) => bind(a, x, run(body)),
        Form::Seq(a, b) => bind(a, fresh("unused"), run(b)),
        Form::If(test, a, b) => {
            let v = fresh("test");
            bind(test, v.clone(), if_else(v, run(a), run(b)))
        }
        Form::Raise(a) => call(translate(a), (&kf, &kf)),
        Form::Try(a, x, b) => call(translate(a), (&ks, fun(x, run(b)))),
        _ => {
            let mut steps = Vec::new();
            let on_values = expr.map_children(|part| {
                let v = fresh("v");
                steps.push((part, v.clone()));
                id(v)
            });
            let last = match on_values.form() {
                Form::App(f, arguments) => call(f, (arguments, &ks, &kf)),
                _ => call(&ks, on_values),
            };
            steps.into_iter().rev().fold(last, |rest, (part, v)| bind(part, v, rest))
        }
    };
    fun((&ks, &kf), body)
}
