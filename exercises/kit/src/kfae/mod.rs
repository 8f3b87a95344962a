//! KFAE and the states of its abstract machine.
//!
//! A state ⟨κ ‖ s⟩ is a [`Cont`], the work still to do, and a [`Stack`] of the
//! values computed so far. Nothing here changes once it is made: `push`, `pop`
//! and `extend` use up the old value and give back a new one, so keep what they
//! give: `let s = s.push(v);`. To put one thing in two places, `.clone()` it, which
//! is cheap whatever its size.
//!
//! ```
//! use kit::kfae::*;
//!
//! let s = Stack::empty().push(Value::Num(Int::from(1)));
//! let k = Cont::empty().push(Frame::Add);
//! let k = k.push(Frame::Eval(Env::empty(), "2 * x".parse().unwrap()));
//! assert_eq!(format!("{k} and {s}"), "(∅ ⊢ 2 * x) :: (+) :: □ and 1 :: ■");
//! ```

mod encode;
mod env;
mod error;
mod expr;
mod list;
mod machine;
mod notation;
mod parse;
mod print;
mod state;

pub use crate::{Int, Name};
pub use env::Env;
pub use error::Error;
pub use expr::{Expr, Form};
pub(crate) use parse::{Vcc, parse};
pub use state::{Cont, Frame, Stack, Value};

/// What the grader needs beyond the student's view.
#[doc(hidden)]
pub mod grader {
    pub use super::machine::{Machine, Reduce, State, serve};
    pub use super::notation::Notation;
    pub use super::print::source_with_span;
}
