//! FAE, with continuations as data and as functions.

use kit::fae_cps::*;

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    match k.form() {
        ContForm::EvalK(env, expr, k) => match expr.form() {
            ExprForm::Num(n) => Ok((k, s.push(Value::NumV(n)))),
            ExprForm::Add(left, right) => Ok((operands(env, left, right, Cont::add_k(k)), s)),
            ExprForm::Mul(left, right) => Ok((operands(env, left, right, Cont::mul_k(k)), s)),
            ExprForm::Id(x) => Ok((k, s.push(env.lookup(&x).ok_or(Error::Free(x))?))),
            ExprForm::Fun(x, body) => Ok((k, s.push(Value::CloV(x, body, env)))),
            ExprForm::App(fun, arg) => Ok((operands(env, fun, arg, Cont::app_k(k)), s)),
        },
        ContForm::AddK(k) => Ok((k, arithmetic(s, |a, b| a + b)?)),
        ContForm::MulK(k) => Ok((k, arithmetic(s, |a, b| a * b)?)),
        ContForm::AppK(k) => {
            let (v, s) = s.pop();
            let (callee, s) = s.pop();
            match callee {
                Value::CloV(x, body, env) => Ok((Cont::eval_k(env.extend(x, v), body, k), s)),
                Value::NumV(_) => Err(Error::NotAFunction),
            }
        }
        ContForm::EmptyK => unreachable!("the machine has halted"),
    }
}

fn operands(env: Env, first: Expr, second: Expr, k: Cont) -> Cont {
    Cont::eval_k(env.clone(), first, Cont::eval_k(env, second, k))
}

fn arithmetic(s: Stack, operator: fn(Int, Int) -> Int) -> Result<Stack, Error> {
    let (right, s) = s.pop();
    let (left, s) = s.pop();
    match (left, right) {
        (Value::NumV(a), Value::NumV(b)) => Ok(s.push(Value::NumV(operator(a, b)))),
        _ => Err(Error::Invalid),
    }
}

pub fn interp_cps(e: Expr, env: Env, k: Continuation) -> Result<Answer, Error> {
    match e.form() {
        ExprForm::Num(n) => k.call(Value::NumV(n)),
        ExprForm::Add(left, right) => {
            both(left, right, env, move |a, b| k.call(Value::NumV(number(a)? + number(b)?)))
        }
        ExprForm::Mul(left, right) => {
            both(left, right, env, move |a, b| k.call(Value::NumV(number(a)? * number(b)?)))
        }
        ExprForm::Id(x) => k.call(env.lookup(&x).ok_or(Error::Free(x))?),
        ExprForm::Fun(x, body) => k.call(Value::CloV(x, body, env)),
        ExprForm::App(fun, arg) => both(fun, arg, env.clone(), move |callee, v| match callee {
            Value::CloV(x, body, saved) => interp_cps(body, saved.extend(x, v), k),
            _ => Err(Error::NotAFunction),
        }),
    }
}

/// Evaluates two expressions in order, and goes on with both values.
fn both(
    first: Expr,
    second: Expr,
    env: Env,
    then: impl FnOnce(Value, Value) -> Result<Answer, Error> + 'static,
) -> Result<Answer, Error> {
    let later = env.clone();
    let k = move |a| interp_cps(second, later, Continuation::new(move |b| then(a, b)));
    interp_cps(first, env, Continuation::new(k))
}

fn number(value: Value) -> Result<Int, Error> {
    match value {
        Value::NumV(n) => Ok(n),
        _ => Err(Error::Invalid),
    }
}
