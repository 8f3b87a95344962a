//! What the harness knows about KFAE and its machine.

mod generate;
mod grammar;
mod hints;
mod misconceptions;
pub(crate) mod observed;
mod rules;
mod shrink;

pub use generate::{Dialect, generate};
pub use grammar::every;
pub use misconceptions::diagnose;
pub use rules::{RULES, RuleId};
pub use shrink::simpler;
