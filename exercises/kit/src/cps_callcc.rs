//! What the exercise `cps-callcc` needs: Flow, and ways to build its terms.

#[doc(inline)]
pub use crate::flow::build::{List, call, fresh, fun, id, prim};
#[doc(inline)]
pub use crate::flow::{Expr, Form, Op};
pub use crate::{Int, Name};

/// The argument of a call, which in this exercise always has one.
#[track_caller]
pub fn only(mut arguments: Vec<Expr>) -> Expr {
    assert!(arguments.len() == 1, "`only` was given {} arguments", arguments.len());
    arguments.remove(0)
}

#[doc(hidden)]
pub use crate::flow::grader;
