//! The tools of one who writes cases or rules.

mod audit;
mod bless;
mod mistakes;
mod mutants;
mod rewrite;
mod rules;
mod verify;

pub use audit::audit;
pub use bless::bless;
pub use rules::{check_rules, new_rules, write_derived};
pub use verify::verify;
