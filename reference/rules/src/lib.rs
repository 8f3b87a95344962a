//! An exercise from its rules. This crate does no IO, and knows no student's language.
//!
//! | stage | module | from, to |
//! |---|---|---|
//! | read | `read` | TOML, to a tree that knows the place of every character |
//! | check | `check` | that tree, to a [`Definition`] or its [`Fault`]s |
//! | parse | `parse` | text in the file's notation, to a [`Term`] |
//! | print | `print` | a term, to text: see [`Printer`] |
//! | run | `run` | a term, to its result: see [`Semantics`] and [`Runner`] |
//! | generate | `generate` | the syntax, to random programs and [`simpler`] ones |
//! | mutate | `mutate` | the rules, to their [`Mutant`]s |
//! | judge | `judge` | an [`Answer`] that is [`Wrong`], to a rule and a hint: see [`Probes`] |
//! | derive | `derive` | the rules and a seed, to cases and probes: see [`Derived`] |
//!
//! The stages share `term` (the values), `syntax` (sorts and their notation), `definition` (rules
//! as data) and `binding` (substitution, and equality up to names and addresses).
//!
//! Nothing recurses on a term, since a program may be nested 100,000 deep. Code does recurse on a
//! [`Pattern`], whose depth is limited.

mod binding;
mod check;
mod definition;
mod derive;
mod fault;
mod generate;
pub mod handout;
mod judge;
pub mod limits;
mod mutate;
mod parse;
mod print;
mod read;
mod run;
mod syntax;
mod term;
pub mod wire;

pub use check::check;
pub use definition::{
    Clause, ClauseId, Comparison, Conclusion, Condition, Definition, Error, ErrorId, Function,
    FunctionId, Goal, Machine, Mistake, Operation, ResultPiece, Rule, RuleId, Run,
};
pub use derive::{Case, Derived, Outcome, Programs};
pub use fault::{Fault, Span};
pub use generate::{shrink, simpler};
pub use judge::{
    Answer, Blame, Probes, Question, Reply, Wrong, goals, is_askable, is_fair, locate,
};
pub use kit::digest::Digest;
pub use limits::{Limit, Limits};
pub use mutate::{Mutant, mutants};
pub use num_bigint::BigInt;
pub use print::{Alphabet, Detail, NamedPart, Printer};
pub use run::{Derivation, Ending, Runner, Semantics, Stop, Subgoal};
pub use syntax::{
    Binder, Constructor, Field, Notation, Part, Pattern, Piece, Sort, SortId, SortKind, Sugar,
    Syntax, Variable, VariableId,
};
pub use term::{Arithmetic, ConstructorId, Int, Map, Term, View};
