//! Recursive functions on integers, in continuation-passing style.
//!
//! A function in CPS does not return its result. It hands it to a [`Cont`] with
//! `k.call(v)`, or makes one more call and passes it a continuation.
//!
//! ```
//! use kit::cps_basics::*;
//!
//! /// Twice the sum up to `n`.
//! fn twice_the_sum(n: Int, k: Cont) -> Answer {
//!     call_sum(n, cont(move |x| k.call(x * 2)))
//! }
//! ```

mod call;

pub use crate::Int;
pub use crate::bounce::Answer;
use crate::bounce::{self, continuations};
use call::{Basics, Call, Function};

continuations!(Basics, Int);

/// `sum(n, k)`: calls your `sum`.
pub fn call_sum(n: Int, k: Cont) -> Answer {
    bounce::call::<Basics>(Call::new(Function::Sum, n), None, k.0)
}

/// `fact(n, k)`: calls your `fact`.
pub fn call_fact(n: Int, k: Cont) -> Answer {
    bounce::call::<Basics>(Call::new(Function::Fact, n), None, k.0)
}

/// `fib(n, k)`: calls your `fib`.
pub fn call_fib(n: Int, k: Cont) -> Answer {
    bounce::call::<Basics>(Call::new(Function::Fib, n), None, k.0)
}

/// What the grader needs beyond the student's view.
#[doc(hidden)]
pub mod grader {
    pub use super::call::{Basics, Call, Function, serve};
}
