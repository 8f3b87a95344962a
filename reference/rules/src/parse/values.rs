//! The parts that the chart's items have read, and the terms that they make.

use super::grammar::{Action, Production, Symbol, UPDATE};
use crate::limits::MAX_PARTS;
use crate::term::Term;

/// Each value, with the place of the one before it in its item. Items share their beginnings.
#[derive(Default)]
pub(super) struct Values(Vec<(u32, Term)>);

impl Values {
    pub const NONE: u32 = u32::MAX;

    pub fn push(&mut self, before: u32, value: Term) -> u32 {
        self.0.push((before, value));
        self.0.len() as u32 - 1
    }

    /// The term of a finished item, whose last value is at `last`.
    pub fn build(&self, production: &Production, last: u32, keeps_updates: bool) -> Term {
        let at = |place: u32| self.0.get(place as usize);
        let values = std::iter::successors(at(last), |(before, _)| at(*before));
        let places = production.symbols.iter().rev().filter_map(|symbol| match symbol {
            Symbol::Part { field, .. } => Some(*field),
            Symbol::Token(_) => None,
        });
        let unset = Term::EMPTY_MAP;
        // A step has the parts of two states.
        let (mut fields, mut count) = ([&unset; 2 * MAX_PARTS], 0);
        for (field, (_, value)) in places.zip(values) {
            fields[field] = value;
            count += 1;
        }
        match &production.action {
            Action::Keep => at(last).map(|(_, value)| value.clone()).unwrap_or_default(),
            Action::Construct(id) => Term::new(*id, fields[..count].iter().copied().cloned()),
            Action::Expand(means) => means.build(&|variable| fields[variable.0].clone()),
            Action::Update => {
                let map = if count == 3 { fields[0].clone() } else { Term::EMPTY_MAP };
                let (key, value) = (fields[count - 2].clone(), fields[count - 1].clone());
                if keeps_updates {
                    Term::new(UPDATE, [map, key, value])
                } else {
                    map.as_map().with(key, value)
                }
            }
        }
    }
}
