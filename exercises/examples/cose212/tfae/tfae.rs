//! A type checker and an interpreter for TFAE.

use kit::tfae::*;

pub fn type_check(e: Expr, types: TypeEnv) -> Result<Type, Error> {
    match e.form() {
        ExprForm::Num(_) => Ok(Type::num_t()),
        ExprForm::Add(left, right) => numbers(left, right, types),
        ExprForm::Mul(left, right) => numbers(left, right, types),
        ExprForm::Val(x, init, body) => {
            let ty = type_check(init, types.clone())?;
            type_check(body, types.extend(x, ty))
        }
        ExprForm::Id(x) => types.lookup(&x).ok_or(Error::Wrong),
        ExprForm::Fun(x, ty, body) => {
            let result = type_check(body, types.extend(x, ty.clone()))?;
            Ok(Type::arrow_t(ty, result))
        }
        ExprForm::App(fun, arg) => match type_check(fun, types.clone())?.form() {
            TypeForm::ArrowT(param, result) => expect(arg, types, param).map(|_| result),
            TypeForm::NumT => Err(Error::Wrong),
        },
    }
}

fn numbers(left: Expr, right: Expr, types: TypeEnv) -> Result<Type, Error> {
    expect(left, types.clone(), Type::num_t())?;
    expect(right, types, Type::num_t())
}

fn expect(e: Expr, types: TypeEnv, ty: Type) -> Result<Type, Error> {
    if type_check(e, types)? == ty { Ok(ty) } else { Err(Error::Wrong) }
}

pub fn interp(e: Expr, env: Env) -> Result<Value, Error> {
    match e.form() {
        ExprForm::Num(n) => Ok(Value::NumV(n)),
        ExprForm::Add(a, b) => Ok(Value::NumV(number(a, env.clone())? + number(b, env)?)),
        ExprForm::Mul(a, b) => Ok(Value::NumV(number(a, env.clone())? * number(b, env)?)),
        ExprForm::Val(x, init, body) => {
            let v = interp(init, env.clone())?;
            interp(body, env.extend(x, v))
        }
        ExprForm::Id(x) => env.lookup(&x).ok_or(Error::Wrong),
        ExprForm::Fun(x, _, body) => Ok(Value::CloV(x, body, env)),
        ExprForm::App(fun, arg) => match interp(fun, env.clone())? {
            Value::CloV(x, body, saved) => interp(body, saved.extend(x, interp(arg, env)?)),
            Value::NumV(_) => Err(Error::Wrong),
        },
    }
}

fn number(e: Expr, env: Env) -> Result<Int, Error> {
    match interp(e, env)? {
        Value::NumV(n) => Ok(n),
        Value::CloV(..) => Err(Error::Wrong),
    }
}
