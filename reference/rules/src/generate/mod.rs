//! Random, changed and simpler programs, from the syntax alone.

mod bind;
mod change;
mod places;
mod random;
mod shrink;
mod terms;

pub(crate) use places::Places;
pub(crate) use random::Random;
pub use shrink::{shrink, simpler};
pub(crate) use terms::{Terms, telling_names};
