//! The variables of one function's body.

use std::cell::RefCell;
use std::collections::HashMap;

use rules::{Field, SortId};

use super::{Names, Scope};

pub struct Variables<'a> {
    names: &'a Names<'a>,
    /// The sort that each name first had.
    sorts: RefCell<HashMap<String, SortId>>,
}

impl<'a> Variables<'a> {
    pub fn new(names: &'a Names<'a>, inputs: &[String], fields: &[Field]) -> Variables<'a> {
        let sorts = inputs.iter().cloned().zip(fields.iter().map(|field| field.sort));
        Variables { names, sorts: RefCell::new(sorts.collect()) }
    }

    /// A new one, called `wanted` if it can be.
    pub fn add(&self, wanted: &str, sort: SortId, scope: &mut Scope) -> String {
        let (mut name, mut sorts) = (scope.variable(wanted), self.sorts.borrow_mut());
        while self.names.conventions.variables_keep_their_type
            && *sorts.entry(name.clone()).or_insert(sort) != sort
        {
            name = scope.variable(&format!("{wanted} {}", self.names.syntax[sort].name));
        }
        name
    }
}
