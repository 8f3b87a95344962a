//! The CEK machine.

use kit::cek::*;

pub fn reduce(state: State) -> Result<State, Error> {
    match state {
        State::Eval(expr, env, k) => eval(expr, env, k),
        State::Return(value, k) => resume(value, k),
    }
}

fn eval(expr: Expr, env: Env, k: Cont) -> Result<State, Error> {
    Ok(match expr.form() {
        ExprForm::Num(n) => State::Return(Value::Num(n), k),
        ExprForm::Var(x) => State::Return(env.lookup(&x).ok_or(Error::Unbound(x))?, k),
        ExprForm::Lam(x, body) => State::Return(Value::Closure(x, body, env), k),
        ExprForm::App(fun, arg) => State::Eval(fun, env.clone(), Cont::arg(arg, env, k)),
        ExprForm::Add(left, right) => State::Eval(left, env.clone(), Cont::right(right, env, k)),
    })
}

fn resume(value: Value, k: Cont) -> Result<State, Error> {
    match k.form() {
        ContForm::Arg(arg, env, k) => Ok(State::Eval(arg, env, Cont::call(value, k))),
        ContForm::Call(fun, k) => match fun {
            Value::Closure(x, body, env) => Ok(State::Eval(body, env.extend(x, value), k)),
            Value::Num(_) => Err(Error::NotAFunction),
        },
        ContForm::Right(right, env, k) => Ok(State::Eval(right, env, Cont::plus(value, k))),
        ContForm::Plus(left, k) => match (left, value) {
            (Value::Num(a), Value::Num(b)) => Ok(State::Return(Value::Num(a + b), k)),
            _ => Err(Error::NotANumber),
        },
        ContForm::Halt => unreachable!("the machine has halted"),
    }
}
