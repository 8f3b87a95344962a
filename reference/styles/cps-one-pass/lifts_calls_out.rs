//! Leaves whatever has no call in direct style, `if`, `val` and `print` too. Of the rest it
//! lifts out one operand at a time. A short continuation is copied, and a `throw` passes none.

use kit::cps_one_pass::*;

pub fn translate(program: Expr) -> Expr {
    let k = fresh("k");
    fun(&k, tail(program, id(&k)))
}

fn calls(expr: &Expr) -> bool {
    match expr.form() {
        Form::App(..) | Form::Callcc(_) | Form::Throw(..) => true,
        _ => !is_atom(expr) && expr.children().iter().any(calls),
    }
}

fn direct(expr: Expr) -> Expr {
    let k = fresh("k");
    match expr.form() {
        Form::Fun(xs, body) => fun((xs, &k), tail(body, id(&k))),
        Form::Rec(f, xs, body) => rec(f, (xs, &k), tail(body, id(&k))),
        _ => expr.map_children(direct),
    }
}

/// `val x = a; rest`, where `rest` is already translated.
fn bind(x: Name, a: Expr, rest: Expr) -> Expr {
    if calls(&a) { tail(a, fun(x, rest)) } else { val(x, direct(a), rest) }
}

fn is_short(expr: &Expr, levels: u32) -> bool {
    levels > 0 && expr.children().iter().all(|part| is_short(part, levels - 1))
}

fn tail(expr: Expr, k: Expr) -> Expr {
    let is_named = matches!(k.form(), Form::Id(_));
    match expr.form() {
        _ if !calls(&expr) => match k.form() {
            Form::Fun(v, rest) => val(&v[0], direct(expr), rest),
            _ => call(k, direct(expr)),
        },
        Form::If(test, a, b) if is_named || is_short(&k, 4) => {
            let v = fresh("test");
            bind(v.clone(), test, if_else(v, tail(a, k.clone()), tail(b, k)))
        }
        Form::If(..) | Form::Val(..) | Form::Callcc(_) if !is_named => {
            let j = fresh("j");
            val(&j, k, tail(expr, id(&j)))
        }
        Form::Val(x, a, body) => bind(x, a, tail(body, k)),
        Form::Seq(a, b) => bind(fresh("unused"), a, tail(b, k)),
        _ => {
            let mut lifted = Vec::new();
            let on_names = expr.map_children(|part| {
                lifted.push((fresh("t"), part));
                id(&lifted[lifted.len() - 1].0)
            });
            let (x, ignored) = (fresh("x"), fresh("ignored"));
            let last = match on_names.form() {
                Form::App(f, arguments) => call(f, (arguments, k)),
                Form::Callcc(f) => call(f, (fun((&x, ignored), call(&k, &x)), k)),
                Form::Throw(target, value) => call(target, (value, false)),
                _ => tail(on_names, k),
            };
            lifted.into_iter().rev().fold(last, |rest, (t, part)| bind(t, part, rest))
        }
    }
}
