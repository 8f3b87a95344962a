//! An interpreter with boxes, which has its own `malloc` and checks operands after evaluating both.

use kit::bfae::*;

pub fn interp(e: Expr, env: Env, mem: Mem) -> Result<(Value, Mem), Error> {
    match e.form() {
        Form::Num(n) => Ok((Value::NumV(n), mem)),
        Form::Add(left, right) => arithmetic(left, right, env, mem, |a, b| a + b),
        Form::Mul(left, right) => arithmetic(left, right, env, mem, |a, b| a * b),
        Form::Id(x) => Ok((env.lookup(&x).ok_or(Error::Free(x))?, mem)),
        Form::Fun(x, body) => Ok((Value::CloV(x, body, env), mem)),
        Form::App(fun, arg) => {
            let (callee, mem) = interp(fun, env.clone(), mem)?;
            let Value::CloV(x, body, saved) = callee else { return Err(Error::NotAFunction) };
            let (v, mem) = interp(arg, env, mem)?;
            interp(body, saved.extend(x, v), mem)
        }
        Form::NewBox(content) => {
            let (v, mem) = interp(content, env, mem)?;
            let addr = malloc(&mem);
            Ok((Value::BoxV(addr), mem.extend(addr, v)))
        }
        Form::GetBox(target) => {
            let (addr, mem) = address(target, env, mem)?;
            Ok((mem.lookup(&addr).ok_or(Error::NotABox)?, mem))
        }
        Form::SetBox(target, content) => {
            let (addr, mem) = address(target, env.clone(), mem)?;
            let (v, mem) = interp(content, env, mem)?;
            Ok((v.clone(), mem.extend(addr, v)))
        }
        Form::Seq(first, second) => {
            let (_, mem) = interp(first, env.clone(), mem)?;
            interp(second, env, mem)
        }
    }
}

fn arithmetic(
    left: Expr,
    right: Expr,
    env: Env,
    mem: Mem,
    operator: fn(Int, Int) -> Int,
) -> Result<(Value, Mem), Error> {
    let (a, mem) = interp(left, env.clone(), mem)?;
    let (b, mem) = interp(right, env, mem)?;
    match (a, b) {
        (Value::NumV(a), Value::NumV(b)) => Ok((Value::NumV(operator(a, b)), mem)),
        _ => Err(Error::Invalid),
    }
}

fn address(e: Expr, env: Env, mem: Mem) -> Result<(Addr, Mem), Error> {
    match interp(e, env, mem)? {
        (Value::BoxV(addr), mem) => Ok((addr, mem)),
        _ => Err(Error::NotABox),
    }
}

fn malloc(mem: &Mem) -> Addr {
    let highest = mem.iter().map(|(addr, _)| addr.0).max();
    Addr(highest.unwrap_or(100) + 8)
}
