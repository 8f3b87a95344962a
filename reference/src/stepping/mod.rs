//! What the exercises that run in steps have in common, whether machines or interpreters.

mod grammar;
pub(crate) mod hints;
mod nesting;
mod pairs;
mod stops;

pub(crate) use grammar::{Grammar, Growth};
pub(crate) use stops::{Extent, wrong_literal, wrong_number};
pub use stops::{Next, Size};

use crate::Family;

/// All programs of `family`, the shortest first.
pub(crate) fn every(grammar: &Grammar, family: Family) -> Vec<String> {
    let mut programs = match family {
        Family::Pair => pairs::programs(grammar),
        Family::Nesting => nesting::programs(grammar),
    };
    programs.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    programs.dedup();
    programs
}
