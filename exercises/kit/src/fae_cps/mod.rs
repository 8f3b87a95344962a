//! FAE, for an interpreter in continuation-passing style.
//!
//! The interpreter does not return a value. It hands one to a [`Cont`] with
//! `k.call(v)`, or asks for a part to be evaluated with [`call_interp`], or stops
//! with [`fail`]. To use an expression, an environment or a value twice,
//! `.clone()` it, which is cheap whatever its size.
//!
//! ```
//! use kit::fae_cps::*;
//!
//! /// Evaluates `a`, ignores its value, and evaluates `b`.
//! fn one_then_the_other(a: Expr, b: Expr, env: Env, k: Cont) -> Answer {
//!     call_interp(a, env.clone(), cont(move |_| call_interp(b, env, k)))
//! }
//! ```

mod call;
mod syntax;

pub use crate::bounce::Answer;
use crate::bounce::{self, continuations};
pub use crate::kfae::Error;
pub use crate::{Int, Name};
use call::{Call, Fae};
pub use syntax::{Env, Expr, Form, Value};

continuations!(Fae, Value);

/// `interp(expr, σ, k)`: calls your `interp_cps`.
pub fn call_interp(expr: Expr, env: Env, k: Cont) -> Answer {
    bounce::call::<Fae>(Call { expr: expr.0, env: env.0 }, None, k.0)
}

/// Stops the whole run with an error.
pub fn fail(error: Error) -> Answer {
    Answer::failure(error.kind(), &error)
}

/// What the grader needs beyond the student's view.
#[doc(hidden)]
pub mod grader {
    pub use super::call::{Call, Fae, serve};
    pub use super::syntax::{narrow, widen};
}
