//! What the exercise `cps-exceptions` needs: Flow, and ways to build its terms.

#[doc(inline)]
pub use crate::flow::build::{List, call, fresh, fun, id, if_else, prim, print, rec, seq, val};
#[doc(inline)]
pub use crate::flow::{Expr, Form, Op};
pub use crate::{Int, Name};

#[doc(hidden)]
pub use crate::flow::grader;
