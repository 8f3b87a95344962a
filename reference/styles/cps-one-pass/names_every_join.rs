//! Names a continuation for every operand that is not trivial, and for the first part of every
//! `val` and `;`, whatever that is.

use kit::cps_one_pass::*;

pub fn translate(program: Expr) -> Expr {
    let k = fresh("k");
    fun(&k, tail(program, &k))
}

fn direct(expr: Expr) -> Expr {
    let k = fresh("k");
    match expr.form() {
        Form::Fun(xs, body) => fun((xs, &k), tail(body, &k)),
        Form::Rec(f, xs, body) => rec(f, (xs, &k), tail(body, &k)),
        _ => expr.map_children(direct),
    }
}

fn join(x: Name, part: Expr, rest: Expr) -> Expr {
    let j = fresh("j");
    val(&j, fun(x, rest), tail(part, &j))
}

fn bind(x: Name, part: Expr, rest: Expr) -> Expr {
    if is_trivial(&part) { val(x, direct(part), rest) } else { join(x, part, rest) }
}

fn tail(expr: Expr, k: &Name) -> Expr {
    let v = fresh("v");
    match expr.form() {
        _ if is_trivial(&expr) => call(k, direct(expr)),
        Form::Val(x, a, body) => join(x, a, tail(body, k)),
        Form::Seq(a, b) => join(v, a, tail(b, k)),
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
