//! The conditions that are no premises.

use num_bigint::BigInt;

use super::slots::{Slots, borrow, equal, matches};
use crate::definition::{Comparison, Condition, Operation};
use crate::limits::Limit;
use crate::syntax::Syntax;
use crate::term::Term;

/// Whether `condition` holds. Adds to `work` what it costs beyond a step.
pub(crate) fn holds(
    syntax: &Syntax,
    condition: &Condition,
    slots: &mut Slots,
    digits: usize,
    work: &mut u64,
) -> Result<bool, Limit> {
    let input = |index: usize| borrow(condition.inputs.get(index), slots);
    let (a, b) = (input(0), input(1));
    let numbers = || a.as_int().zip(b.as_int());
    let output = match condition.operation {
        Operation::Compare(comparison) => {
            return Ok(match comparison {
                Comparison::Less => numbers().is_some_and(|(a, b)| a < b),
                Comparison::LessOrEqual => numbers().is_some_and(|(a, b)| a <= b),
                Comparison::Equal => equal(syntax, &a, &b),
                Comparison::NotEqual => !equal(syntax, &a, &b),
            });
        }
        Operation::Lookup => a.as_map().get(&b).cloned(),
        Operation::Arithmetic(operator) => {
            match numbers().and_then(|(a, b)| operator.apply(&a, &b)) {
                Some(n) if n.is_longer_than(digits) => return Err(Limit::Digits),
                n => n.map(Term::int),
            }
        }
        Operation::Fresh => {
            let store = a.as_map();
            (store.len() as u64..).map(Term::address).find(|address| store.get(address).is_none())
        }
        Operation::Substitute(variable) => {
            let mut visited = 0;
            let term = syntax.substitute_counting([&a, &b, &input(2)], variable, &mut visited);
            *work += visited as u64 / 16;
            Some(term)
        }
        Operation::Replace { variable, shadows } => {
            Some(syntax.replace([&a, &b, &input(2)], variable, shadows, work))
        }
        Operation::Let => Some(a.into_owned()),
        Operation::Wrap => a
            .as_int()
            .and_then(|n| u64::try_from(n.to_big() & BigInt::from(u64::MAX)).ok())
            .map(|n| Term::int(n as i64)),
        Operation::Premise(_) => None,
    };
    Ok(output.is_some_and(|output| matches(syntax, &condition.outputs, &[output], slots)))
}
