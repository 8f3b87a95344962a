//! Which functions call which. A kit has no solution, so its own functions are handed the student's.

use rules::{Clause, Definition, FunctionId, Operation};

/// The student's functions that a given one reaches. A student's own needs none.
pub fn needed_by(definition: &Definition, id: FunctionId) -> Vec<FunctionId> {
    needed(definition, definition.clauses_of(id).filter(|_| definition[id].given))
}

/// The student's functions that a machine's `done` reaches.
pub fn needed_by_done(definition: &Definition) -> Vec<FunctionId> {
    needed(definition, definition.run.machine.iter().flat_map(|machine| &machine.done))
}

/// The functions that a clause has as premises.
pub fn premises(clause: &Clause) -> impl Iterator<Item = FunctionId> {
    clause.conditions.iter().filter_map(|condition| match condition.operation {
        Operation::Premise(function) => Some(function),
        _ => None,
    })
}

fn needed<'a>(
    definition: &Definition,
    clauses: impl Iterator<Item = &'a Clause>,
) -> Vec<FunctionId> {
    let mut seen = vec![false; definition.functions.len()];
    let mut pending: Vec<FunctionId> = clauses.flat_map(premises).collect();
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut seen[next.0], true) && definition[next].given {
            pending.extend(definition.clauses_of(next).flat_map(premises));
        }
    }
    (0..seen.len()).map(FunctionId).filter(|&id| seen[id.0] && !definition[id].given).collect()
}
