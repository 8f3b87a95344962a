//! What the exercise `control` needs: Flow, and ways to build its terms.

#[doc(inline)]
pub use crate::flow::build::{
    List, assign, call, fresh, fun, id, if_else, prim, print, rec, seq, val, var, vcc, while_loop,
};
#[doc(inline)]
pub use crate::flow::{Expr, Form, Op};
pub use crate::{Int, Name};

/// The outermost handler: a function of one argument that ends the program with
/// the error `uncaught exception`. It prints as `uncaught₀`.
pub fn uncaught() -> Expr {
    id(grader::UNCAUGHT)
}

#[doc(hidden)]
pub mod grader {
    pub use crate::flow::grader::serve;

    /// The grader binds this name around a translated program.
    pub const UNCAUGHT: &str = "uncaught₀";
}
