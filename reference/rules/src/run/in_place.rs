//! A shorter way to take the steps that most machines consist of: those with no premise.
//!
//! The state is taken apart, and the next one is built in its nodes. A part that nothing else
//! holds then costs neither an allocation nor a change to a count of references.

use std::mem::{replace, take};

use super::engine::Runner;
use super::operations::holds;
use super::slots::{Slots, build};
use super::table::{Compiled, Table};
use crate::definition::{Clause, ClauseId, Conclusion, Operation};
use crate::syntax::Pattern;
use crate::term::{ConstructorId, Spare, Term};

const MOST_VARIABLES: usize = 32;

/// A clause that has no premise, gives no error, and compares no two parts of its pattern.
pub(super) struct Plain {
    inputs: Fields,
    /// The variables that its outputs do not take.
    unused: Vec<usize>,
}

/// Patterns, sorted by their kind. Each comes with the number of its field.
#[derive(Default)]
struct Fields {
    variables: Vec<(usize, usize)>,
    /// Literals and constructors without fields.
    constants: Vec<(usize, Term)>,
    nodes: Vec<(usize, ConstructorId, Fields)>,
}

impl Plain {
    pub fn of(clause: &Clause) -> Option<Plain> {
        let Conclusion::Outputs(outputs) = &clause.conclusion else { return None };
        let has_premise =
            clause.conditions.iter().any(|it| matches!(it.operation, Operation::Premise(_)));
        if has_premise || clause.variables.len() > MOST_VARIABLES {
            return None;
        }
        let used: Vec<_> = outputs.iter().flat_map(Pattern::variables).map(|it| it.0).collect();
        let unused = (0..clause.variables.len()).filter(|it| !used.contains(it)).collect();
        Some(Plain { inputs: Fields::of(&clause.inputs, &mut [false; MOST_VARIABLES])?, unused })
    }
}

impl<'a> Runner<'a> {
    /// Does what `solve` would. If that takes more than plain clauses, `state` stays.
    #[inline]
    pub(super) fn step_in_place(
        &mut self,
        table: &'a Table,
        state: &mut [Term],
    ) -> Option<ClauseId> {
        if self.spent >= self.limits.steps {
            return None;
        }
        if self.held.is_empty() {
            self.held.resize(MOST_VARIABLES, None);
        }
        let (syntax, mut work) = (&self.definition().syntax, 1);
        for compiled in table.candidates(state) {
            let Compiled { clause, outputs, plain: Some(plain) } = &**compiled else { return None };
            if !plain.inputs.fit(state) {
                continue;
            }
            self.tried |= clause.id.bit();
            let slots = &mut self.held[..];
            plain.inputs.take_apart(state, slots, &mut self.spare);
            let mut outcomes = clause
                .conditions
                .iter()
                .map(|condition| holds(syntax, condition, slots, self.limits.digits, &mut work));
            if let Some(failure) = outcomes.find(|outcome| *outcome != Ok(true)) {
                state
                    .iter_mut()
                    .zip(&clause.inputs)
                    .for_each(|(part, it)| *part = build(it, slots));
                slots.fill(None);
                failure.ok()?;
                continue;
            }
            for (part, output) in state.iter_mut().zip(outputs) {
                *part = output.run(slots, &mut self.spare);
            }
            plain.unused.iter().for_each(|&variable| slots[variable] = None);
            self.spent += work;
            if let Some(applied) = self.applied.get_mut(clause.id.0) {
                *applied = true;
            }
            return Some(clause.id);
        }
        None
    }
}

impl Fields {
    fn of(patterns: &[Pattern], seen: &mut [bool]) -> Option<Fields> {
        let mut fields = Fields::default();
        for (at, pattern) in patterns.iter().enumerate() {
            match pattern {
                Pattern::Variable(variable) if !replace(&mut seen[variable.0], true) => {
                    fields.variables.push((at, variable.0));
                }
                Pattern::Variable(_) | Pattern::Update(_) => return None,
                Pattern::Constructor(id, inner) if !inner.is_empty() => {
                    fields.nodes.push((at, *id, Fields::of(inner, seen)?));
                }
                _ => fields.constants.push((at, build(pattern, &[]))),
            }
        }
        Some(fields)
    }

    fn fit(&self, terms: &[Term]) -> bool {
        for (at, constant) in &self.constants {
            if terms[*at] != *constant {
                return false;
            }
        }
        for (at, id, inner) in &self.nodes {
            let Some(fields) = terms[*at].fields_if(*id) else { return false };
            if !(inner.nodes.is_empty() && inner.constants.is_empty() || inner.fit(fields)) {
                return false;
            }
        }
        true
    }

    /// `terms` must fit.
    fn take_apart(&self, terms: &mut [Term], slots: &mut Slots, spare: &mut Spare) {
        for &(at, variable) in &self.variables {
            slots[variable] = Some(take(&mut terms[at]));
        }
        for (at, _, inner) in &self.nodes {
            let mut term = take(&mut terms[*at]);
            if let Some(children) = term.own_children() {
                inner.take_apart(children, slots, spare);
                spare.keep(term);
            } else {
                inner.copy(term.children(), slots);
            }
        }
    }

    fn copy(&self, terms: &[Term], slots: &mut Slots) {
        for &(at, variable) in &self.variables {
            slots[variable] = Some(terms[at].clone());
        }
        for (at, _, inner) in &self.nodes {
            inner.copy(terms[*at].children(), slots);
        }
    }
}
