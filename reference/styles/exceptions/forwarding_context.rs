//! Both continuations in one struct, and a forwarder in place of each that is passed on.

use kit::exceptions::*;

#[derive(Clone, Copy)]
struct Context {
    h: Cont,
    k: Cont,
}

fn forward(to: Cont) -> Cont {
    cont(move |v| to.call(v))
}

impl Context {
    fn then(self, e: Expr, rest: impl FnOnce(Value) -> Answer + 'static) -> Answer {
        call_eval(e, forward(self.h), cont(rest))
    }

    fn last(self, e: Expr) -> Answer {
        self.then(e, move |v| self.k.call(v))
    }

    fn operator(self, a: Expr, b: Expr, op: fn(Value, Value) -> Option<Value>) -> Answer {
        self.then(a, move |left| {
            self.then(b, move |right| match op(left, right) {
                Some(v) => forward(self.k).call(v),
                None => fail(Error::InvalidOperation),
            })
        })
    }
}

fn number(value: Value) -> Option<Int> {
    if let Value::Num(n) = value { Some(n) } else { None }
}

fn equal(left: Value, right: Value) -> Option<Value> {
    Some(Value::Bool(match (left, right) {
        (Value::Num(m), Value::Num(n)) => m == n,
        (Value::Bool(p), Value::Bool(q)) => p == q,
        (Value::Num(_), Value::Bool(_)) | (Value::Bool(_), Value::Num(_)) => false,
        _ => return None,
    }))
}

fn instantiate(callee: Value, argument: &Value) -> Option<Expr> {
    match callee.clone() {
        Value::Fun(x, body) => Some(body.subst(&x, argument)),
        Value::Rec(f, x, body) if f == x => Some(body.subst(&x, argument)),
        Value::Rec(f, x, body) => Some(body.subst(&f, &callee).subst(&x, argument)),
        Value::Num(_) | Value::Bool(_) => None,
    }
}

pub fn eval(e: Expr, h: Cont, k: Cont) -> Answer {
    let here = Context { h, k };
    let value = match e.form() {
        Form::Num(n) => Value::Num(n),
        Form::Bool(truth) => Value::Bool(truth),
        Form::Fun(x, body) => Value::Fun(x, body),
        Form::Rec(f, x, body) => Value::Rec(f, x, body),
        Form::Id(x) => return fail(Error::FreeIdentifier(x)),
        Form::Add(a, b) => {
            return here.operator(a, b, |m, n| Some(Value::Num(number(m)? + number(n)?)));
        }
        Form::Mul(a, b) => {
            return here.operator(a, b, |m, n| Some(Value::Num(number(m)? * number(n)?)));
        }
        Form::Eq(a, b) => return here.operator(a, b, equal),
        Form::If(c, a, b) => {
            return here.then(c, move |test| match test {
                Value::Bool(truth) => here.last(if truth { a } else { b }),
                _ => fail(Error::InvalidOperation),
            });
        }
        Form::Val(x, a, body) => return here.then(a, move |v| here.last(body.subst(&x, &v))),
        Form::App(f, a) => {
            return here.then(f, move |callee| {
                here.then(a, move |v| match instantiate(callee, &v) {
                    Some(body) => here.last(body),
                    None => fail(Error::NotAFunction),
                })
            });
        }
        Form::Raise(a) => return here.then(a, move |v| h.call(v)),
        Form::Try(a, x, b) => {
            return Context { h: cont(move |v| here.last(b.subst(&x, &v))), k }.last(a);
        }
    };
    k.call(value)
}
