//! Matching and building, with one slot for each of a clause's variables.

use crate::syntax::{Pattern, Syntax, VariableId};
use crate::term::{ConstructorId, Term};

pub(crate) type Slots = [Option<Term>];

pub(crate) fn matches(
    syntax: &Syntax,
    patterns: &[Pattern],
    terms: &[Term],
    slots: &mut Slots,
) -> bool {
    for (pattern, term) in patterns.iter().zip(terms) {
        let holds = match pattern {
            Pattern::Variable(variable) if slots[variable.0].is_none() => {
                slots[variable.0] = Some(term.clone());
                true
            }
            Pattern::Constructor(id, fields) => {
                term.constructor() == Some(*id) && matches(syntax, fields, term.children(), slots)
            }
            _ => equal(syntax, &build(pattern, slots), term),
        };
        if !holds {
            return false;
        }
    }
    patterns.len() == terms.len()
}

/// Equality within a run, where bound names do not matter but addresses do.
#[inline(never)]
pub(super) fn equal(syntax: &Syntax, a: &Term, b: &Term) -> bool {
    a == b || a.size() == b.size() && a.size() > 2 && syntax.nameless(a) == syntax.nameless(b)
}

#[inline]
pub(crate) fn build(pattern: &Pattern, slots: &Slots) -> Term {
    pattern.build(&|variable| slots[variable.0].clone().unwrap_or_default())
}

/// A conclusion's output. It moves each value out of its slot at the last use, to save a copy.
pub(super) enum Build {
    Copy(VariableId),
    Move(VariableId),
    Term(Term),
    Pair(ConstructorId, Box<[Build; 2]>),
    Constructor(ConstructorId, Vec<Build>),
    Update(Box<[Build; 3]>),
}

impl Build {
    pub fn all(patterns: &[Pattern]) -> Vec<Build> {
        let mut uses: Vec<VariableId> =
            patterns.iter().flat_map(Pattern::variables).rev().collect();
        patterns.iter().map(|pattern| Build::new(pattern, &mut uses)).collect()
    }

    /// `uses` has the occurrences of variables that are still to come, the next one last.
    fn new(pattern: &Pattern, uses: &mut Vec<VariableId>) -> Build {
        match pattern {
            Pattern::Variable(variable) => {
                uses.pop();
                if uses.contains(variable) {
                    Build::Copy(*variable)
                } else {
                    Build::Move(*variable)
                }
            }
            Pattern::Constructor(id, fields) if !pattern.variables().is_empty() => {
                let fields: Vec<Build> =
                    fields.iter().map(|field| Build::new(field, uses)).collect();
                match fields.try_into() {
                    Ok(two) => Build::Pair(*id, two),
                    Err(fields) => Build::Constructor(*id, fields),
                }
            }
            Pattern::Update(parts) => {
                Build::Update(Box::new(parts.each_ref().map(|part| Build::new(part, uses))))
            }
            _ => Build::Term(build(pattern, &[])),
        }
    }

    #[inline(always)]
    pub fn run(&self, slots: &mut Slots) -> Term {
        match self {
            Build::Move(variable) => slots[variable.0].take().unwrap_or_default(),
            Build::Pair(id, fields) => pair(*id, fields, slots),
            _ => self.run_other(slots),
        }
    }

    fn run_other(&self, slots: &mut Slots) -> Term {
        match self {
            Build::Copy(variable) => slots[variable.0].clone().unwrap_or_default(),
            Build::Term(term) => term.clone(),
            Build::Constructor(id, fields) => {
                Term::new(*id, fields.iter().map(|field| field.run(slots)))
            }
            Build::Update(parts) => {
                let [map, key, value] = parts.each_ref().map(|part| part.run(slots));
                map.as_map().with(key, value)
            }
            Build::Move(_) | Build::Pair(..) => self.run(slots),
        }
    }
}

#[inline(never)]
fn pair(id: ConstructorId, [first, second]: &[Build; 2], slots: &mut Slots) -> Term {
    Term::pair(id, [first.run(slots), second.run(slots)])
}
