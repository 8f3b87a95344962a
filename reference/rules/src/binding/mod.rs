//! Bound names and addresses: substitution, and equality up to the choice of both.

mod addresses;
mod names;
mod replace;
mod substitute;

use crate::syntax::Syntax;
use crate::term::Term;

impl Syntax {
    /// Whether two states, or two lists of outputs, are equal up to their bound names and one
    /// renaming of addresses. This takes constant time if they are equal, or have neither.
    ///
    /// Cells that nothing refers to are paired by a search. `None` means that it gave up.
    pub fn equivalent(&self, left: &[Term], right: &[Term]) -> Option<bool> {
        if left == right {
            return Some(true);
        }
        if !left.iter().map(Term::size).eq(right.iter().map(Term::size)) {
            return Some(false);
        }
        let [left, right]: [Vec<Term>; 2] =
            [left, right].map(|terms| terms.iter().map(|term| self.nameless(term)).collect());
        if left.iter().any(Term::has_addresses) {
            addresses::equal_when_renamed(&left, &right)
        } else {
            Some(left == right)
        }
    }
}
