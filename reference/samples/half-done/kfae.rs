//! A made-up submission: only the rules for arithmetic are written.

#![allow(unused_variables)]

use kit::kfae::*;

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    let (frame, k) = k.pop();
    match frame {
        Frame::Eval(env, expr) => match expr.form() {
            Form::Num(n) => Ok((k, s.push(Value::Num(n)))),
            Form::Add(a, b) => {
                let k = k.push(Frame::Add);
                let k = k.push(Frame::Eval(env.clone(), b));
                Ok((k.push(Frame::Eval(env, a)), s))
            }
            Form::Mul(a, b) => {
                let k = k.push(Frame::Mul);
                let k = k.push(Frame::Eval(env.clone(), b));
                Ok((k.push(Frame::Eval(env, a)), s))
            }
            Form::Id(x) => todo!("Id"),
            Form::Fun(x, body) => todo!("Fun"),
            Form::App(f, a) => todo!("App1"),
            Form::Vcc(x, body) => todo!("Vcc"),
        },
        Frame::Add => {
            let (n1, n2, s) = pop_two_numbers(s)?;
            Ok((k, s.push(Value::Num(n1 + n2))))
        }
        Frame::Mul => {
            let (n1, n2, s) = pop_two_numbers(s)?;
            Ok((k, s.push(Value::Num(n1 * n2))))
        }
        Frame::App => {
            let (argument, s) = s.pop();
            let (callee, s) = s.pop();
            match callee {
                Value::Closure(x, body, env) => todo!("App2Fun"),
                Value::Cont(saved_k, saved_s) => todo!("App2Cont"),
                Value::Num(_) => todo!("App2Error"),
            }
        }
    }
}

/// Splits `n₂ :: n₁ :: s` into `(n₁, n₂, s)`.
fn pop_two_numbers(s: Stack) -> Result<(Int, Int, Stack), Error> {
    let (v2, s) = s.pop();
    let (v1, s) = s.pop();
    match (v1, v2) {
        (Value::Num(n1), Value::Num(n2)) => Ok((n1, n2, s)),
        _ => Err(Error::InvalidOperation),
    }
}
