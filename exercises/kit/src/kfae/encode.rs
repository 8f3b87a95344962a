//! States as bytes, with their sharing kept.

use super::env::{FAN_OUT, Shape};
use super::list::List;
use super::machine::State;
use super::{Cont, Env, Expr, Form, Frame, Stack, Value};
use crate::limit::MAX_DEPTH;
use crate::wire::{Node, Reader, Writer, read_graph, write_graph};
use crate::{Int, Name};

impl State {
    pub fn encode(&self) -> Vec<u8> {
        let mut out = Writer::default();
        write_graph(&[Ref::Cont(&self.k.0), Ref::Stack(&self.s.0)], &mut out);
        out.0
    }

    pub fn decode(bytes: &[u8]) -> Option<State> {
        let mut input = Reader(bytes);
        match <[Part; 2]>::try_from(read_graph(&mut input, build)?) {
            Ok([Part::Cont(k), Part::Stack(s)]) if input.0.is_empty() => Some(State { k, s }),
            _ => None,
        }
    }
}

mod tag {
    pub const NAME: u8 = 0;
    pub const INT: u8 = 1;
    pub const NUM: u8 = 2;
    pub const ADD: u8 = 3;
    pub const MUL: u8 = 4;
    pub const ID: u8 = 5;
    pub const FUN: u8 = 6;
    pub const APP: u8 = 7;
    pub const VCC: u8 = 8;
    pub const NUM_VALUE: u8 = 9;
    pub const CLOSURE: u8 = 10;
    pub const SAVED_STATE: u8 = 11;
    pub const EMPTY_ENV: u8 = 12;
    pub const BINDING: u8 = 13;
    pub const BRANCH: u8 = 14;
    pub const EMPTY_CONT: u8 = 15;
    pub const PUSH_EVAL: u8 = 16;
    pub const PUSH_ADD: u8 = 17;
    pub const PUSH_MUL: u8 = 18;
    pub const PUSH_APP: u8 = 19;
    pub const EMPTY_STACK: u8 = 20;
    pub const PUSH_VALUE: u8 = 21;
    /// A number too small to be shared, with its digits. Half of a long program is these.
    pub const SMALL_NUM: u8 = 22;
}

#[derive(Clone, Copy)]
enum Ref<'a> {
    Name(&'a Name),
    Int(&'a Int),
    Expr(&'a Expr),
    Value(&'a Value),
    Env(&'a Env),
    Cont(&'a List<Frame>),
    Stack(&'a List<Value>),
}

impl<'a> Ref<'a> {
    /// The node's tag, after offering its children to `child`.
    fn open(self, mut child: impl FnMut(Ref<'a>)) -> u8 {
        let mut node = |tag: u8, children: &[Ref<'a>]| {
            children.iter().for_each(|&each| child(each));
            tag
        };
        match self {
            Ref::Name(_) => tag::NAME,
            Ref::Int(_) => tag::INT,
            Ref::Expr(expr) => match expr.form_ref() {
                Form::Num(n) if n.to_i64().is_some() => tag::SMALL_NUM,
                Form::Num(n) => node(tag::NUM, &[Ref::Int(n)]),
                Form::Add(a, b) => node(tag::ADD, &[Ref::Expr(a), Ref::Expr(b)]),
                Form::Mul(a, b) => node(tag::MUL, &[Ref::Expr(a), Ref::Expr(b)]),
                Form::Id(x) => node(tag::ID, &[Ref::Name(x)]),
                Form::Fun(x, body) => node(tag::FUN, &[Ref::Name(x), Ref::Expr(body)]),
                Form::App(f, a) => node(tag::APP, &[Ref::Expr(f), Ref::Expr(a)]),
                Form::Vcc(x, body) => node(tag::VCC, &[Ref::Name(x), Ref::Expr(body)]),
            },
            Ref::Value(Value::Num(n)) => node(tag::NUM_VALUE, &[Ref::Int(n)]),
            Ref::Value(Value::Closure(x, body, env)) => {
                node(tag::CLOSURE, &[Ref::Name(x), Ref::Expr(body), Ref::Env(env)])
            }
            Ref::Value(Value::Cont(k, s)) => {
                node(tag::SAVED_STATE, &[Ref::Cont(&k.0), Ref::Stack(&s.0)])
            }
            Ref::Env(env) => match env.0.get().map(|node| &node.shape) {
                None => tag::EMPTY_ENV,
                Some(Shape::Binding(x, v)) => node(tag::BINDING, &[Ref::Name(x), Ref::Value(v)]),
                Some(Shape::Branch(envs)) => node(tag::BRANCH, &envs.each_ref().map(Ref::Env)),
            },
            Ref::Cont(k) => {
                let Some(link) = k.0.get() else { return tag::EMPTY_CONT };
                let rest = Ref::Cont(&link.rest);
                match &link.first {
                    Frame::Eval(env, e) => {
                        node(tag::PUSH_EVAL, &[rest, Ref::Env(env), Ref::Expr(e)])
                    }
                    Frame::Add => node(tag::PUSH_ADD, &[rest]),
                    Frame::Mul => node(tag::PUSH_MUL, &[rest]),
                    Frame::App => node(tag::PUSH_APP, &[rest]),
                }
            }
            Ref::Stack(s) => s.0.get().map_or(tag::EMPTY_STACK, |link| {
                node(tag::PUSH_VALUE, &[Ref::Stack(&link.rest), Ref::Value(&link.first)])
            }),
        }
    }
}

impl Node for Ref<'_> {
    fn address_if_shared(self) -> Option<usize> {
        match self {
            Ref::Name(name) => name.address_if_shared(),
            Ref::Int(n) => n.address_if_shared(),
            Ref::Expr(expr) => expr.0.address_if_shared(),
            Ref::Value(_) => None,
            Ref::Env(env) => env.0.address_if_shared(),
            Ref::Cont(k) => k.0.address_if_shared(),
            Ref::Stack(s) => s.0.address_if_shared(),
        }
    }

    fn children(self, child: impl FnMut(Self)) {
        self.open(child);
    }

    fn write(self, out: &mut Writer) {
        let tag = self.open(|_| {});
        out.byte(tag);
        match self {
            Ref::Expr(expr) if tag == tag::SMALL_NUM => {
                if let Form::Num(n) = expr.form_ref() {
                    n.write(out);
                }
            }
            Ref::Name(name) => out.text(name.as_str()),
            Ref::Int(n) => n.write(out),
            _ => {}
        }
    }
}

#[derive(Clone)]
enum Part {
    Name(Name),
    Int(Int),
    Expr(Expr),
    Value(Value),
    Env(Env),
    Cont(Cont),
    Stack(Stack),
}

fn build(tag: u8, input: &mut Reader, parts: &mut Vec<Part>) -> Option<Part> {
    macro_rules! pop {
        ($Sort:ident) => {
            match parts.pop()? {
                Part::$Sort(part) => part,
                _ => return None,
            }
        };
    }
    // Children come off the stack last first.
    macro_rules! expr {
        ($Form:ident($First:ident, Expr)) => {{
            let last = pop!(Expr);
            Part::Expr(Form::$Form(pop!($First), last).into())
        }};
    }
    macro_rules! push {
        ($List:ident, $top:expr) => {{
            let (top, rest) = ($top, pop!($List));
            (rest.len() < MAX_DEPTH).then(|| Part::$List(rest.push(top)))?
        }};
    }
    Some(match tag {
        tag::NAME => Part::Name(input.text()?.into()),
        tag::INT => Part::Int(Int::read(input)?),
        tag::NUM => Part::Expr(Form::Num(pop!(Int)).into()),
        tag::SMALL_NUM => Part::Expr(Form::Num(Int::read(input)?).into()),
        tag::ADD => expr!(Add(Expr, Expr)),
        tag::MUL => expr!(Mul(Expr, Expr)),
        tag::ID => Part::Expr(Form::Id(pop!(Name)).into()),
        tag::FUN => expr!(Fun(Name, Expr)),
        tag::APP => expr!(App(Expr, Expr)),
        tag::VCC => expr!(Vcc(Name, Expr)),
        tag::NUM_VALUE => Part::Value(Value::Num(pop!(Int))),
        tag::CLOSURE => {
            let (env, body) = (pop!(Env), pop!(Expr));
            Part::Value(Value::Closure(pop!(Name), body, env))
        }
        tag::SAVED_STATE => {
            let s = pop!(Stack);
            Part::Value(Value::Cont(pop!(Cont), s))
        }
        tag::EMPTY_ENV => Part::Env(Env::empty()),
        tag::BINDING => {
            let v = pop!(Value);
            Part::Env(Env::from_shape(Shape::Binding(pop!(Name), v)))
        }
        tag::BRANCH => {
            let mut children: [Env; FAN_OUT] = std::array::from_fn(|_| Env::empty());
            for child in children.iter_mut().rev() {
                *child = pop!(Env);
            }
            Part::Env(Env::checked_branch(children)?)
        }
        tag::EMPTY_CONT => Part::Cont(Cont::empty()),
        tag::PUSH_EVAL => {
            let expr = pop!(Expr);
            push!(Cont, Frame::Eval(pop!(Env), expr))
        }
        tag::PUSH_ADD => push!(Cont, Frame::Add),
        tag::PUSH_MUL => push!(Cont, Frame::Mul),
        tag::PUSH_APP => push!(Cont, Frame::App),
        tag::EMPTY_STACK => Part::Stack(Stack::empty()),
        tag::PUSH_VALUE => push!(Stack, pop!(Value)),
        _ => return None,
    })
}
