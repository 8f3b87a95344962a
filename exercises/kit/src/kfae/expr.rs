//! KFAE's syntax.

use crate::digest::{Digest, equal_by_digest};
use crate::shared::Shared;
use crate::{Int, Name};

/// An expression. Match on its [`form`](Expr::form) to take it apart. Make one
/// with `Expr::from(form)` or `"1 + 2".parse()`.
#[derive(Clone)]
pub struct Expr(pub(super) Shared<ExprNode>);

pub(super) struct ExprNode {
    digest: Digest,
    size: u64,
    form: Form,
}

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
    /// `vcc x; body`
    Vcc(Name, Expr),
}

impl Expr {
    /// The outermost construct, with its parts.
    #[cfg_attr(not(feature = "worker"), inline(always))]
    pub fn form(&self) -> Form {
        self.form_ref().clone()
    }

    #[doc(hidden)]
    #[inline]
    pub fn form_ref(&self) -> &Form {
        &self.0.node().form
    }

    /// The number of syntax nodes.
    #[doc(hidden)]
    pub fn size(&self) -> u64 {
        self.0.node().size
    }
}

impl From<Form> for Expr {
    fn from(form: Form) -> Expr {
        let pair = |a: &Expr, b: &Expr| a.size().saturating_add(b.size());
        let (digest, below) = match &form {
            Form::Num(n) => (const { Digest::of("Num") }.then(n), 0),
            Form::Add(a, b) => (const { Digest::of("Add") }.then(a).then(b), pair(a, b)),
            Form::Mul(a, b) => (const { Digest::of("Mul") }.then(a).then(b), pair(a, b)),
            Form::Id(x) => (const { Digest::of("Id") }.then(x), 0),
            Form::Fun(x, body) => (const { Digest::of("Fun") }.then(x).then(body), body.size()),
            Form::App(f, a) => (const { Digest::of("App") }.then(f).then(a), pair(f, a)),
            Form::Vcc(x, body) => (const { Digest::of("Vcc") }.then(x).then(body), body.size()),
        };
        Expr(Shared::new(ExprNode { digest, size: below.saturating_add(1), form }))
    }
}

equal_by_digest!(Expr: |expr| expr.0.node().digest);
