//! A shorter way to take the steps that most machines consist of: those with no premise.
//!
//! The state is taken apart, and the next one is built in its nodes. A part that nothing else
//! holds then costs neither an allocation nor a change to a count of references.

use std::mem::take;

use super::engine::Runner;
use super::operations::holds;
use super::slots::{Slots, build};
use super::table::{Compiled, Table};
use crate::definition::{Clause, ClauseId, Conclusion, Operation};
use crate::syntax::Pattern;
use crate::term::{Spare, Term};

/// Whether it has no premise, gives no error, and compares no two parts of its pattern.
pub(super) fn is_plain(clause: &Clause) -> bool {
    fn visit(pattern: &Pattern, seen: &mut [bool]) -> bool {
        match pattern {
            Pattern::Variable(variable) => !std::mem::replace(&mut seen[variable.0], true),
            Pattern::Update(_) => false,
            _ => pattern.children().iter().all(|child| visit(child, seen)),
        }
    }
    let mut seen = vec![false; clause.variables.len()];
    matches!(clause.conclusion, Conclusion::Outputs(_))
        && clause.conditions.iter().all(|it| !matches!(it.operation, Operation::Premise(_)))
        && clause.inputs.iter().all(|input| visit(input, &mut seen))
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
        let (syntax, mut work) = (&self.definition().syntax, 1);
        for compiled in table.candidates(state) {
            let Compiled { clause, outputs, is_plain: true } = &**compiled else { return None };
            if !fits(&clause.inputs, state) {
                continue;
            }
            self.tried |= clause.id.bit();
            self.slots.resize_with(clause.variables.len(), || None);
            let slots = &mut self.slots[..];
            take_apart(&clause.inputs, state, slots, &mut self.spare);
            let mut outcomes = clause
                .conditions
                .iter()
                .map(|condition| holds(syntax, condition, slots, self.limits.digits, &mut work));
            if let Some(failure) = outcomes.find(|outcome| *outcome != Ok(true)) {
                state
                    .iter_mut()
                    .zip(&clause.inputs)
                    .for_each(|(part, it)| *part = build(it, slots));
                self.slots.clear();
                failure.ok()?;
                continue;
            }
            for (part, output) in state.iter_mut().zip(outputs) {
                *part = output.run(slots, &mut self.spare);
            }
            self.slots.clear();
            self.spent += work;
            if let Some(applied) = self.applied.get_mut(clause.id.0) {
                *applied = true;
            }
            return Some(clause.id);
        }
        None
    }
}

fn fits(patterns: &[Pattern], terms: &[Term]) -> bool {
    patterns.iter().zip(terms).all(|(pattern, term)| match pattern {
        Pattern::Constructor(id, fields) => {
            term.constructor() == Some(*id) && fits(fields, term.children())
        }
        Pattern::Literal(literal) => literal == term,
        Pattern::Variable(_) | Pattern::Update(_) => true,
    })
}

/// `terms` must fit.
fn take_apart(patterns: &[Pattern], terms: &mut [Term], slots: &mut Slots, spare: &mut Spare) {
    for (pattern, term) in patterns.iter().zip(terms) {
        match pattern {
            Pattern::Variable(variable) => slots[variable.0] = Some(take(term)),
            Pattern::Constructor(_, fields) if !fields.is_empty() => {
                let mut term = take(term);
                if let Some(children) = term.own_children() {
                    take_apart(fields, children, slots, spare);
                    spare.keep(term);
                } else {
                    copy(fields, term.children(), slots);
                }
            }
            _ => {}
        }
    }
}

fn copy(patterns: &[Pattern], terms: &[Term], slots: &mut Slots) {
    for (pattern, term) in patterns.iter().zip(terms) {
        match pattern {
            Pattern::Variable(variable) => slots[variable.0] = Some(term.clone()),
            _ => copy(pattern.children(), term.children(), slots),
        }
    }
}
