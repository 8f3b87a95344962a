//! Terms with metavariables, which a rule matches or builds.

use super::SortId;
use crate::term::{ConstructorId, Term};

/// A place in the list of variables that a clause, a sugar or the goals have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// As it is first written, such as `σ′`.
    pub name: String,
    pub sort: SortId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Pattern {
    /// When matched, the first occurrence binds it, and a later one must be equal.
    Variable(VariableId),
    /// A number, a name or the empty map.
    Literal(Term),
    Constructor(ConstructorId, Vec<Pattern>),
    /// `map[key ↦ value]`. It binds nothing.
    Update(Box<[Pattern; 3]>),
}

impl Pattern {
    pub fn children(&self) -> &[Pattern] {
        match self {
            Pattern::Constructor(_, fields) => fields,
            Pattern::Update(parts) => &parts[..],
            Pattern::Variable(_) | Pattern::Literal(_) => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Pattern] {
        match self {
            Pattern::Constructor(_, fields) => fields,
            Pattern::Update(parts) => &mut parts[..],
            Pattern::Variable(_) | Pattern::Literal(_) => &mut [],
        }
    }

    /// Each occurrence, from left to right.
    pub fn variables(&self) -> Vec<VariableId> {
        match self {
            Pattern::Variable(variable) => vec![*variable],
            _ => self.children().iter().flat_map(Pattern::variables).collect(),
        }
    }

    /// The term that it stands for when its variables have these values.
    pub fn build(&self, value: &impl Fn(VariableId) -> Term) -> Term {
        match self {
            Pattern::Variable(variable) => value(*variable),
            Pattern::Literal(term) => term.clone(),
            Pattern::Constructor(id, fields) => {
                Term::new(*id, fields.iter().map(|field| field.build(value)))
            }
            Pattern::Update(parts) => {
                let [map, key, item] = parts.each_ref().map(|part| part.build(value));
                map.as_map().with(key, item)
            }
        }
    }
}
