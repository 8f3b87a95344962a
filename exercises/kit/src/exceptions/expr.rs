//! The fragment of Flow that this exercise takes, with no other case to match.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use super::free::Free;
use crate::digest::equal_by_digest;
use crate::flow::grader::parse_fragment;
use crate::flow::{self, Op};
use crate::shared::Shared;
use crate::{Int, Name, ParseError};

/// An expression. Match on its [`form`](Expr::form) to take it apart.
#[derive(Clone)]
pub struct Expr(Shared<Node>);

/// A node of Flow's syntax, with what makes substitution quick.
struct Node {
    flow: flow::Expr,
    free: Free,
    /// Its children, and then empty pointers.
    parts: [Expr; 3],
}

/// The outermost construct of an expression, with its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// `42`
    Num(Int),
    /// `true` or `false`
    Bool(bool),
    /// `x`
    Id(Name),
    /// `a + b`
    Add(Expr, Expr),
    /// `a * b`
    Mul(Expr, Expr),
    /// `a == b`
    Eq(Expr, Expr),
    /// `if (c) a else b`
    If(Expr, Expr, Expr),
    /// `val x = a; body`
    Val(Name, Expr, Expr),
    /// `x => body`
    Fun(Name, Expr),
    /// `rec f(x) => body`
    Rec(Name, Name, Expr),
    /// `f(a)`
    App(Expr, Expr),
    /// `raise(a)`
    Raise(Expr),
    /// `try a catch (x) b`
    Try(Expr, Name, Expr),
}

impl Expr {
    /// The outermost construct, with its parts.
    pub fn form(&self) -> Form {
        let part = |index: usize| self.0.node().parts[index].clone();
        match self.flow().form_ref() {
            flow::Form::Num(n) => Form::Num(n.clone()),
            flow::Form::Bool(truth) => Form::Bool(*truth),
            flow::Form::Id(x) => Form::Id(x.clone()),
            flow::Form::Prim(Op::Add, ..) => Form::Add(part(0), part(1)),
            flow::Form::Prim(Op::Mul, ..) => Form::Mul(part(0), part(1)),
            flow::Form::Prim(Op::Eq, ..) => Form::Eq(part(0), part(1)),
            flow::Form::If(..) => Form::If(part(0), part(1), part(2)),
            flow::Form::Val(x, ..) => Form::Val(x.clone(), part(0), part(1)),
            flow::Form::Fun(xs, _) => Form::Fun(xs[0].clone(), part(0)),
            flow::Form::Rec(f, xs, _) => Form::Rec(f.clone(), xs[0].clone(), part(0)),
            flow::Form::App(..) => Form::App(part(0), part(1)),
            flow::Form::Raise(_) => Form::Raise(part(0)),
            flow::Form::Try(_, x, _) => Form::Try(part(0), x.clone(), part(1)),
            _ => unreachable!("`from_flow` refuses every other form"),
        }
    }

    /// The same expression in Flow.
    #[doc(hidden)]
    #[inline]
    pub fn flow(&self) -> &flow::Expr {
        &self.0.node().flow
    }

    /// `None` if `root` is outside the fragment. A shared part is converted once.
    #[doc(hidden)]
    pub fn from_flow(root: &flow::Expr) -> Option<Expr> {
        enum Visit<'a> {
            Enter(&'a flow::Expr),
            /// With its address if it is shared, which it always is once it has been converted.
            Leave(&'a flow::Expr, Option<usize>),
        }
        let (mut done, mut converted) = (Vec::new(), HashMap::<usize, Expr>::new());
        let mut visits = vec![Visit::Enter(root)];
        while let Some(visit) = visits.pop() {
            match visit {
                Visit::Enter(flow) if refusal(flow.form_ref()).is_some() => return None,
                Visit::Enter(flow) => {
                    let address = flow.0.address_if_shared();
                    if let Some(known) = address.and_then(|at| converted.get(&at)) {
                        done.push(known.clone());
                        continue;
                    }
                    visits.push(Visit::Leave(flow, address));
                    visits.extend(flow.form_ref().children().rev().map(Visit::Enter));
                }
                Visit::Leave(flow, address) => {
                    let first = done.len() - flow.form_ref().children().count();
                    let expr = Expr::new(flow.clone(), done.drain(first..));
                    converted.extend(address.map(|at| (at, expr.clone())));
                    done.push(expr);
                }
            }
        }
        done.pop()
    }

    /// `children` are those of `flow`.
    pub(super) fn new(flow: flow::Expr, children: impl IntoIterator<Item = Expr>) -> Expr {
        let parts = padded(children);
        let free = Free::of(flow.form_ref(), unpadded(&parts).iter().map(Expr::free));
        Expr(Shared::new(Node { flow, free, parts }))
    }

    /// Likewise, but nothing will be substituted into it.
    pub(super) fn sealed(flow: flow::Expr, child: Option<Expr>) -> Expr {
        Expr(Shared::new(Node { flow, free: Free::NONE, parts: padded(child) }))
    }

    pub(super) fn parts(&self) -> &[Expr] {
        unpadded(&self.0.node().parts)
    }

    pub(super) fn free(&self) -> &Free {
        &self.0.node().free
    }
}

fn padded(children: impl IntoIterator<Item = Expr>) -> [Expr; 3] {
    let mut children = children.into_iter();
    std::array::from_fn(|_| children.next().unwrap_or_else(|| Expr(Shared::EMPTY)))
}

fn unpadded(parts: &[Expr; 3]) -> &[Expr] {
    &parts[..parts.iter().take_while(|part| part.0.get().is_some()).count()]
}

fn refusal(form: &flow::Form) -> Option<String> {
    use flow::Form::{App, Bool, Fun, Id, If, Num, Prim, Raise, Rec, Try, Val};
    let outsider = match form {
        Num(_) | Bool(_) | Id(_) | If(..) | Val(..) | Raise(_) | Try(..) => return None,
        Prim(Op::Add | Op::Mul | Op::Eq, ..) => return None,
        Fun(parameters, _) | Rec(_, parameters, _) if parameters.len() == 1 => return None,
        App(_, arguments) if arguments.len() == 1 => return None,
        Fun(..) | Rec(..) | App(..) => {
            return Some("a function takes one argument here".to_owned());
        }
        Prim(op, ..) => format!("`{}`", op.symbol()),
        _ => form.construct().words().to_owned(),
    };
    Some(format!("{outsider} is not part of this exercise's language"))
}

#[doc(hidden)]
impl FromStr for Expr {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Expr, ParseError> {
        let flow = parse_fragment(text, &refusal)?;
        Ok(Expr::from_flow(&flow).expect("the parser has refused all that is outside the fragment"))
    }
}

equal_by_digest!(Expr: |expr| expr.flow().digest());

/// The source text, abridged if it is large. Substitution can make it enormous.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.flow(), f)
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
