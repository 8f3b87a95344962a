//! Names that nothing else uses.

use std::borrow::Cow;
use std::cell::RefCell;

use super::{Expr, words};
use crate::Name;
use crate::digest::WordSet;

#[derive(Default)]
struct Supply {
    count: u64,
    made: Vec<Name>,
    /// The program's own names that have a subscript.
    taken: WordSet<Name>,
}

thread_local! {
    static SUPPLY: RefCell<Supply> = RefCell::default();
}

/// A new name such as `k₁`, different from every name in the program that is being
/// translated and from every other fresh name.
pub fn fresh(stem: &str) -> Name {
    let stem = stem.trim_start_matches(|c: char| !c.is_ascii_alphabetic() && c != '_');
    let is_kept = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let stem = match stem {
        "" => Cow::from("x"),
        _ if stem.chars().all(is_kept) => Cow::from(stem),
        _ => Cow::from(stem.replace(|c| !is_kept(c), "")),
    };
    SUPPLY.with_borrow_mut(|supply| {
        loop {
            supply.count += 1;
            let name = Name::from(words::subscripted(&stem, supply.count).as_str());
            if !supply.taken.contains(&name) {
                supply.made.push(name.clone());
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
        taken: names.filter(|x| !x.as_str().is_ascii()).cloned().collect(),
        ..Supply::default()
    });
    translate(program)
}

/// Whether each name that `output` binds is one of the source's, or was made by
/// [`fresh`] during the last translation.
pub(super) fn binds_only_fresh_names(source: &Expr, output: &Expr) -> bool {
    fn binders(term: &Expr) -> impl Iterator<Item = &Name> {
        term.subterms().flat_map(|part| part.form_ref().bound_names())
    }
    SUPPLY.with_borrow(|supply| {
        let known: WordSet<_> = supply.made.iter().chain(binders(source)).collect();
        binders(output).all(|x| known.contains(x))
    })
}
