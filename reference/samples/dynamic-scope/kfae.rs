//! A made-up submission: a function's body runs in its caller's environment.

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
            Form::Id(x) => match env.lookup(&x) {
                Some(v) => Ok((k, s.push(v))),
                None => Err(Error::FreeIdentifier(x)),
            },
            Form::Fun(x, body) => Ok((k, s.push(Value::Closure(x, body, env)))),
            Form::App(f, a) => {
                let k = k.push(Frame::App);
                let k = k.push(Frame::Eval(env.clone(), a));
                Ok((k.push(Frame::Eval(env, f)), s))
            }
            Form::Vcc(x, body) => {
                let here = Value::Cont(k.clone(), s.clone());
                Ok((k.push(Frame::Eval(env.extend(x, here), body)), s))
            }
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
                Value::Closure(x, body, env) => {
                    let env = callers_environment(&k).unwrap_or(env);
                    Ok((k.push(Frame::Eval(env.extend(x, argument), body)), s))
                }
                Value::Cont(saved_k, saved_s) => Ok((saved_k, saved_s.push(argument))),
                Value::Num(_) => Err(Error::NotAFunction),
            }
        }
    }
}

fn callers_environment(k: &Cont) -> Option<Env> {
    k.iter().find_map(|frame| match frame {
        Frame::Eval(env, _) => Some(env.clone()),
        _ => None,
    })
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
