//! The KFAE machine, with continuations as nested data.

use kit::kfae::*;

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    match k.form() {
        ContForm::EvalK(env, expr, k) => match expr.form() {
            ExprForm::Num(n) => Ok((k, s.push(Value::NumV(n)))),
            ExprForm::Add(left, right) => Ok((operands(env, left, right, Cont::add_k(k)), s)),
            ExprForm::Mul(left, right) => Ok((operands(env, left, right, Cont::mul_k(k)), s)),
            ExprForm::Id(x) => Ok((k, s.push(env.lookup(&x).ok_or(Error::Free(x))?))),
            ExprForm::Fun(x, body) => Ok((k, s.push(Value::CloV(x, body, env)))),
            ExprForm::App(fun, arg) => Ok((operands(env, fun, arg, Cont::app_k(k)), s)),
            ExprForm::Vcc(x, body) => {
                let here = Value::ContV(k.clone(), s.clone());
                Ok((Cont::eval_k(env.extend(x, here), body, k), s))
            }
        },
        ContForm::AddK(k) => Ok((k, arithmetic(s, |a, b| a + b)?)),
        ContForm::MulK(k) => Ok((k, arithmetic(s, |a, b| a * b)?)),
        ContForm::AppK(k) => {
            let (v, s) = s.pop();
            let (callee, s) = s.pop();
            match callee {
                Value::CloV(x, body, env) => Ok((Cont::eval_k(env.extend(x, v), body, k), s)),
                Value::ContV(saved_k, saved_s) => Ok((saved_k, saved_s.push(v))),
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
