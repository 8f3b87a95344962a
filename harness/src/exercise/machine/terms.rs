//! The kit's states as terms of the rules file. A state may be huge and a rule looks only at its
//! top, so each part is a handle until it is opened. Equal parts have equal handles.

use std::cell::RefCell;
use std::collections::HashMap;

use kit::digest::Digest;
use kit::kfae::grader::{Notation, State};
use kit::kfae::{Cont, Env, Expr, Form, Frame, Int, Name, Stack, Value};
use rules::{BigInt, Syntax, Term};

#[derive(Clone)]
enum Part {
    Int(Int),
    Name(Name),
    Expr(Expr),
    Value(Value),
    Frame(Frame),
    Env(Env),
    Cont(Cont),
    Stack(Stack),
}

pub struct Terms<'a> {
    syntax: &'a Syntax,
    parts: RefCell<HashMap<Term, Part>>,
}

impl Terms<'_> {
    pub fn new(syntax: &Syntax) -> Terms<'_> {
        Terms { syntax, parts: RefCell::default() }
    }

    pub fn state(&self, State { k, s }: &State) -> [Term; 2] {
        [Part::Cont(k.clone()), Part::Stack(s.clone())].map(|part| self.handle(part))
    }

    /// A number or a name is its own handle. KFAE has no addresses, so they serve for the rest.
    fn handle(&self, part: Part) -> Term {
        let handle = match &part {
            Part::Int(n) => Term::int(n.to_string().parse::<BigInt>().expect("these are digits")),
            Part::Name(x) => Term::name(x.as_str()),
            Part::Expr(expr) => Term::address(Digest::of("Expr").then(expr).0),
            Part::Value(value) => Term::address(Digest::of("Value").then(value).0),
            Part::Frame(frame) => Term::address(Digest::of("Frame").then(frame).0),
            Part::Env(env) => Term::address(Digest::of("Env").then(env).0),
            Part::Cont(k) => Term::address(Digest::of("Cont").then(k).0),
            Part::Stack(s) => Term::address(Digest::of("Stack").then(s).0),
        };
        self.parts.borrow_mut().insert(handle.clone(), part);
        handle
    }

    /// The part's term, with handles below `depth` constructors and for the values of a map.
    pub fn open(&self, handle: &Term, depth: usize) -> Term {
        use Part::{Expr as E, Name as X};
        let node = |sort: &str, name: &str, parts: Vec<Part>| {
            let mut all = self
                .syntax
                .sort_named(sort)
                .into_iter()
                .flat_map(|it| self.syntax.constructors_of(it));
            let id = all.find(|&id| self.syntax[id].name == name).expect("the file has it");
            Term::new(id, parts.into_iter().map(|part| self.open(&self.handle(part), depth - 1)))
        };
        let part = self.parts.borrow()[handle].clone();
        match part {
            _ if depth == 0 => handle.clone(),
            Part::Int(_) | Part::Name(_) => handle.clone(),
            Part::Expr(expr) => match expr.form() {
                Form::Num(n) => node("Expr", "Num", vec![Part::Int(n)]),
                Form::Add(a, b) => node("Expr", "Add", vec![E(a), E(b)]),
                Form::Mul(a, b) => node("Expr", "Mul", vec![E(a), E(b)]),
                Form::Id(x) => node("Expr", "Id", vec![X(x)]),
                Form::Fun(x, body) => node("Expr", "Fun", vec![X(x), E(body)]),
                Form::App(f, a) => node("Expr", "App", vec![E(f), E(a)]),
                Form::Vcc(x, body) => node("Expr", "Vcc", vec![X(x), E(body)]),
            },
            Part::Value(Value::Num(n)) => node("Value", "Num", vec![Part::Int(n)]),
            Part::Value(Value::Closure(x, body, env)) => {
                node("Value", "Closure", vec![X(x), E(body), Part::Env(env)])
            }
            Part::Value(Value::Cont(k, s)) => {
                node("Value", "Cont", vec![Part::Cont(k), Part::Stack(s)])
            }
            Part::Frame(Frame::Eval(env, e)) => node("Frame", "Eval", vec![Part::Env(env), E(e)]),
            Part::Frame(Frame::Add) => node("Frame", "Add", vec![]),
            Part::Frame(Frame::Mul) => node("Frame", "Mul", vec![]),
            Part::Frame(Frame::App) => node("Frame", "App", vec![]),
            Part::Env(env) => Term::map(env.iter().map(|(x, value)| {
                (self.handle(X(x.clone())), self.handle(Part::Value(value.clone())))
            })),
            Part::Cont(k) if k.is_empty() => node("Cont", "Nil", vec![]),
            Part::Stack(s) if s.is_empty() => node("Stack", "Nil", vec![]),
            Part::Cont(k) => {
                let (frame, k) = k.pop();
                node("Cont", "Cons", vec![Part::Frame(frame), Part::Cont(k)])
            }
            Part::Stack(s) => {
                let (value, s) = s.pop();
                node("Stack", "Cons", vec![Part::Value(value), Part::Stack(s)])
            }
        }
    }

    /// Whether `term`, which may hold handles, is the part that `handle` stands for.
    pub fn is(&self, term: &Term, handle: &Term) -> bool {
        if term.as_address().is_some() || handle.as_address().is_none() {
            return term == handle;
        }
        let opened = self.open(handle, 1);
        let (map, bindings) = (term.as_map(), opened.as_map());
        (term.constructor(), map.len()) == (opened.constructor(), bindings.len())
            && term.fields().iter().zip(opened.fields()).all(|(term, part)| self.is(term, part))
            && map.iter().all(|(x, term)| bindings.get(x).is_some_and(|part| self.is(term, part)))
    }

    pub fn print(&self, handle: &Term, notation: &mut Notation) -> String {
        match &self.parts.borrow()[handle] {
            Part::Int(n) => n.abridged(),
            Part::Name(x) => notation.expr(&Form::Id(x.clone()).into()),
            Part::Expr(expr) => notation.expr(expr),
            Part::Value(value) => notation.value(value),
            Part::Frame(frame) => notation.frame(frame),
            Part::Env(env) => notation.env(env),
            Part::Cont(k) => notation.cont(k),
            Part::Stack(s) => notation.stack(s),
        }
    }
}
