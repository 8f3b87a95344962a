//! Names the continuation of every part that has a call, a branch or a binder in it. That makes
//! as many calls as an answer may.

use kit::cps_one_pass::*;

pub fn translate(program: Expr) -> Expr {
    let k = fresh("k");
    fun(&k, tail(program, &k))
}

fn is_direct(expr: &Expr) -> bool {
    match expr.form() {
        Form::Prim(..) | Form::Print(_) => expr.children().iter().all(is_direct),
        _ => is_atom(expr),
    }
}

fn direct(expr: Expr) -> Expr {
    let k = fresh("k");
    match expr.form() {
        Form::Fun(xs, body) => fun((xs, &k), tail(body, &k)),
        Form::Rec(f, xs, body) => rec(f, (xs, &k), tail(body, &k)),
        _ => expr.map_children(direct),
    }
}

fn bind(x: Name, part: Expr, rest: Expr) -> Expr {
    let j = fresh("j");
    if is_direct(&part) { val(x, direct(part), rest) } else { val(&j, fun(x, rest), tail(part, &j)) }
}

fn tail(expr: Expr, k: &Name) -> Expr {
    let v = fresh("v");
    match expr.form() {
        _ if is_direct(&expr) => call(k, direct(expr)),
        Form::Val(x, a, body) => bind(x, a, tail(body, k)),
        Form::Seq(a, b) => bind(v, a, tail(b, k)),
        Form::If(test, a, b) => bind(v.clone(), test, if_else(v, tail(a, k), tail(b, k))),
        _ => {
            let mut parts = Vec::new();
            let on_names = expr.map_children(|part| {
                parts.push((fresh("t"), part));
                id(&parts[parts.len() - 1].0)
            });
            let last = match on_names.form() {
                Form::App(f, arguments) => call(f, (arguments, k)),
                Form::Callcc(f) => call(f, (fun((&v, fresh("_")), call(k, &v)), k)),
                Form::Throw(target, value) => call(target, (value, k)),
                _ => call(k, on_names),
            };
            parts.into_iter().rev().fold(last, |rest, (t, part)| bind(t, part, rest))
        }
    }
}
