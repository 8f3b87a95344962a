//! KFAE's expressions, values and environments, with no case for `vcc` to match.

use crate::digest::{Digest, Digested};
use crate::notation::print_as;
use crate::{Int, Name, kfae};

/// An expression. Match on its [`form`](Expr::form) to take it apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Expr(pub(super) kfae::Expr);

/// The outermost construct of an expression, with its parts.
///
/// `val x = a; b` has no form of its own: it is read as `(x => b)(a)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// `42`
    Num(Int),
    /// `a + b`
    Add(Expr, Expr),
    /// `a * b`
    Mul(Expr, Expr),
    /// `x`
    Id(Name),
    /// `x => body`
    Fun(Name, Expr),
    /// `f(a)`
    App(Expr, Expr),
}

/// What an expression evaluates to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    /// `n`
    Num(Int),
    /// `⟨λx.e, σ⟩`: a parameter, a body, and the environment it was made in.
    Closure(Name, Expr, Env),
}

/// An environment `σ`: a map from names to values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Env(pub(super) kfae::Env);

impl Expr {
    /// The outermost construct, with its parts.
    pub fn form(&self) -> Form {
        match self.0.form() {
            kfae::Form::Num(n) => Form::Num(n),
            kfae::Form::Add(a, b) => Form::Add(Expr(a), Expr(b)),
            kfae::Form::Mul(a, b) => Form::Mul(Expr(a), Expr(b)),
            kfae::Form::Id(x) => Form::Id(x),
            kfae::Form::Fun(x, body) => Form::Fun(x, Expr(body)),
            kfae::Form::App(f, a) => Form::App(Expr(f), Expr(a)),
            kfae::Form::Vcc(..) => unreachable!("FAE's parser refuses `vcc`"),
        }
    }
}

impl Env {
    /// `∅`
    pub fn empty() -> Env {
        Env(kfae::Env::empty())
    }

    /// `σ(x)`, or `None` if `x` is free.
    pub fn lookup(&self, x: &Name) -> Option<Value> {
        self.0.lookup(x).and_then(narrow)
    }

    /// `σ[x ↦ v]`. It replaces any value that `x` had.
    #[must_use = "`extend` changes nothing, and neither does extending a clone: use what it gives back, as in `let env = env.extend(x, v);`"]
    pub fn extend(self, x: Name, v: Value) -> Env {
        Env(self.0.extend(x, widen(v)))
    }
}

/// The same value in KFAE.
pub fn widen(value: Value) -> kfae::Value {
    match value {
        Value::Num(n) => kfae::Value::Num(n),
        Value::Closure(x, body, env) => kfae::Value::Closure(x, body.0, env.0),
    }
}

/// `None` for a continuation, which FAE does not have.
pub fn narrow(value: kfae::Value) -> Option<Value> {
    match value {
        kfae::Value::Num(n) => Some(Value::Num(n)),
        kfae::Value::Closure(x, body, env) => Some(Value::Closure(x, Expr(body), Env(env))),
        kfae::Value::Cont(..) => None,
    }
}

impl Digested for Value {
    #[inline]
    fn digest(&self) -> Digest {
        match self {
            Value::Num(n) => n.digest(),
            Value::Closure(x, body, env) => x.digest().then(&body.0).then(&env.0),
        }
    }
}

print_as! {
    Expr: |expr| expr.0;
    Env: |env| env.0;
    Value: |value| widen(value.clone());
}
