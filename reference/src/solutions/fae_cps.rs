//! An interpreter for FAE in continuation-passing style.

use kit::fae_cps::*;

pub fn interp_cps(expr: Expr, env: Env, k: Cont) -> Answer {
    match expr.form() {
        Form::Num(n) => k.call(Value::Num(n)),
        Form::Add(a, b) => call_interp(
            a,
            env.clone(),
            cont(move |v1| call_interp(b, env, cont(move |v2| add(v1, v2, k)))),
        ),
        Form::Mul(a, b) => call_interp(
            a,
            env.clone(),
            cont(move |v1| call_interp(b, env, cont(move |v2| multiply(v1, v2, k)))),
        ),
        Form::Id(x) => match env.lookup(&x) {
            Some(v) => k.call(v),
            None => fail(Error::FreeIdentifier(x)),
        },
        Form::Fun(x, body) => k.call(Value::Closure(x, body, env)),
        Form::App(f, a) => call_interp(
            f,
            env.clone(),
            cont(move |callee| match callee {
                Value::Closure(x, body, saved) => {
                    call_interp(a, env, cont(move |v| call_interp(body, saved.extend(x, v), k)))
                }
                Value::Num(_) => fail(Error::NotAFunction),
            }),
        ),
    }
}

fn add(v1: Value, v2: Value, k: Cont) -> Answer {
    match (v1, v2) {
        (Value::Num(n1), Value::Num(n2)) => k.call(Value::Num(n1 + n2)),
        _ => fail(Error::InvalidOperation),
    }
}

fn multiply(v1: Value, v2: Value, k: Cont) -> Answer {
    match (v1, v2) {
        (Value::Num(n1), Value::Num(n2)) => k.call(Value::Num(n1 * n2)),
        _ => fail(Error::InvalidOperation),
    }
}
