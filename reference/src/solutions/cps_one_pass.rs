//! A conversion to continuation-passing style that leaves no administrative redex.

use kit::cps_one_pass::*;

pub fn translate(program: Expr) -> Expr {
    let k = fresh("k");
    fun(&k, convert(program, id(&k)))
}

/// Code that evaluates `expr` and hands its value to `k`, which is a name or a
/// function `v => rest`.
fn convert(expr: Expr, k: Expr) -> Expr {
    if is_trivial(&expr) {
        return send(k, trivial(expr));
    }
    match expr.form() {
        Form::App(f, mut operands) => {
            operands.insert(0, f);
            with_values(operands, |v| call(&v[0], (&v[1..], k)))
        }
        Form::Prim(op, a, b) => with_values(vec![a, b], |v| send(k, prim(op, &v[0], &v[1]))),
        Form::Print(a) => with_value(a, |v| send(k, print(v))),
        Form::Seq(a, b) => convert(a, fun(fresh("_"), convert(b, k))),
        Form::If(test, a, b) => {
            with_name(k, |k| with_value(test, |v| if_else(v, convert(a, k.clone()), convert(b, k))))
        }
        Form::Val(x, a, body) => with_name(k, |k| with_value(a, |v| val(x, v, convert(body, k)))),
        Form::Callcc(f) => with_name(k, |k| {
            // To the program, a continuation is a function that ignores its own.
            let v = fresh("v");
            let resume = fun((&v, fresh("_")), call(&k, &v));
            with_value(f, |f| call(f, (resume, k)))
        }),
        Form::Throw(a, b) => with_values(vec![a, b], |v| call(&v[0], (&v[1], k))),
        _ => unreachable!("this exercise has no {expr:?}"),
    }
}

/// The value of a trivial expression, as a term.
fn trivial(expr: Expr) -> Expr {
    match expr.form() {
        Form::Num(_) | Form::Bool(_) => expr,
        Form::Id(x) => id(x),
        Form::Prim(op, a, b) => prim(op, trivial(a), trivial(b)),
        Form::Fun(parameters, body) => {
            let k = fresh("k");
            fun((parameters, &k), convert(body, id(&k)))
        }
        Form::Rec(f, parameters, body) => {
            let k = fresh("k");
            rec(f, (parameters, &k), convert(body, id(&k)))
        }
        _ => unreachable!("{expr:?} is not trivial"),
    }
}

/// Code that hands `value` to `k` without calling a function literal.
fn send(k: Expr, value: Expr) -> Expr {
    match k.form() {
        Form::Fun(v, rest) => val(&v[0], value, rest),
        _ => call(k, value),
    }
}

/// Gives `rest` a name for `k`. A name is safe to copy and to move under a binder.
fn with_name(k: Expr, rest: impl FnOnce(Expr) -> Expr) -> Expr {
    match k.form() {
        Form::Id(_) => rest(k),
        _ => {
            let j = fresh("j");
            val(&j, k, rest(id(&j)))
        }
    }
}

/// Code that evaluates `expr` and goes on with what `rest` makes of its value.
fn with_value(expr: Expr, rest: impl FnOnce(Expr) -> Expr) -> Expr {
    if is_trivial(&expr) {
        return rest(trivial(expr));
    }
    let v = fresh("v");
    convert(expr, fun(&v, rest(id(&v))))
}

/// Likewise for several operands, from left to right.
fn with_values(operands: Vec<Expr>, rest: impl FnOnce(Vec<Expr>) -> Expr) -> Expr {
    let last_serious = operands.iter().rposition(|operand| !is_trivial(operand));
    let mut values = Vec::new();
    let mut steps = Vec::new();
    for (index, operand) in operands.into_iter().enumerate() {
        // An operator can fail, so it must not wait until after a serious operand.
        let is_early = last_serious.is_some_and(|last| index <= last);
        if is_early && !is_atom(&operand) {
            let v = fresh("v");
            values.push(id(&v));
            steps.push((operand, v));
        } else {
            values.push(trivial(operand));
        }
    }
    let mut code = rest(values);
    while let Some((operand, v)) = steps.pop() {
        code = convert(operand, fun(v, code));
    }
    code
}
