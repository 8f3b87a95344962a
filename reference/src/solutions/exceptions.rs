//! An interpreter with two continuations: `k` for a value, `h` for an exception.

use kit::exceptions::*;

pub fn eval(e: Expr, h: Cont, k: Cont) -> Answer {
    match e.form() {
        Form::Num(n) => k.call(Value::Num(n)),
        Form::Bool(truth) => k.call(Value::Bool(truth)),
        Form::Add(a, b) => {
            call_eval(a, h, cont(move |v1| call_eval(b, h, cont(move |v2| add(v1, v2, k)))))
        }
        Form::Mul(a, b) => {
            call_eval(a, h, cont(move |v1| call_eval(b, h, cont(move |v2| multiply(v1, v2, k)))))
        }
        Form::Eq(a, b) => {
            call_eval(a, h, cont(move |v1| call_eval(b, h, cont(move |v2| compare(v1, v2, k)))))
        }
        Form::If(c, a, b) => call_eval(c, h, cont(move |v| choose(v, a, b, h, k))),
        // Substitution has replaced every name that is bound.
        Form::Id(x) => fail(Error::FreeIdentifier(x)),
        Form::Val(x, a, body) => {
            call_eval(a, h, cont(move |v| call_eval(body.subst(&x, &v), h, k)))
        }
        Form::Fun(x, body) => k.call(Value::Fun(x, body)),
        Form::Rec(f, x, body) => k.call(Value::Rec(f, x, body)),
        Form::App(f, a) => {
            call_eval(f, h, cont(move |vf| call_eval(a, h, cont(move |va| apply(vf, va, h, k)))))
        }
        Form::Raise(a) => call_eval(a, h, h),
        Form::Try(a, x, b) => call_eval(a, cont(move |v| call_eval(b.subst(&x, &v), h, k)), k),
    }
}

fn add(v1: Value, v2: Value, k: Cont) -> Answer {
    match (v1, v2) {
        (Value::Num(n1), Value::Num(n2)) => k.call(Value::Num(n1 + n2)),
        _ => fail(Error::InvalidOperation),
    }
}

fn multiply(v1: Value, v2: Value, k: Cont) -> Answer {
    match (v1, v2) {
        (Value::Num(n1), Value::Num(n2)) => k.call(Value::Num(n1 * n2)),
        _ => fail(Error::InvalidOperation),
    }
}

fn compare(v1: Value, v2: Value, k: Cont) -> Answer {
    match (&v1, &v2) {
        (Value::Num(_) | Value::Bool(_), Value::Num(_) | Value::Bool(_)) => {
            k.call(Value::Bool(v1 == v2))
        }
        _ => fail(Error::InvalidOperation),
    }
}

fn choose(test: Value, a: Expr, b: Expr, h: Cont, k: Cont) -> Answer {
    match test {
        Value::Bool(true) => call_eval(a, h, k),
        Value::Bool(false) => call_eval(b, h, k),
        _ => fail(Error::InvalidOperation),
    }
}

fn apply(callee: Value, v: Value, h: Cont, k: Cont) -> Answer {
    match &callee {
        Value::Fun(x, body) => call_eval(body.subst(x, &v), h, k),
        Value::Rec(f, x, body) => call_eval(body.subst(x, &v).subst(f, &callee), h, k),
        _ => fail(Error::NotAFunction),
    }
}
