//! What makes a run worth keeping: a clause that meets a kind of value, or a premise, that is new.

use kit::digest::Digest;

use crate::definition::{Definition, Operation};
use crate::run::{Derivation, operations, slots};
use crate::syntax::{SortId, SortKind};
use crate::term::{Term, View};

/// Adds a number for each feature of a derivation. `names` begins with the telling ones.
pub(super) fn features(
    definition: &Definition,
    derivation: &Derivation,
    names: &[Term],
    found: &mut Vec<u64>,
) {
    let syntax = &definition.syntax;
    for subgoal in &derivation.subgoals {
        let end = match &subgoal.outcome {
            Ok(_) => 0,
            Err(stop) => stop.error(definition).map_or(1, |error| error.0 as u64 + 2),
        };
        let id = subgoal.clause.map_or(u64::MAX - subgoal.function.0 as u64, |id| id.0 as u64);
        let base = Digest(id).word(end);
        let mut add = |words: [u64; 4]| found.push(words.into_iter().fold(base, Digest::word).0);
        add([0; 4]);
        for (at, &asked) in subgoal.asked.iter().enumerate() {
            let asked = &derivation.subgoals[asked];
            add([1, at as u64, asked.clause.map_or(0, |id| id.0 as u64 + 1), 0]);
            add([2, at as u64, asked.outcome.iter().flatten().next().map_or(0, kind), 0]);
        }
        let Some(clause) = subgoal.clause.map(|id| &definition[id]) else {
            subgoal.inputs.iter().for_each(|input| add([3, kind(input), 0, 0]));
            continue;
        };
        if subgoal.premises.iter().any(|&at| derivation.subgoals[at].outcome.is_err()) {
            continue;
        }
        let mut slots = vec![None; clause.variables.len()];
        slots::matches(syntax, &clause.inputs, &subgoal.inputs, &mut slots);
        let mut premises = subgoal.premises.iter().map(|&at| &derivation.subgoals[at].outcome);
        for condition in &clause.conditions {
            let holds = match condition.operation {
                Operation::Premise(_) => matches!(premises.next(), Some(Ok(outputs))
                    if slots::matches(syntax, &condition.outputs, outputs, &mut slots)),
                _ => operations::holds(syntax, condition, &mut slots, 1_000, &mut 0) == Ok(true),
            };
            if !holds {
                break;
            } else if let Operation::Substitute(variable) = condition.operation {
                let [whole, new, name] =
                    [0, 1, 2].map(|at| slots::build(&condition.inputs[at], &slots));
                let naive =
                    |shadows| syntax.replace([&whole, &new, &name], variable, shadows, &mut 0);
                let right = slots::build(&condition.outputs[0], &slots);
                let [captures, hides] =
                    [naive(true) != right, naive(true) != naive(false)].map(u64::from);
                let is_open = u64::from(!syntax.free_names(&new).is_empty());
                add([
                    7,
                    captures + 2 * hides,
                    is_open + 2 * u64::from(right != whole),
                    kind(&whole),
                ]);
            }
        }
        let bound = || {
            let values = slots.iter().zip(&clause.variables).zip(0..);
            values.filter_map(|((value, variable), at)| Some((at, value.as_ref()?, variable.sort)))
        };
        for (at, value, sort) in bound() {
            add([4, at, kind(value), 0]);
            for (other_at, other, other_sort) in bound() {
                if other_sort == sort && other_at < at {
                    let sign = |term: &Term| kind(term).min(4);
                    let kinds = if sort == SortId::INT { sign(value) * 8 + sign(other) } else { 0 };
                    add([5, at, other_at, kinds * 2 + u64::from(value == other)]);
                } else if matches!(syntax[sort].kind, SortKind::Map { from, .. } if from == other_sort)
                {
                    let has = |key| u64::from(value.as_map().get(key).is_some());
                    let others = value.as_map().len().min(2) as u64;
                    let spelling = other.as_name().map_or(0, |_| other.digest().0);
                    let near = 2 * has(&names[0]) + 4 * has(&names[3]);
                    add([6, at * 64 + other_at, has(other) + near + 8 * others, spelling]);
                }
            }
        }
    }
}

/// Adds a number for each clause that applies to one part of the program again, as in a loop.
pub(super) fn repeats(derivation: &Derivation, found: &mut Vec<u64>) {
    let mut uses = Vec::new();
    for subgoal in derivation.subgoals.iter().filter(|subgoal| !subgoal.asked.is_empty()) {
        let code = subgoal.inputs.iter().find(|input| input.constructor().is_some());
        uses.extend(subgoal.clause.zip(code.map(Term::digest)));
    }
    uses.sort_unstable();
    for same in uses.chunk_by(|a, b| a == b).filter(|same| same.len() > 1) {
        found.push(Digest(same[0].0.0 as u64).word(u64::MAX - same.len().min(3) as u64).0);
    }
}

fn kind(term: &Term) -> u64 {
    match term.view() {
        View::Int(n) => match n.to_i64() {
            Some(0) => 1,
            Some(1) => 2,
            Some(..0) => 3,
            Some(_) => 4,
            None if n.to_big().trailing_zeros() >= Some(64) => 13,
            None => 5 + u64::from(n.to_big().bits() > 128),
        },
        View::Name(_) => 7,
        View::Address(number) => 8 + number.min(1),
        View::Map(map) => 10 + map.len().min(2) as u64,
        // A value that only wraps another, such as a number, is of that one's kind too.
        View::Constructor(id, [only]) if only.size() == 1 => {
            (u64::from(id.0) + 1) << 16 | kind(only) & 0xffff
        }
        View::Constructor(id, _) => (u64::from(id.0) + 1) << 16,
    }
}
