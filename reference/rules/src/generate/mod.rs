//! Random, changed and simpler programs, from the syntax alone.

mod bind;
mod change;
mod dice;
mod places;
mod shrink;
mod terms;

pub(crate) use dice::Dice;
pub(crate) use places::Places;
pub use shrink::{shrink, simpler};
pub(crate) use terms::{Terms, telling_names};
