//! Names that nothing else uses.

use std::cell::RefCell;
use std::collections::HashSet;

use super::{Expr, words};
use crate::Name;

#[derive(Default)]
struct Supply {
    made: u64,
    /// The program's own names that have a subscript.
    taken: HashSet<Name>,
}

thread_local! {
    static SUPPLY: RefCell<Supply> = RefCell::default();
}

/// A new name such as `k₁`, different from every name in the program that is being
/// translated and from every other fresh name.
pub fn fresh(stem: &str) -> Name {
    let stem = stem.trim_start_matches(|c: char| !c.is_ascii_alphabetic() && c != '_');
    let mut stem: String =
        stem.chars().filter(|&c| c.is_ascii_alphanumeric() || c == '_').collect();
    if stem.is_empty() {
        stem.push('x');
    }
    SUPPLY.with_borrow_mut(|supply| {
        loop {
            supply.made += 1;
            let name = Name::from(words::subscripted(&stem, supply.made).as_str());
            if !supply.taken.contains(&name) {
                return name;
            }
        }
    })
}

/// Translates `program` with fresh names that count from 1, so that the result
/// does not depend on what was translated before.
pub fn translate_afresh(translate: fn(Expr) -> Expr, program: Expr) -> Expr {
    let names = program.subterms().flat_map(|term| term.form_ref().names());
    SUPPLY.set(Supply {
        made: 0,
        taken: names.filter(|x| !x.as_str().is_ascii()).cloned().collect(),
    });
    translate(program)
}
