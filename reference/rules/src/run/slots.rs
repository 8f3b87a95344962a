//! Matching and building, with one slot for each of a clause's variables.

use std::borrow::Cow;

use crate::syntax::{Pattern, Syntax, VariableId};
use crate::term::{ConstructorId, Spare, Term};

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

/// The same, with no copy of a variable's value.
#[inline(always)]
pub(super) fn borrow<'a>(pattern: Option<&Pattern>, slots: &'a Slots) -> Cow<'a, Term> {
    match pattern {
        Some(Pattern::Variable(variable)) => {
            slots[variable.0].as_ref().map(Cow::Borrowed).unwrap_or_default()
        }
        _ => Cow::Owned(pattern.map(|pattern| build(pattern, slots)).unwrap_or_default()),
    }
}

/// A conclusion's output. It moves each value out of its slot at the last use, to save a copy.
#[repr(u8)]
pub(super) enum Build {
    Copy(VariableId),
    Move(VariableId),
    Term(Term),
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
                Build::Constructor(
                    *id,
                    fields.iter().map(|field| Build::new(field, uses)).collect(),
                )
            }
            Pattern::Update(parts) => {
                Build::Update(Box::new(parts.each_ref().map(|part| Build::new(part, uses))))
            }
            _ => Build::Term(build(pattern, &[])),
        }
    }

    #[inline(always)]
    pub fn run(&self, slots: &mut Slots, spare: &mut Spare) -> Term {
        match self {
            Build::Move(variable) => slots[variable.0].take().unwrap_or_default(),
            Build::Copy(variable) => slots[variable.0].clone().unwrap_or_default(),
            Build::Term(term) => term.clone(),
            Build::Constructor(id, fields) => construct(*id, fields, slots, spare),
            Build::Update(parts) => update(parts, slots, spare),
        }
    }
}

#[inline(never)]
fn construct(id: ConstructorId, fields: &[Build], slots: &mut Slots, spare: &mut Spare) -> Term {
    match fields {
        [a, b] => {
            let fields = [a.run(slots, spare), b.run(slots, spare)];
            spare.two(id, fields)
        }
        _ => construct_other(id, fields, slots, spare),
    }
}

/// Apart from the pairs that most terms of a run are, to keep their code short.
#[inline(never)]
fn construct_other(
    id: ConstructorId,
    fields: &[Build],
    slots: &mut Slots,
    spare: &mut Spare,
) -> Term {
    match fields {
        [only] => {
            let field = only.run(slots, spare);
            spare.one(id, field)
        }
        [a, b, c] => {
            let fields = [a.run(slots, spare), b.run(slots, spare), c.run(slots, spare)];
            spare.three(id, fields)
        }
        _ => Term::new(id, fields.iter().map(|field| field.run(slots, spare))),
    }
}

#[inline(never)]
fn update(parts: &[Build; 3], slots: &mut Slots, spare: &mut Spare) -> Term {
    let [map, key, value] = parts.each_ref().map(|part| part.run(slots, spare));
    map.as_map().with(key, value)
}
