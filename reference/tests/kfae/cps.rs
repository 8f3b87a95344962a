//! An interpreter in CPS that shares only the syntax tree with the machine. Its
//! continuations are Rust closures, and it has no stack of values.

use std::rc::Rc;

use kit::kfae::{Expr, Form};
use num_bigint::BigInt;

/// The printed value or the error's kind, unless more than `most` steps are needed, and the
/// steps completed. Each visit of an expression and each use of two values counts as a step.
pub fn interpret(program: &Expr, most: u64) -> (Option<String>, u64) {
    let mut answer = eval(program.clone(), Rc::new(|_| None), Rc::new(Answer::Value));
    let mut steps = 0;
    loop {
        let outcome = match answer {
            Answer::Value(Value::Number(n)) => n.to_string(),
            Answer::Value(Value::Function(_)) => "<function>".to_owned(),
            Answer::Value(Value::Continuation(_)) => "<continuation>".to_owned(),
            Answer::Error(kind) => return (Some(kind.to_owned()), steps - 1),
            Answer::Step(_) if steps == most => return (None, steps),
            Answer::Step(next) => {
                (answer, steps) = (next(), steps + 1);
                continue;
            }
        };
        return (Some(outcome), steps);
    }
}

type Continuation = Rc<dyn Fn(Value) -> Answer>;
type Scope = Rc<dyn Fn(&str) -> Option<Value>>;

#[derive(Clone)]
enum Value {
    Number(BigInt),
    Function(Rc<dyn Fn(Value, Continuation) -> Answer>),
    Continuation(Continuation),
}

enum Answer {
    Value(Value),
    Error(&'static str),
    Step(Box<dyn FnOnce() -> Answer>),
}

fn bind(outer: Scope, name: String, value: Value) -> Scope {
    Rc::new(move |wanted| if wanted == name { Some(value.clone()) } else { outer(wanted) })
}

fn eval(expr: Expr, scope: Scope, k: Continuation) -> Answer {
    Answer::Step(Box::new(move || match expr.form() {
        Form::Num(n) => k(Value::Number(n.to_string().parse().unwrap())),
        Form::Id(x) => scope(x.as_str()).map_or(Answer::Error("free identifier"), |v| k(v)),
        Form::Fun(x, body) => k(Value::Function(Rc::new(move |argument, k| {
            eval(body.clone(), bind(scope.clone(), x.to_string(), argument), k)
        }))),
        Form::Vcc(x, body) => {
            eval(body, bind(scope, x.to_string(), Value::Continuation(k.clone())), k)
        }
        Form::Add(a, b) => both(a, b, scope, k, |a, b, k| arithmetic(a, b, k, |a, b| a + b)),
        Form::Mul(a, b) => both(a, b, scope, k, |a, b, k| arithmetic(a, b, k, |a, b| a * b)),
        Form::App(f, a) => both(f, a, scope, k, |callee, argument, k| match callee {
            Value::Function(function) => function(argument, k),
            Value::Continuation(resume) => resume(argument),
            Value::Number(_) => Answer::Error("not a function"),
        }),
    }))
}

type Use = fn(Value, Value, Continuation) -> Answer;

fn both(a: Expr, b: Expr, scope: Scope, k: Continuation, then: Use) -> Answer {
    let scope_of_b = scope.clone();
    let after_a = move |first: Value| {
        let k = k.clone();
        let after_b = move |second| {
            let (first, k) = (first.clone(), k.clone());
            Answer::Step(Box::new(move || then(first, second, k)))
        };
        eval(b.clone(), scope_of_b.clone(), Rc::new(after_b))
    };
    eval(a, scope, Rc::new(after_a))
}

fn arithmetic(a: Value, b: Value, k: Continuation, op: fn(BigInt, BigInt) -> BigInt) -> Answer {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => k(Value::Number(op(a, b))),
        _ => Answer::Error("invalid operation"),
    }
}
