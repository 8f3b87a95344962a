//! A language with `raise` and `try`, for an interpreter with two continuations.
//!
//! `k` takes an expression's value, and the handler `h` takes what it raises.
//! There is no environment: [`Expr::subst`] puts values in the place of names.
//! To use an expression or a value twice, `.clone()` it, which is cheap whatever
//! its size.
//!
//! ```
//! use kit::exceptions::*;
//!
//! /// Evaluates `a`, ignores its value, and evaluates `b`.
//! fn one_then_the_other(a: Expr, b: Expr, h: Cont, k: Cont) -> Answer {
//!     call_eval(a, h, cont(move |_| call_eval(b, h, k)))
//! }
//! ```

mod call;
mod expr;
mod free;
mod subst;
mod value;

pub use crate::bounce::Answer;
use crate::bounce::{self, continuations};
pub use crate::kfae::Error;
pub use crate::{Int, Name};
use call::Exceptions;
pub use expr::{Expr, Form};
pub use value::Value;

continuations!(Exceptions, Value);

/// `eval(e, h, k)`: calls your `eval`.
pub fn call_eval(e: Expr, h: Cont, k: Cont) -> Answer {
    bounce::call::<Exceptions>(e, Some(h.0), k.0)
}

/// Stops the whole run with an error. No `try` catches it.
pub fn fail(error: Error) -> Answer {
    Answer::failure(error.kind(), &error)
}

/// What the grader needs beyond the student's view.
#[doc(hidden)]
pub mod grader {
    pub use super::call::{Exceptions, serve};
}
