//! Clauses that can never apply, and those that never end.

use std::collections::HashMap;

use crate::definition::{Clause, Condition, Definition, FunctionId, Operation};
use crate::fault::{Fault, Faults};
use crate::syntax::{Pattern, VariableId};
use crate::term::Arithmetic;

pub(super) fn check(definition: &Definition, faults: &mut Faults) {
    for function in (0..definition.functions.len()).map(FunctionId) {
        let clauses: Vec<&Clause> = definition.clauses_of(function).collect();
        for (index, later) in clauses.iter().enumerate() {
            if let Some(earlier) = clauses[..index].iter().find(|earlier| hides(earlier, later)) {
                let label = &definition[definition.rule_of(earlier.id)].label;
                let fault = Fault::new(
                    later.span.clone(),
                    format!("this clause never applies, since one of `{label}` comes first"),
                );
                let text = earlier.text.split_whitespace().collect::<Vec<_>>().join(" ");
                faults.0.push(fault.help(format!("That clause is: {text}\nClauses are tried in order, so put the more special one first.")));
            }
            if let Some(first) = later.conditions.first()
                && first.operation == Operation::Premise(function)
                && first.inputs == later.inputs
            {
                let fault = Fault::new(
                    first.span.clone(),
                    "this premise asks what its conclusion asks, so the rule never ends",
                );
                faults.0.push(
                    fault.help("A premise is usually about a part of the conclusion's inputs."),
                );
            }
        }
    }
}

/// What each variable of the earlier clause stands for in the later, if that has a pattern for it.
type Meanings<'a> = HashMap<VariableId, Option<&'a Pattern>>;

/// Whether `earlier` applies whenever `later` does.
fn hides(earlier: &Clause, later: &Clause) -> bool {
    let mut meanings = Meanings::new();
    covers(&earlier.inputs, &later.inputs, &mut meanings)
        && earlier.conditions.iter().all(|condition| {
            let shared = later
                .conditions
                .iter()
                .filter(|other| other.operation == condition.operation)
                .find_map(|other| {
                    let mut more = meanings.clone();
                    (covers(&condition.inputs, &other.inputs, &mut more)
                        && covers(&condition.outputs, &other.outputs, &mut more))
                    .then_some(more)
                });
            shared.map(|more| meanings = more).is_some() || always_holds(condition, &mut meanings)
        })
}

fn always_holds(condition: &Condition, meanings: &mut Meanings) -> bool {
    use Arithmetic::{Add, Multiply, Subtract};
    let total = matches!(
        condition.operation,
        Operation::Arithmetic(Add | Subtract | Multiply)
            | Operation::Fresh
            | Operation::Substitute(_)
            | Operation::Let
    );
    total
        && matches!(condition.outputs[..], [Pattern::Variable(new)] if meanings.insert(new, None).is_none())
}

fn covers<'a>(general: &[Pattern], special: &'a [Pattern], meanings: &mut Meanings<'a>) -> bool {
    general.iter().zip(special).all(|(general, special)| match (general, special) {
        (Pattern::Variable(variable), _) => {
            *meanings.entry(*variable).or_insert(Some(special)) == Some(special)
        }
        (Pattern::Constructor(a, fields), Pattern::Constructor(b, others)) => {
            a == b && covers(fields, others, meanings)
        }
        (Pattern::Update(parts), Pattern::Update(others)) => {
            covers(&parts[..], &others[..], meanings)
        }
        _ => general == special,
    })
}
