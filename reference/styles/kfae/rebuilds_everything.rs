//! A right answer that shares as little as it can afford: it makes environments,
//! names and numbers anew. Its states equal the reference's only in structure.

use std::collections::BTreeMap;

use kit::kfae::*;

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    let (frame, k) = k.pop();
    let Frame::Eval(env, expr) = frame else { return finish(frame, k, s) };
    let (first, second, last) = match expr.form() {
        Form::Add(a, b) => (a, b, Frame::Add),
        Form::Mul(a, b) => (a, b, Frame::Mul),
        Form::App(f, a) => (f, a, Frame::App),
        Form::Num(n) => return Ok((k, s.push(Value::Num(n + 0)))),
        Form::Fun(x, body) => return Ok((k, s.push(Value::Closure(x, copy(&body), env)))),
        Form::Id(x) => {
            let found = env.iter().find(|(name, _)| name.as_str() == x.as_str());
            let Some((_, value)) = found else { return Err(Error::FreeIdentifier(x)) };
            return Ok((k, s.push(value.clone())));
        }
        Form::Vcc(x, body) => {
            let env = bind(&env, &x, Value::Cont(k.clone(), s.clone()));
            return Ok((k.push(Frame::Eval(env, body)), s));
        }
    };
    let k = k.push(last).push(Frame::Eval(env.clone(), second));
    Ok((k.push(Frame::Eval(env, first)), s))
}

fn finish(frame: Frame, k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    let (top, s) = s.pop();
    let (under, s) = s.pop();
    let number = match (frame, under, top) {
        (Frame::App, Value::Num(_), _) => return Err(Error::NotAFunction),
        (Frame::App, Value::Cont(k, s), v) => return Ok((k, s.push(v))),
        (Frame::App, Value::Closure(x, body, env), v) => {
            return Ok((k.push(Frame::Eval(bind(&env, &x, v), copy(&body))), s));
        }
        (Frame::Add, Value::Num(a), Value::Num(b)) => a - -b,
        (Frame::Mul, Value::Num(a), Value::Num(b)) => (a * b).to_string().parse().unwrap(),
        _ => return Err(Error::InvalidOperation),
    };
    Ok((k, s.push(Value::Num(number))))
}

fn copy(expr: &Expr) -> Expr {
    Expr::from(expr.form())
}

/// Builds the environment from nothing, in reverse alphabetical order.
fn bind(env: &Env, x: &Name, v: Value) -> Env {
    if env.len() > 20 {
        return env.clone().extend(x.clone(), v);
    }
    let mut map: BTreeMap<_, _> = env.iter().map(|(x, v)| (x.as_str(), v.clone())).collect();
    map.insert(x.as_str(), v);
    map.into_iter().rev().fold(Env::empty(), |env, (x, v)| env.extend(Name::from(x), v))
}
