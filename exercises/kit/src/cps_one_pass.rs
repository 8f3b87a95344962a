//! What the exercise `cps-one-pass` needs: Flow, and ways to build its terms.

#[doc(inline)]
pub use crate::flow::build::{List, call, fresh, fun, id, if_else, prim, print, rec, seq, val};
#[doc(inline)]
pub use crate::flow::{Expr, Form, Op};
pub use crate::{Int, Name};

/// Whether `expr` is a literal, a name or a function. Evaluating one does nothing.
pub fn is_atom(expr: &Expr) -> bool {
    matches!(
        expr.form_ref(),
        Form::Num(_) | Form::Bool(_) | Form::Id(_) | Form::Fun(..) | Form::Rec(..)
    )
}

/// Whether `expr` is made of atoms and operators alone. Evaluating it may fail, but
/// it needs no continuation.
pub fn is_trivial(expr: &Expr) -> bool {
    let mut unvisited = vec![expr];
    while let Some(next) = unvisited.pop() {
        match next.form_ref() {
            Form::Prim(_, a, b) => unvisited.extend([a, b]),
            _ if is_atom(next) => {}
            _ => return false,
        }
    }
    true
}

#[doc(hidden)]
pub use crate::flow::grader;
