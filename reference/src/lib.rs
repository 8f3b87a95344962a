//! What students never get: the solutions, and what is known about each
//! language's rules, programs and usual mistakes. Nothing here does any IO.

#[macro_use]
mod tables;

pub mod flow;
pub mod interpreters;
pub mod kfae;
pub mod stepping;
pub mod translations;

mod random;
mod shrink;

pub use random::Random;

/// Each is a drop-in for the student's file.
pub mod solutions {
    pub mod control;
    pub mod cps_basics;
    pub mod cps_callcc;
    pub mod cps_exceptions;
    pub mod cps_one_pass;
    pub mod exceptions;
    pub mod fae_cps;
    pub mod kfae;
}

/// One case of an exercise's definition, and one `todo!` of its skeleton.
#[derive(Debug, PartialEq, Eq)]
pub struct Rule {
    pub name: &'static str,
    /// The rule as the handout states it.
    pub text: &'static str,
}

/// Programs that are listed in full, where random ones would leave gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Every construct in every position of every other, over a few telling values and names.
    Pair,
    /// Every construct nested deeply in itself.
    Nesting,
}

/// A known misunderstanding, recognised by the shape of a wrong answer.
#[derive(Debug, PartialEq, Eq)]
pub struct Misconception {
    /// In kebab case. Class summaries group students by it.
    pub name: &'static str,
    /// What to tell the student.
    pub hint: &'static str,
}
