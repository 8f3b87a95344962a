//! FAE, with an interpreter that evaluates the right operand of a sum or product first.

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
        ExprForm::Add(left, right) => operate(left, right, env, |a, b| a + b, k),
        ExprForm::Mul(left, right) => operate(left, right, env, |a, b| a * b, k),
        ExprForm::Id(x) => match env.lookup(&x) {
            Some(value) => k.call(value),
            None => Err(Error::Free(x)),
        },
        ExprForm::Fun(x, body) => k.call(Value::CloV(x, body, env)),
        ExprForm::App(fun, arg) => {
            let outer = env.clone();
            let with_callee = Continuation::new(move |callee| {
                let with_argument = Continuation::new(move |v| {
                    let Value::CloV(x, body, env) = callee else { return Err(Error::NotAFunction) };
                    interp_cps(body, env.extend(x, v), k)
                });
                interp_cps(arg, env, with_argument)
            });
            interp_cps(fun, outer, with_callee)
        }
    }
}

fn operate(
    left: Expr,
    right: Expr,
    env: Env,
    operator: fn(Int, Int) -> Int,
    k: Continuation,
) -> Result<Answer, Error> {
    let outer = env.clone();
    let with_right = Continuation::new(move |b| {
        let with_left = Continuation::new(move |a| match (a, b) {
            (Value::NumV(a), Value::NumV(b)) => k.call(Value::NumV(operator(a, b))),
            _ => Err(Error::Invalid),
        });
        interp_cps(left, env, with_left)
    });
    interp_cps(right, outer, with_right)
}
