//! The two continuations always go by the same two names, which each step binds anew.

use kit::cps_exceptions::*;

pub fn translate(program: Expr) -> Expr {
    let pair = (fresh("ks"), fresh("kf"));
    fun((&pair.0, &pair.1), walk(program, &pair))
}

fn walk(expr: Expr, pair: &(Name, Name)) -> Expr {
    let (ks, kf) = pair;
    // A function is made before its name is bound, so `rest` sees the old continuation.
    let bind = |x: Name, a: Expr, rest: Expr| val(ks, fun(x, rest), walk(a, pair));
    match expr.form() {
        Form::Fun(xs, body) => call(ks, fun((xs, ks, kf), walk(body, pair))),
        Form::Rec(f, xs, body) => call(ks, rec(f, (xs, ks, kf), walk(body, pair))),
        Form::Val(x, a, body) => bind(x, a, walk(body, pair)),
        Form::Seq(a, b) => bind(fresh("_"), a, walk(b, pair)),
        Form::If(test, a, b) => {
            let v = fresh("v");
            bind(v.clone(), test, if_else(v, walk(a, pair), walk(b, pair)))
        }
        Form::Raise(a) => val(ks, kf, walk(a, pair)),
        Form::Try(a, x, b) => val(kf, fun(x, walk(b, pair)), walk(a, pair)),
        _ => {
            let names: Vec<Name> = expr.children().iter().map(|_| fresh("v")).collect();
            let mut next = names.iter();
            let on_names = expr.map_children(|_| id(next.next().unwrap()));
            let last = match on_names.form() {
                Form::App(f, arguments) => call(f, (arguments, ks, kf)),
                _ => call(ks, on_names),
            };
            let steps = names.into_iter().zip(expr.children()).rev();
            steps.fold(last, |rest, (v, part)| bind(v, part, rest))
        }
    }
}
