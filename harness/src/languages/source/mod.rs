//! What the generators of all languages share. Everything here is a pure function of a rules file's
//! definition.
//!
//! | part | gives |
//! |---|---|
//! | [`Names`] | an identifier for each sort, constructor and function, by a language's [`Conventions`] |
//! | [`stubs`] | the bodies that a student starts from, as [`Code`] |
//! | [`Clauses`] | the bodies of given functions and of a machine's `done`, as [`Code`] |
//! | [`Handout`] | the order of a handout's parts, and its worked example |
//!
//! A language adds its conventions, its declarations of types, and a printer for [`Code`].

mod calls;
mod clauses;
mod code;
pub mod comments;
mod handout;
mod identifiers;
mod names;
mod nest;
mod notation;
mod skeleton;
mod sorts;
pub mod text;
mod variables;

pub use calls::{needed_by, needed_by_done, premises};
pub use clauses::Clauses;
pub use code::{Arm, Code, Expr, Head};
pub use handout::{Example, Handout};
pub use identifiers::{Case, Constructors, Conventions, Escape, Letters, Scope, Style};
pub use names::{Names, Parameters};
pub use notation::{Spelling, spelling};
pub use skeleton::stubs;
pub use sorts::{held_by, holds_itself, substitutions};
