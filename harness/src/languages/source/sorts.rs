//! What the rules leave unsaid about sorts.

use std::collections::BTreeSet;

use rules::{ConstructorId, Definition, Operation, Pattern, SortId, SortKind, Syntax, Variable};

use super::Head;

/// The constructors whose uses the rules replace within terms of `sort`. A kit has a substitution
/// for each.
pub fn substitutions(definition: &Definition, sort: SortId) -> Vec<ConstructorId> {
    let done = definition.run.machine.iter().flat_map(|machine| &machine.done);
    let mut variables = Vec::new();
    for clause in definition.clauses.iter().chain(done) {
        for condition in &clause.conditions {
            if let Operation::Substitute(variable) = condition.operation
                && sort_of(&definition.syntax, &clause.variables, &condition.inputs[0])
                    == Some(sort)
                && !variables.contains(&variable)
            {
                variables.push(variable);
            }
        }
    }
    variables
}

/// The sort of a pattern, unless it is the empty map, which has many.
pub fn sort_of(syntax: &Syntax, variables: &[Variable], pattern: &Pattern) -> Option<SortId> {
    match pattern {
        Pattern::Variable(variable) => Some(variables[variable.0].sort),
        Pattern::Constructor(id, _) => Some(syntax[*id].sort),
        Pattern::Literal(term) if term.as_int().is_some() => Some(SortId::INT),
        Pattern::Literal(term) => term.as_name().map(|_| SortId::NAME),
        Pattern::Update(parts) => {
            let [map, key, value] = parts.each_ref().map(|part| sort_of(syntax, variables, part));
            map.or_else(|| map_sort(syntax, key, value))
        }
    }
}

/// The first sort of maps with these keys and values, as far as they are known.
pub fn map_sort(syntax: &Syntax, key: Option<SortId>, value: Option<SortId>) -> Option<SortId> {
    syntax.sort_ids().find(|&sort| match syntax[sort].kind {
        SortKind::Map { from, to } => {
            key.is_none_or(|key| key == from) && value.is_none_or(|value| value == to)
        }
        _ => false,
    })
}

/// What makes or matches a constructor's terms.
pub fn head(syntax: &Syntax, id: ConstructorId) -> Head {
    let sort = syntax[id].sort;
    match syntax[sort].kind {
        SortKind::List { empty, .. } if empty == id => Head::Nil(sort),
        SortKind::List { .. } => Head::Cons(sort),
        _ => Head::Make(id),
    }
}

/// The sorts of a list's items, or of a map's keys and values.
pub fn held_by(syntax: &Syntax, sort: SortId) -> Vec<SortId> {
    match syntax[sort].kind {
        SortKind::List { of, .. } => vec![of],
        SortKind::Map { from, to } => vec![from, to],
        _ => Vec::new(),
    }
}

/// Whether a list or a map holds its own sort with no constructor between, which a plain alias of
/// a type cannot say.
pub fn holds_itself(syntax: &Syntax, sort: SortId) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), held_by(syntax, sort));
    while let Some(next) = pending.pop() {
        if seen.insert(next) {
            pending.extend(held_by(syntax, next));
        }
    }
    seen.contains(&sort)
}
