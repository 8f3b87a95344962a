//! What the generators of all languages share: pure functions from a rules file's definition to
//! names, and to code that is not yet in any language.

mod identifiers;
mod names;
mod sorts;
pub mod text;

pub use identifiers::{Case, Constructors, Conventions, Escape, Letters, Scope, Style};
pub use names::{Names, Parameters};
pub use sorts::{map_sort, sort_of, substitutions};
