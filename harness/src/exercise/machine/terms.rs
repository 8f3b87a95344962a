//! The kit's states as terms of the rules file. A state may be huge and a rule looks only at its
//! top, so each part is a handle until it is opened. Equal parts have equal handles.

use std::cell::RefCell;
use std::collections::HashMap;

use itertools::Itertools;
use kit::kfae::Form;
use kit::kfae::grader::{Notation, State};
use rules::{BigInt, Term};

use super::part::Part;

#[derive(Default)]
pub struct Terms {
    parts: RefCell<HashMap<Term, Part>>,
}

impl Terms {
    pub fn state(&self, State { k, s }: &State) -> [Term; 2] {
        [Part::Cont(k.clone()), Part::Stack(s.clone())].map(|part| self.handle(part))
    }

    /// A number or a name is its own handle. KFAE has no addresses, so they serve for the rest.
    fn handle(&self, part: Part) -> Term {
        let handle = match &part {
            Part::Int(n) => Term::int(n.to_string().parse::<BigInt>().expect("these are digits")),
            Part::Name(x) => Term::name(x.as_str()),
            _ => Term::address(part.digest().0),
        };
        self.parts.borrow_mut().insert(handle.clone(), part);
        handle
    }

    /// The part's term, with handles below `depth` constructors and for the values of a map.
    pub fn open(&self, handle: &Term, depth: usize) -> Term {
        let part = self.parts.borrow()[handle].clone();
        if depth == 0 || handle.as_address().is_none() {
            return handle.clone();
        }
        let (constructor, fields) = part.open();
        let handles = fields.into_iter().map(|field| self.handle(field));
        match constructor {
            Some(id) => Term::new(id, handles.map(|field| self.open(&field, depth - 1))),
            None => Term::map(handles.tuples()),
        }
    }

    /// Whether `term`, which may hold handles, is the part that `handle` stands for.
    pub fn is(&self, term: &Term, handle: &Term) -> bool {
        if term.as_address().is_some() || handle.as_address().is_none() {
            return term == handle;
        }
        let opened = self.open(handle, 1);
        let (map, bindings) = (term.as_map(), opened.as_map());
        (term.constructor(), map.len()) == (opened.constructor(), bindings.len())
            && term.fields().iter().zip(opened.fields()).all(|(term, part)| self.is(term, part))
            && map.iter().all(|(x, term)| bindings.get(x).is_some_and(|part| self.is(term, part)))
    }

    pub fn print(&self, handle: &Term, notation: &mut Notation) -> String {
        match &self.parts.borrow()[handle] {
            Part::Int(n) => n.abridged(),
            Part::Name(x) => notation.expr(&Form::Id(x.clone()).into()),
            Part::Expr(expr) => notation.expr(expr),
            Part::Value(value) => notation.value(value),
            Part::Frame(frame) => notation.frame(frame),
            Part::Env(env) => notation.env(env),
            Part::Cont(k) => notation.cont(k),
            Part::Stack(s) => notation.stack(s),
        }
    }
}
