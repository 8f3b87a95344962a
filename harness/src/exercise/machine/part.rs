//! The parts of the kit's states, under the names that the rules file gives them.

use kit::digest::Digest;
use kit::kfae::{Cont, Env, Expr, Form, Frame, Int, Name, Stack, Value};
use rules::ConstructorId;

use super::rules_file::definition;

#[derive(Clone)]
pub enum Part {
    Int(Int),
    Name(Name),
    Expr(Expr),
    Value(Value),
    Frame(Frame),
    Env(Env),
    Cont(Cont),
    Stack(Stack),
}

impl Part {
    pub fn digest(&self) -> Digest {
        match self {
            Part::Int(n) => const { Digest::of("Int") }.then(n),
            Part::Name(x) => const { Digest::of("Name") }.then(x),
            Part::Expr(expr) => const { Digest::of("Expr") }.then(expr),
            Part::Value(value) => const { Digest::of("Value") }.then(value),
            Part::Frame(frame) => const { Digest::of("Frame") }.then(frame),
            Part::Env(env) => const { Digest::of("Env") }.then(env),
            Part::Cont(k) => const { Digest::of("Cont") }.then(k),
            Part::Stack(s) => const { Digest::of("Stack") }.then(s),
        }
    }

    /// Its constructor and fields. An environment has no constructor, and gives each name and then
    /// its value.
    pub fn open(&self) -> (Option<ConstructorId>, Vec<Part>) {
        use Part::{Expr as E, Name as X};
        let (sort, name, fields) = match self.clone() {
            Part::Int(_) | Part::Name(_) => return (None, Vec::new()),
            Part::Env(env) => {
                let pairs = env.iter().flat_map(|(x, v)| [X(x.clone()), Part::Value(v.clone())]);
                return (None, pairs.collect());
            }
            Part::Expr(expr) => match expr.form() {
                Form::Num(n) => ("Expr", "Num", vec![Part::Int(n)]),
                Form::Add(a, b) => ("Expr", "Add", vec![E(a), E(b)]),
                Form::Mul(a, b) => ("Expr", "Mul", vec![E(a), E(b)]),
                Form::Id(x) => ("Expr", "Id", vec![X(x)]),
                Form::Fun(x, body) => ("Expr", "Fun", vec![X(x), E(body)]),
                Form::App(f, a) => ("Expr", "App", vec![E(f), E(a)]),
                Form::Vcc(x, body) => ("Expr", "Vcc", vec![X(x), E(body)]),
            },
            Part::Value(Value::Num(n)) => ("Value", "Num", vec![Part::Int(n)]),
            Part::Value(Value::Closure(x, body, env)) => {
                ("Value", "Closure", vec![X(x), E(body), Part::Env(env)])
            }
            Part::Value(Value::Cont(k, s)) => {
                ("Value", "Cont", vec![Part::Cont(k), Part::Stack(s)])
            }
            Part::Frame(Frame::Eval(env, e)) => ("Frame", "Eval", vec![Part::Env(env), E(e)]),
            Part::Frame(Frame::Add) => ("Frame", "Add", vec![]),
            Part::Frame(Frame::Mul) => ("Frame", "Mul", vec![]),
            Part::Frame(Frame::App) => ("Frame", "App", vec![]),
            Part::Cont(k) if k.is_empty() => ("Cont", "Nil", vec![]),
            Part::Stack(s) if s.is_empty() => ("Stack", "Nil", vec![]),
            Part::Cont(k) => {
                let (frame, k) = k.pop();
                ("Cont", "Cons", vec![Part::Frame(frame), Part::Cont(k)])
            }
            Part::Stack(s) => {
                let (value, s) = s.pop();
                ("Stack", "Cons", vec![Part::Value(value), Part::Stack(s)])
            }
        };
        let id = definition().syntax.constructor_ids().find(|&id| names(id) == (sort, name));
        (Some(id.expect("the file has it")), fields)
    }

    /// The reverse of [`Part::open`], unless the fields do not fit.
    pub fn build(id: ConstructorId, fields: &[&Part]) -> Option<Part> {
        use Part::{Cont as K, Env as M, Expr as E, Name as X, Stack as S, Value as V};
        let expr = |form: Form| E(form.into());
        Some(match (names(id), fields) {
            (("Cont", "Cons"), [Part::Frame(frame), K(k)]) => K(k.clone().push(frame.clone())),
            (("Stack", "Cons"), [V(value), S(s)]) => S(s.clone().push(value.clone())),
            (("Cont", "Nil"), []) => K(Cont::empty()),
            (("Stack", "Nil"), []) => S(Stack::empty()),
            (("Frame", "Eval"), [M(env), E(e)]) => Part::Frame(Frame::Eval(env.clone(), e.clone())),
            (("Frame", "Add"), []) => Part::Frame(Frame::Add),
            (("Frame", "Mul"), []) => Part::Frame(Frame::Mul),
            (("Frame", "App"), []) => Part::Frame(Frame::App),
            (("Value", "Num"), [Part::Int(n)]) => V(Value::Num(n.clone())),
            (("Value", "Closure"), [X(x), E(body), M(env)]) => {
                V(Value::Closure(x.clone(), body.clone(), env.clone()))
            }
            (("Value", "Cont"), [K(k), S(s)]) => V(Value::Cont(k.clone(), s.clone())),
            (("Expr", "Num"), [Part::Int(n)]) => expr(Form::Num(n.clone())),
            (("Expr", "Add"), [E(a), E(b)]) => expr(Form::Add(a.clone(), b.clone())),
            (("Expr", "Mul"), [E(a), E(b)]) => expr(Form::Mul(a.clone(), b.clone())),
            (("Expr", "Id"), [X(x)]) => expr(Form::Id(x.clone())),
            (("Expr", "Fun"), [X(x), E(body)]) => expr(Form::Fun(x.clone(), body.clone())),
            (("Expr", "App"), [E(f), E(a)]) => expr(Form::App(f.clone(), a.clone())),
            (("Expr", "Vcc"), [X(x), E(body)]) => expr(Form::Vcc(x.clone(), body.clone())),
            _ => return None,
        })
    }
}

/// Of its sort, and its own.
fn names(id: ConstructorId) -> (&'static str, &'static str) {
    let syntax = &definition().syntax;
    (&syntax[syntax[id].sort].name, &syntax[id].name)
}
