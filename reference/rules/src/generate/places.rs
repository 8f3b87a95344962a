//! The parts of a program, each with its sort and the way back to the top.

use crate::definition::Definition;
use crate::syntax::{SortId, Syntax};
use crate::term::Term;

/// Places are listed breadth first, and no more are opened once there are this many.
const MOST: usize = 400;

pub(crate) struct Place {
    pub term: Term,
    pub sort: SortId,
    /// The place that holds it, and which field of that it is.
    pub parent: Option<(usize, usize)>,
}

pub(crate) struct Places(pub Vec<Place>);

impl Places {
    pub fn of(definition: &Definition, program: &Term) -> Places {
        let top = Place { term: program.clone(), sort: definition.program_sort(), parent: None };
        let (mut places, mut next) = (Places(vec![top]), 0);
        while next < places.0.len() && places.0.len() < MOST {
            places.open(&definition.syntax, next);
            next += 1;
        }
        places
    }

    /// Adds the fields of a place at the end.
    pub fn open(&mut self, syntax: &Syntax, index: usize) {
        let term = self.0[index].term.clone();
        let Some(constructor) = term.constructor() else { return };
        let fields = term.fields().iter().zip(&syntax[constructor].fields).enumerate();
        self.0.extend(fields.map(|(number, (term, field))| Place {
            term: term.clone(),
            sort: field.sort,
            parent: Some((index, number)),
        }));
    }

    /// The program with `new` at one place.
    pub fn replace(&self, mut index: usize, mut new: Term) -> Term {
        while let Some((parent, field)) = self.0[index].parent {
            new = Places::with_field(&self.0[parent].term, field, &new);
            index = parent;
        }
        new
    }

    /// The program with `new` wherever it has `old`.
    pub fn renamed(&self, old: &Term, new: &Term) -> Term {
        let holding = (0..self.0.len()).filter(|&at| self.0[at].term == *old);
        self.replace_all(&holding.map(|at| (at, new)).collect::<Vec<_>>())
    }

    /// The program with new terms at several places, none of which is inside another.
    pub fn replace_all(&self, news: &[(usize, &Term)]) -> Term {
        let mut terms: Vec<Term> = self.0.iter().map(|place| place.term.clone()).collect();
        news.iter().for_each(|&(at, new)| terms[at] = new.clone());
        for (at, place) in self.0.iter().enumerate().rev() {
            if let Some((parent, field)) = place.parent.filter(|_| terms[at] != place.term) {
                terms[parent] = Places::with_field(&terms[parent], field, &terms[at]);
            }
        }
        terms.swap_remove(0)
    }

    pub fn with_field(term: &Term, field: usize, new: &Term) -> Term {
        let fields = term.fields().iter().enumerate();
        term.with_children(fields.map(|(at, old)| if at == field { new } else { old }.clone()))
    }

    pub fn of_sort(&self, sort: SortId) -> Vec<usize> {
        (0..self.0.len()).filter(|&index| self.0[index].sort == sort).collect()
    }
}
