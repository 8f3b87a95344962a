//! Flow, the language of the later exercises. Each exercise takes a fragment of it.
//!
//! An [`Expr`] never changes once it is made, and cloning one is cheap whatever
//! its size.
//!
//! ```
//! use kit::flow::*;
//!
//! let expr: Expr = "val x = 1; x + y".parse().unwrap();
//! let Form::Val(x, _, body) = expr.form() else { panic!() };
//! assert_eq!(format!("{x} is bound in {body}"), "x is bound in x + y");
//! assert_eq!(expr.free_variables(), [Name::from("y")]);
//! ```

pub mod build;

mod construct;
mod encode;
mod expr;
mod fresh;
mod parse;
mod parts;
mod print;
mod translator;
mod walk;
mod words;

pub use crate::{Int, Name};
pub use expr::{Expr, Form, Op};

/// What the grader needs beyond the student's view.
#[doc(hidden)]
pub mod grader {
    pub use super::construct::{Construct, Constructs};
    pub use super::encode::{decode, encode, read_exprs, write_exprs};
    pub use super::fresh::translate_afresh;
    pub use super::parse::parse_fragment;
    pub use super::print::{abridged, laid_out};
    pub use super::translator::{
        Naming, TRANSLATION_STACK, Translated, encode_terms, serve, size_limit,
    };
}
