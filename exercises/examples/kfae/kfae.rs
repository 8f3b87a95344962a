//! The KFAE machine.

use kit::kfae::*;

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    let (frame, k) = k.pop();
    match frame {
        Frame::Eval(env, e) => match e.form() {
            Form::Num(n) => Ok((k, s.push(Value::Num(n)))),
            Form::Add(a, b) => Ok((operands(env, a, b, k.push(Frame::Add)), s)),
            Form::Mul(a, b) => Ok((operands(env, a, b, k.push(Frame::Mul)), s)),
            Form::Id(x) => Ok((k, s.push(env.lookup(&x).ok_or(Error::FreeIdentifier(x))?))),
            Form::Fun(x, body) => Ok((k, s.push(Value::Closure(x, body, env)))),
            Form::App(f, a) => Ok((operands(env, f, a, k.push(Frame::App)), s)),
            Form::Vcc(x, body) => {
                let here = Value::Cont(k.clone(), s.clone());
                Ok((k.push(Frame::Eval(env.extend(x, here), body)), s))
            }
        },
        Frame::Add => Ok((k, arithmetic(s, |a, b| a + b)?)),
        Frame::Mul => Ok((k, arithmetic(s, |a, b| a * b)?)),
        Frame::App => {
            let (v, s) = s.pop();
            let (callee, s) = s.pop();
            match callee {
                Value::Closure(x, e, env) => Ok((k.push(Frame::Eval(env.extend(x, v), e)), s)),
                Value::Cont(saved_k, saved_s) => Ok((saved_k, saved_s.push(v))),
                Value::Num(_) => Err(Error::NotAFunction),
            }
        }
    }
}

fn operands(env: Env, first: Expr, second: Expr, k: Cont) -> Cont {
    k.push(Frame::Eval(env.clone(), second)).push(Frame::Eval(env, first))
}

fn arithmetic(s: Stack, operator: fn(Int, Int) -> Int) -> Result<Stack, Error> {
    let (right, s) = s.pop();
    let (left, s) = s.pop();
    match (left, right) {
        (Value::Num(a), Value::Num(b)) => Ok(s.push(Value::Num(operator(a, b)))),
        _ => Err(Error::InvalidOperation),
    }
}
