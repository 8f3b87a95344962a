//! Flow's syntax.

use super::construct::Constructs;
use crate::digest::{Digest, Digested, equal_by_digest};
use crate::shared::Shared;
use crate::{Int, Name};

/// An expression. Match on its [`form`](Expr::form) to take it apart. Make one
/// with `Expr::from(form)` or `"1 + 2".parse()`.
#[derive(Clone)]
pub struct Expr(pub(crate) Shared<ExprNode>);

pub(crate) struct ExprNode {
    digest: Digest,
    size: u64,
    constructs: Constructs,
    /// The [`bit`] of each name that is read or assigned anywhere inside.
    used_names: u32,
    form: Form,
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
    /// `a + b`, or another operator
    Prim(Op, Expr, Expr),
    /// `if (c) a else b`
    If(Expr, Expr, Expr),
    /// `val x = a; body`
    Val(Name, Expr, Expr),
    /// `(x, …) => body`
    Fun(Vec<Name>, Expr),
    /// `rec f(x, …) => body`
    Rec(Name, Vec<Name>, Expr),
    /// `f(a, …)`
    App(Expr, Vec<Expr>),
    /// `callcc(f)`
    Callcc(Expr),
    /// `throw(k, v)`
    Throw(Expr, Expr),
    /// `vcc x; body`
    Vcc(Name, Expr),
    /// `raise(a)`
    Raise(Expr),
    /// `try a catch (x) b`
    Try(Expr, Name, Expr),
    /// `var x = a; body`
    Var(Name, Expr, Expr),
    /// `x = a`
    Assign(Name, Expr),
    /// `a; b`
    Seq(Expr, Expr),
    /// `while (c) body`
    While(Expr, Expr),
    /// `print(a)`
    Print(Expr),
    /// `return(a)`
    Return(Expr),
    /// `break`
    Break,
    /// `continue`
    Continue,
    /// `gen body`
    Gen(Expr),
    /// `yield(a)`
    Yield(Expr),
}

/// An operator on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `+`
    Add,
    /// `-`
    Sub,
    /// `*`
    Mul,
    /// `%`
    Rem,
    /// `==`
    Eq,
    /// `<`
    Lt,
}

impl Op {
    #[doc(hidden)]
    pub const ALL: [Op; 6] = [Op::Add, Op::Sub, Op::Mul, Op::Rem, Op::Eq, Op::Lt];

    /// The operator as it is written.
    #[doc(hidden)]
    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "%", "==", "<"][self as usize]
    }
}

impl Expr {
    /// The outermost construct, with its parts.
    pub fn form(&self) -> Form {
        self.form_ref().clone()
    }

    #[doc(hidden)]
    #[inline]
    pub fn form_ref(&self) -> &Form {
        &self.0.node().form
    }

    /// The number of syntax nodes and parameters, with a shared part counted at each use.
    #[doc(hidden)]
    pub fn size(&self) -> u64 {
        self.0.node().size
    }

    /// Every construct that occurs in the expression.
    #[doc(hidden)]
    pub fn constructs(&self) -> Constructs {
        self.0.node().constructs
    }

    /// Never `false` if `x` is used, so a search for it can pass over most terms.
    pub(super) fn may_use(&self, x: &Name) -> bool {
        self.0.node().used_names & bit(x) != 0
    }
}

fn bit(x: &Name) -> u32 {
    1 << (x.digest().0 % 32)
}

impl From<Form> for Expr {
    fn from(form: Form) -> Expr {
        let construct = form.construct();
        let mut digest = const { Digest::of("Flow") }.word(construct as u64);
        let mut size = 1;
        match &form {
            Form::Num(n) => digest = digest.then(n),
            Form::Bool(truth) => digest = digest.word((*truth).into()),
            Form::Prim(op, ..) => digest = digest.word(*op as u64),
            Form::Fun(parameters, _) | Form::Rec(_, parameters, _) => {
                size += parameters.len() as u64;
            }
            _ => {}
        }
        digest = form.names().fold(digest, Digest::then);
        let mut constructs = Constructs::of(&[construct]);
        let mut used_names = form.used_name().map_or(0, bit);
        for child in form.children() {
            used_names |= child.0.node().used_names;
            digest = digest.then(child);
            size = size.saturating_add(child.size());
            constructs = constructs.with(child.constructs());
        }
        Expr(Shared::new(ExprNode { digest, size, constructs, used_names, form }))
    }
}

equal_by_digest!(Expr: |expr| expr.0.node().digest);
