//! Caps on what one run may build.
//!
//! `a * b` and `push` cannot return an error without cluttering every rule, so
//! crossing a cap unwinds to whoever started the run.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub const MAX_DIGITS: usize = 100_000;
pub const MAX_DEPTH: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Digits,
    Depth,
}

impl Limit {
    #[cold]
    pub fn exceeded(self) -> ! {
        // Unlike `panic!`, this prints nothing.
        resume_unwind(Box::new(self))
    }
}

/// Runs `work`, and says which cap stopped it if one did.
pub fn within<T>(work: impl FnOnce() -> T) -> Result<T, Limit> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Limit>() {
        Ok(limit) => *limit,
        Err(other) => resume_unwind(other),
    })
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Limit::Digits => write!(f, "a number grew past {MAX_DIGITS} digits"),
            Limit::Depth => f.write_str("a continuation, stack or derivation grew too deep"),
        }
    }
}
