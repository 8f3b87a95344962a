//! A right answer with one small function for each rule, and named imports.

use kit::kfae::{Cont, Env, Error, Expr, Form, Frame, Int, Name, Stack, Value};

type Step = Result<(Cont, Stack), Error>;

pub fn reduce(k: Cont, s: Stack) -> Step {
    match k.pop() {
        (Frame::Eval(env, expr), k) => evaluate(env, &expr, k, s),
        (Frame::Add, k) => combine(|a, b| a + b, k, s),
        (Frame::Mul, k) => combine(|a, b| a * b, k, s),
        (Frame::App, k) => apply(k, s),
    }
}

fn evaluate(env: Env, expr: &Expr, k: Cont, s: Stack) -> Step {
    match expr.form() {
        Form::Num(n) => give(Value::Num(n), k, s),
        Form::Id(x) => give(env.lookup(&x).ok_or(Error::FreeIdentifier(x))?, k, s),
        Form::Fun(x, body) => give(Value::Closure(x, body, env), k, s),
        Form::Add(a, b) => both(env, a, b, k.push(Frame::Add), s),
        Form::Mul(a, b) => both(env, a, b, k.push(Frame::Mul), s),
        Form::App(f, a) => both(env, f, a, k.push(Frame::App), s),
        Form::Vcc(x, body) => enter(env, x, Value::Cont(k.clone(), s.clone()), body, k, s),
    }
}

fn give(value: Value, k: Cont, s: Stack) -> Step {
    Ok((k, s.push(value)))
}

fn both(env: Env, first: Expr, second: Expr, k: Cont, s: Stack) -> Step {
    Ok((k.push(Frame::Eval(env.clone(), second)).push(Frame::Eval(env, first)), s))
}

fn enter(env: Env, x: Name, value: Value, body: Expr, k: Cont, s: Stack) -> Step {
    Ok((k.push(Frame::Eval(env.extend(x, value), body)), s))
}

fn combine(operator: fn(Int, Int) -> Int, k: Cont, s: Stack) -> Step {
    let (right, s) = pop_number(s)?;
    let (left, s) = pop_number(s)?;
    give(Value::Num(operator(left, right)), k, s)
}

fn pop_number(s: Stack) -> Result<(Int, Stack), Error> {
    let (Value::Num(n), s) = s.pop() else { return Err(Error::InvalidOperation) };
    Ok((n, s))
}

fn apply(k: Cont, s: Stack) -> Step {
    let (argument, s) = s.pop();
    match s.pop() {
        (Value::Closure(x, body, env), s) => enter(env, x, argument, body, k, s),
        (Value::Cont(k, s), _) => give(argument, k, s),
        (Value::Num(_), _) => Err(Error::NotAFunction),
    }
}
