//! Names such as σ₀ for large parts, which are then defined once.

use std::collections::{HashSet, VecDeque};

use super::{Alphabet, Numbering};
use crate::syntax::{SortId, SortKind, Syntax};
use crate::term::Term;

/// A part of at most this size is written in place.
const SMALL: usize = 6;

#[derive(Default)]
pub(super) struct Names {
    pub numbering: Numbering,
    /// The names that are defined already, or wait in `undefined`.
    announced: HashSet<String>,
    undefined: VecDeque<(String, Term, SortId)>,
}

impl Names {
    /// The name of a part that should have one: a large map, list, or chain such as a continuation.
    pub fn of(
        &mut self,
        syntax: &Syntax,
        term: &Term,
        sort: SortId,
        spell: impl Fn(&str) -> String,
    ) -> Option<String> {
        let is_chain = || {
            term.constructor()
                .is_some_and(|id| syntax[id].fields.iter().any(|field| field.sort == sort))
        };
        let is_map = matches!(syntax[sort].kind, SortKind::Map { .. });
        if term.size() <= SMALL || !is_map && (syntax[sort].in_programs || !is_chain()) {
            return None;
        }
        let number = self.numbering.number(sort.0 as usize, term.digest());
        let letter = syntax[sort].metavariables.first().unwrap_or(&syntax[sort].name);
        let name = spell(&Alphabet::Unicode.numbered(letter, number));
        if self.announced.insert(name.clone()) {
            self.undefined.push_back((name.clone(), term.clone(), sort));
        }
        Some(name)
    }

    pub fn next_undefined(&mut self) -> Option<(String, Term, SortId)> {
        self.undefined.pop_front()
    }

    pub fn forget_undefined(&mut self) {
        for (name, ..) in self.undefined.drain(..) {
            self.announced.remove(&name);
        }
    }
}
