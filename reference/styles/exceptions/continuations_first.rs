//! Evaluates lists of parts with one helper, and makes continuations that it may not use.

use kit::exceptions::*;

type Finish = Box<dyn FnOnce(Vec<Value>) -> Answer>;

/// `parts` are taken from the end.
fn eval_all(mut parts: Vec<Expr>, mut values: Vec<Value>, h: Cont, finish: Finish) -> Answer {
    let Some(part) = parts.pop() else { return finish(values) };
    let rest = cont(move |v| {
        values.push(v);
        eval_all(parts, values, h, finish)
    });
    call_eval(part, h, rest)
}

fn is_function(v: &Value) -> bool {
    matches!(v, Value::Fun(..) | Value::Rec(..))
}

fn combine(form: Form, values: &[Value], h: Cont, k: Cont) -> Answer {
    use Value::*;
    match (form, values) {
        (Form::Add(..), [Num(m), Num(n)]) => k.call(Num(m + n)),
        (Form::Mul(..), [Num(m), Num(n)]) => k.call(Num(m * n)),
        (Form::Eq(..), [v, w]) if !values.iter().any(is_function) => k.call(Bool(v == w)),
        (Form::App(..), [Fun(x, body), v]) => call_eval(body.subst(x, v), h, k),
        (Form::App(..), [Rec(f, x, body), v]) => {
            let itself = Rec(f.clone(), x.clone(), body.clone());
            call_eval(body.subst(x, v).subst(f, &itself), h, k)
        }
        (Form::App(..), _) => fail(Error::NotAFunction),
        _ => fail(Error::InvalidOperation),
    }
}

fn binder(x: Name, body: Expr, h: Cont, k: Cont) -> Cont {
    cont(move |v| call_eval(body.subst(&x, &v), h, k))
}

pub fn eval(e: Expr, h: Cont, k: Cont) -> Answer {
    let rethrow = cont(move |v| h.call(v));
    match e.form() {
        Form::Num(n) => k.call(Value::Num(n)),
        Form::Bool(true) => k.call(Value::Bool(true)),
        Form::Bool(false) => k.call(Value::Bool(false)),
        Form::Fun(x, body) => k.call(Value::Fun(x, body)),
        Form::Rec(f, x, body) => k.call(Value::Rec(f, x, body)),
        Form::Id(x) => fail(Error::FreeIdentifier(x)),
        Form::Add(a, b) | Form::Mul(a, b) | Form::Eq(a, b) | Form::App(a, b) => {
            let finish = move |values: Vec<Value>| combine(e.form(), &values, rethrow, k);
            eval_all(vec![b, a], Vec::new(), rethrow, Box::new(finish))
        }
        Form::If(c, a, b) => {
            let [yes, no] = [a, b].map(|branch| cont(move |_| call_eval(branch, h, k)));
            let choose = cont(move |v| match v {
                Value::Bool(truth) => if truth { yes } else { no }.call(v),
                _ => fail(Error::InvalidOperation),
            });
            call_eval(c, h, choose)
        }
        Form::Val(x, a, body) => call_eval(a, h, binder(x, body, rethrow, k)),
        // One continuation in both places.
        Form::Raise(a) => call_eval(a, rethrow, rethrow),
        Form::Try(a, x, b) => {
            let done = cont(move |v| k.call(v));
            call_eval(a, binder(x, b, rethrow, done), done)
        }
    }
}
