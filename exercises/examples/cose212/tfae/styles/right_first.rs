//! TFAE, with the premises from right to left and a loop in the place of tail calls.

use kit::tfae::*;

pub fn type_check(e: Expr, types: TypeEnv) -> Result<Type, Error> {
    let of = |e| type_check(e, types.clone());
    let ty = match e.form() {
        ExprForm::Num(_) => Some(Type::num_t()),
        ExprForm::Add(left, right) | ExprForm::Mul(left, right) => {
            let operands = (of(right)?.form(), of(left)?.form());
            matches!(operands, (TypeForm::NumT, TypeForm::NumT)).then(Type::num_t)
        }
        ExprForm::Val(x, init, body) => Some(type_check(body, types.clone().extend(x, of(init)?))?),
        ExprForm::Id(x) => types.lookup(&x),
        ExprForm::Fun(x, ty, body) => {
            Some(Type::arrow_t(ty.clone(), type_check(body, types.extend(x, ty))?))
        }
        ExprForm::App(fun, arg) => match (of(arg)?, of(fun)?.form()) {
            (given, TypeForm::ArrowT(param, result)) if given == param => Some(result),
            _ => None,
        },
    };
    ty.ok_or(Error::Wrong)
}

pub fn interp(mut e: Expr, mut env: Env) -> Result<Value, Error> {
    loop {
        let of = |e| interp(e, env.clone());
        (e, env) = match e.form() {
            ExprForm::Num(n) => return Ok(Value::NumV(n)),
            ExprForm::Add(left, right) => return combine(of(right)?, of(left)?, |a, b| a + b),
            ExprForm::Mul(left, right) => return combine(of(right)?, of(left)?, |a, b| a * b),
            ExprForm::Val(x, init, body) => (body, env.clone().extend(x, of(init)?)),
            ExprForm::Id(x) => return env.lookup(&x).ok_or(Error::Wrong),
            ExprForm::Fun(x, _, body) => return Ok(Value::CloV(x, body, env)),
            ExprForm::App(fun, arg) => match (of(arg)?, of(fun)?) {
                (v, Value::CloV(x, body, saved)) => (body, saved.extend(x, v)),
                _ => return Err(Error::Wrong),
            },
        };
    }
}

fn combine(a: Value, b: Value, operator: fn(Int, Int) -> Int) -> Result<Value, Error> {
    match (a, b) {
        (Value::NumV(a), Value::NumV(b)) => Ok(Value::NumV(operator(a, b))),
        _ => Err(Error::Wrong),
    }
}
