//! Short ways to build terms.
//!
//! Wherever a term is wanted, an [`Expr`], a [`Name`], a number or a `bool` will
//! do. Write `&x` to go on using `x`. Wherever a list is wanted, write one item, a
//! `Vec`, or a tuple of those.
//!
//! ```
//! use kit::flow::{build::*, *};
//!
//! let (x, k) = (Name::from("x"), Name::from("k"));
//! let double = fun((&x, &k), call(&k, prim(Op::Add, &x, &x)));
//! assert_eq!(double.to_string(), "(x, k) => k(x + x)");
//! ```

pub use super::fresh::fresh;
use super::{Expr, Form, Op};
use crate::{Int, Name};

/// `x`
pub fn id(x: impl Into<Name>) -> Expr {
    Expr::from(x.into())
}

/// `a + b`, or another operator
pub fn prim(op: Op, a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
    Expr::from(Form::Prim(op, a.into(), b.into()))
}

/// `if (test) a else b`
pub fn if_else(test: impl Into<Expr>, a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
    Expr::from(Form::If(test.into(), a.into(), b.into()))
}

/// `val x = a; body`
pub fn val(x: impl Into<Name>, a: impl Into<Expr>, body: impl Into<Expr>) -> Expr {
    Expr::from(Form::Val(x.into(), a.into(), body.into()))
}

/// `(x, …) => body`
pub fn fun(parameters: impl List<Name>, body: impl Into<Expr>) -> Expr {
    Expr::from(Form::Fun(parameters.items(), body.into()))
}

/// `rec f(x, …) => body`
pub fn rec(f: impl Into<Name>, parameters: impl List<Name>, body: impl Into<Expr>) -> Expr {
    Expr::from(Form::Rec(f.into(), parameters.items(), body.into()))
}

/// `f(a, …)`
pub fn call(f: impl Into<Expr>, arguments: impl List<Expr>) -> Expr {
    Expr::from(Form::App(f.into(), arguments.items()))
}

/// `vcc k; body`
pub fn vcc(k: impl Into<Name>, body: impl Into<Expr>) -> Expr {
    Expr::from(Form::Vcc(k.into(), body.into()))
}

/// `var x = a; body`
pub fn var(x: impl Into<Name>, a: impl Into<Expr>, body: impl Into<Expr>) -> Expr {
    Expr::from(Form::Var(x.into(), a.into(), body.into()))
}

/// `x = a`
pub fn assign(x: impl Into<Name>, a: impl Into<Expr>) -> Expr {
    Expr::from(Form::Assign(x.into(), a.into()))
}

/// `a; b`
pub fn seq(a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
    Expr::from(Form::Seq(a.into(), b.into()))
}

/// `while (test) body`
pub fn while_loop(test: impl Into<Expr>, body: impl Into<Expr>) -> Expr {
    Expr::from(Form::While(test.into(), body.into()))
}

/// `print(a)`
pub fn print(a: impl Into<Expr>) -> Expr {
    Expr::from(Form::Print(a.into()))
}

/// Parameters or arguments: `()`, one item, a `Vec`, or a tuple of those.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a list of `{T}`",
    note = "write `()`, one item, a `Vec`, or a tuple of those, as in `(arguments, &k)`"
)]
pub trait List<T> {
    #[doc(hidden)]
    fn items(self) -> Vec<T>;
}

// Only the tuples are generic, so that little is compiled with each student's file.
macro_rules! lists {
    ($Item:ty: $($One:ty),*) => {
        $(impl List<$Item> for $One {
            fn items(self) -> Vec<$Item> {
                vec![<$Item>::from(self)]
            }
        })*

        impl List<$Item> for () {
            fn items(self) -> Vec<$Item> {
                Vec::new()
            }
        }

        impl List<$Item> for Vec<$Item> {
            fn items(self) -> Vec<$Item> {
                self
            }
        }

        impl List<$Item> for &[$Item] {
            fn items(self) -> Vec<$Item> {
                self.to_vec()
            }
        }

        impl List<$Item> for &Vec<$Item> {
            fn items(self) -> Vec<$Item> {
                self.clone()
            }
        }

        impl<A: List<$Item>, B: List<$Item>> List<$Item> for (A, B) {
            fn items(self) -> Vec<$Item> {
                <$Item>::joined(self.0.items(), self.1.items())
            }
        }

        impl<A: List<$Item>, B: List<$Item>, C: List<$Item>> List<$Item> for (A, B, C) {
            fn items(self) -> Vec<$Item> {
                <$Item>::joined(<$Item>::joined(self.0.items(), self.1.items()), self.2.items())
            }
        }

        impl $Item {
            fn joined(mut first: Vec<$Item>, mut second: Vec<$Item>) -> Vec<$Item> {
                first.append(&mut second);
                first
            }
        }
    };
}

lists!(Name: Name, &Name);
lists!(Expr: Expr, &Expr, Name, &Name, Int, i64, bool);

impl List<Expr> for Vec<Name> {
    fn items(self) -> Vec<Expr> {
        self.into_iter().map(Expr::from).collect()
    }
}

impl List<Expr> for &Vec<Name> {
    fn items(self) -> Vec<Expr> {
        self.iter().map(Expr::from).collect()
    }
}

macro_rules! conversions {
    ($($From:ty => $To:ty: |$from:ident| $to:expr;)*) => {$(
        impl From<$From> for $To {
            fn from($from: $From) -> $To {
                $to
            }
        }
    )*};
}

conversions! {
    &Name => Name: |x| x.clone();
    &Expr => Expr: |expr| expr.clone();
    Name => Expr: |x| Form::Id(x).into();
    &Name => Expr: |x| Form::Id(x.clone()).into();
    Int => Expr: |n| Form::Num(n).into();
    i64 => Expr: |n| Form::Num(n.into()).into();
    bool => Expr: |truth| Form::Bool(truth).into();
}
