//! Built from combinators that take closures, with a forwarder on every continuation.

use kit::fae_cps::*;

fn then(expr: Expr, env: &Env, rest: impl FnOnce(Value) -> Answer + 'static) -> Answer {
    let rest = cont(rest);
    call_interp(expr, env.clone(), cont(move |v| rest.call(v)))
}

fn number(value: Value) -> Result<Int, Error> {
    match value {
        Value::Num(n) => Ok(n),
        Value::Closure(..) => Err(Error::InvalidOperation),
    }
}

fn arithmetic(a: Expr, b: Expr, env: Env, k: Cont, op: fn(Int, Int) -> Int) -> Answer {
    then(a, &env.clone(), move |left| {
        then(b, &env, move |right| {
            let result = || Ok(Value::Num(op(number(left)?, number(right)?)));
            result().map_or_else(fail, |v| k.call(v))
        })
    })
}

pub fn interp_cps(expr: Expr, env: Env, k: Cont) -> Answer {
    let k = cont(move |v| k.call(v));
    match expr.form() {
        Form::Num(n) => k.call(Value::Num(n)),
        Form::Fun(x, body) => k.call(Value::Closure(x, body, env)),
        // A failure that is made and not returned is no call.
        Form::Id(x) => env.lookup(&x).map_or(fail(Error::FreeIdentifier(x)), |v| k.call(v)),
        Form::Add(a, b) => arithmetic(a, b, env, k, |m, n| n + m),
        Form::Mul(a, b) => arithmetic(a, b, env, k, |m, n| n * m),
        Form::App(f, a) => then(f, &env.clone(), move |callee| {
            let Value::Closure(x, body, saved) = callee else { return fail(Error::NotAFunction) };
            then(a, &env, move |v| then(body, &saved.extend(x, v), move |result| k.call(result)))
        }),
    }
}
