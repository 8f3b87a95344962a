//! What the harness knows about KFAE and its machine.

mod generate;
mod hints;
mod misconceptions;
mod rules;
mod shrink;

pub use generate::{Dialect, generate};
pub use misconceptions::{Next, diagnose};
pub use rules::{RULES, RuleId};
pub use shrink::simpler;
