//! Defunctionalised: what is left to do is an enum, and one function resumes it.

use kit::fae_cps::*;

#[derive(Clone, Debug)]
enum Rest {
    RightOperand(char, Expr, Env),
    Operate(char, Value),
    Argument(Expr, Env),
    Body(Name, Expr, Env),
}

fn descend(expr: &Expr, env: &Env, rest: Rest, k: Cont) -> Answer {
    call_interp(expr.clone(), env.clone(), cont(move |v| resume(&rest, v, k).unwrap_or_else(fail)))
}

fn resume(rest: &Rest, v: Value, k: Cont) -> Result<Answer, Error> {
    Ok(match rest.clone() {
        Rest::RightOperand(op, b, env) => descend(&b, &env, Rest::Operate(op, v), k),
        Rest::Operate(op, left) => {
            // The right operand is checked first, which cannot show.
            let Value::Num(n2) = v else { return Err(Error::InvalidOperation) };
            let Value::Num(n1) = left else { return Err(Error::InvalidOperation) };
            k.call(Value::Num(if op == '+' { &n2 + &n1 } else { &n2 * &n1 }))
        }
        Rest::Argument(a, env) => match v {
            Value::Num(_) => return Err(Error::NotAFunction),
            Value::Closure(x, body, saved) => descend(&a, &env, Rest::Body(x, body, saved), k),
        },
        // Binding the name twice gives the same map.
        Rest::Body(x, body, saved) => {
            let blank = saved.extend(x.clone(), Value::Num(Int::from(0)));
            call_interp(body, blank.extend(x, v), k)
        }
    })
}

pub fn interp_cps(expr: Expr, env: Env, k: Cont) -> Answer {
    if let Form::Id(x) = expr.form() {
        if env.lookup(&x).is_none() {
            return fail(Error::FreeIdentifier(Name::from(x.to_string().as_str())));
        }
        return k.call(env.lookup(&x).unwrap());
    }
    match &expr.form() {
        Form::Num(n) => k.call(Value::Num(n.to_string().parse().unwrap())),
        Form::Fun(x, body) => k.call(Value::Closure(x.as_str().into(), body.clone(), env.clone())),
        Form::Add(a, b) => descend(a, &env, Rest::RightOperand('+', b.clone(), env.clone()), k),
        Form::Mul(a, b) => descend(a, &env, Rest::RightOperand('*', b.clone(), env.clone()), k),
        Form::App(f, a) => descend(f, &env, Rest::Argument(a.clone(), env.clone()), k),
        Form::Id(_) => unreachable!(),
    }
}
