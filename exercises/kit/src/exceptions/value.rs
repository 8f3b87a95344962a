use super::{Expr, Form, Int, Name};
use crate::digest::{Digest, Digested};
use crate::flow;
use crate::notation::print_as;

/// What an expression evaluates to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    /// `42`
    Num(Int),
    /// `true` or `false`
    Bool(bool),
    /// `x => body`
    Fun(Name, Expr),
    /// `rec f(x) => body`
    Rec(Name, Name, Expr),
}

impl Value {
    /// The value as it stands in an expression.
    #[doc(hidden)]
    pub fn to_expr(&self) -> Expr {
        let (form, body) = match self.clone() {
            Value::Num(n) => (flow::Form::Num(n), None),
            Value::Bool(truth) => (flow::Form::Bool(truth), None),
            Value::Fun(x, body) => (flow::Form::Fun(vec![x], body.flow().clone()), Some(body)),
            Value::Rec(f, x, body) => {
                (flow::Form::Rec(f, vec![x], body.flow().clone()), Some(body))
            }
        };
        Expr::sealed(form.into(), body)
    }

    pub(super) fn from_expr(expr: &Expr) -> Option<Value> {
        match expr.form() {
            Form::Num(n) => Some(Value::Num(n)),
            Form::Bool(truth) => Some(Value::Bool(truth)),
            Form::Fun(x, body) => Some(Value::Fun(x, body)),
            Form::Rec(f, x, body) => Some(Value::Rec(f, x, body)),
            _ => None,
        }
    }
}

impl Digested for Value {
    #[inline]
    fn digest(&self) -> Digest {
        match self {
            Value::Num(n) => n.digest(),
            Value::Bool(truth) => const { Digest::of("boolean") }.word((*truth).into()),
            Value::Fun(x, body) => const { Digest::of("function") }.then(x).then(body),
            Value::Rec(f, x, body) => const { Digest::of("rec") }.then(f).then(x).then(body),
        }
    }
}

print_as! { Value: |value| value.to_expr(); }
