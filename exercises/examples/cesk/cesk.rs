//! The CESK machine.

use kit::cesk::*;

pub fn reduce(c: Control, store: Store, k: Cont) -> Result<(Control, Store, Cont), Error> {
    match c {
        Control::Eval(env, expr) => {
            let (c, k) = eval(env, expr, &store, k)?;
            Ok((c, store, k))
        }
        Control::Return(value) => resume(value, store, k),
    }
}

fn eval(env: Env, expr: Expr, store: &Store, k: Cont) -> Result<(Control, Cont), Error> {
    let (first, frame) = match expr.form() {
        Form::Num(n) => return Ok((Control::Return(Value::Num(n)), k)),
        Form::Var(x) => {
            let value = env.lookup(&x).and_then(|addr| store.lookup(&addr));
            return Ok((Control::Return(value.ok_or(Error::Unbound(x))?), k));
        }
        Form::Lam(x, body) => return Ok((Control::Return(Value::Closure(x, body, env)), k)),
        Form::App(fun, arg) => (fun, Frame::Arg(arg, env.clone())),
        Form::Add(left, right) => (left, Frame::Right(right, env.clone())),
        Form::Seq(first, second) => (first, Frame::Then(second, env.clone())),
        Form::Set(x, value) => (value, Frame::Assign(env.lookup(&x).ok_or(Error::Unbound(x))?)),
    };
    Ok((Control::Eval(env, first), k.push(frame)))
}

fn resume(value: Value, store: Store, k: Cont) -> Result<(Control, Store, Cont), Error> {
    let (frame, k) = k.pop();
    match frame {
        Frame::Arg(arg, env) => Ok((Control::Eval(env, arg), store, k.push(Frame::Call(value)))),
        Frame::Call(Value::Closure(x, body, env)) => {
            let addr = store.fresh();
            Ok((Control::Eval(env.extend(x, addr), body), store.extend(addr, value), k))
        }
        Frame::Call(Value::Num(_)) => Err(Error::NotAFunction),
        Frame::Right(e, env) => Ok((Control::Eval(env, e), store, k.push(Frame::Plus(value)))),
        Frame::Plus(left) => match (left, value) {
            (Value::Num(a), Value::Num(b)) => Ok((Control::Return(Value::Num(a + b)), store, k)),
            _ => Err(Error::NotANumber),
        },
        Frame::Then(second, env) => Ok((Control::Eval(env, second), store, k)),
        Frame::Assign(addr) => Ok((Control::Return(value.clone()), store.extend(addr, value), k)),
    }
}
