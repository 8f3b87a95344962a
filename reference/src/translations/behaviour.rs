//! What is judged by running an output.

use kit::flow::grader::Construct;
use kit::flow::{Expr, Name};
use kit::limit::MAX_DEPTH;

use super::Flaw;
use super::calls::Calls;
use super::runs::{Runs, common_prints, is_endless, same};
use super::subterm::Subterm;
use crate::flow::{Budget, Error, Outcome, Run, run_observed};

/// Enough for any translation of a run of `steps` steps. The plainest ones take about
/// seven steps for each of the source's.
pub(super) fn generous(steps: u64) -> Budget {
    let most = steps.saturating_mul(32).saturating_add(steps.min(10_000) * 100 + 20_000);
    Budget {
        steps: most,
        room: steps.saturating_mul(16).saturating_add(100_000).min(MAX_DEPTH as u64) as usize,
    }
}

/// Compares `linked`, the question's program with `output` in it, to the source's run.
/// `most_calls` is how many calls that run accounts for, if they are limited.
pub(super) fn check(
    source: &Run,
    question: &Subterm,
    output: &Expr,
    linked: &Expr,
    most_calls: Option<u64>,
) -> Result<(), Flaw> {
    let mut calls = Calls::default();
    let budget = generous(source.steps + question.term.size() + question.context.size());
    let yours = match &source.outcome {
        Outcome::OutOfSteps => return check_endless(source, question, linked, budget),
        _ => run_observed(linked, budget, &mut |event| {
            calls.count(&event, output);
            true
        }),
    };
    // A name is a value, so a translation may look it up later than the source does.
    if let Outcome::Error(Error::FreeIdentifier(x)) = &source.outcome {
        let name = Name::from(x.as_str());
        if question.term.uses(&name) && !output.uses(&name) {
            return Err(Flaw::Lost(x.clone()));
        }
        return verdict(common_prints(source, &yours) == source.prints.len(), source, &yours);
    }
    verdict(same(source, &yours), source, &yours)?;
    most_calls.map_or(Ok(()), |most| calls.check(most))
}

/// Neither run is complete, so whichever is behind is given time to catch up.
fn check_endless(
    source: &Run,
    question: &Subterm,
    linked: &Expr,
    budget: Budget,
) -> Result<(), Flaw> {
    let yours = run_past(linked, budget, source.prints.len(), source.steps / 2);
    let common = common_prints(source, &yours);
    if common < source.prints.len() || is_endless(&yours) && common == yours.prints.len() {
        return verdict(common == source.prints.len(), source, &yours);
    }
    let enough = if is_endless(&yours) { yours.prints.len() } else { yours.prints.len() + 1 };
    let longer =
        run_past(&question.program(), generous(source.steps.max(yours.steps / 8)), enough, 0);
    let agree = match is_endless(&yours) {
        true => common_prints(&longer, &yours) == yours.prints.len(),
        false => same(&longer, &yours),
    };
    verdict(agree, &longer, &yours)
}

/// Runs until `prints` values have been printed and `events` nodes have acted.
fn run_past(program: &Expr, budget: Budget, mut prints: usize, mut events: u64) -> Run {
    run_observed(program, budget, &mut |event| {
        let goes_on = prints > 0 || events > 0;
        prints =
            prints.saturating_sub((event.expr.form_ref().construct() == Construct::Print).into());
        events = events.saturating_sub(1);
        goes_on
    })
}

fn verdict(agree: bool, source: &Run, yours: &Run) -> Result<(), Flaw> {
    match agree {
        true => Ok(()),
        false => {
            Err(Flaw::Behaviour(Box::new(Runs { source: source.clone(), yours: yours.clone() })))
        }
    }
}
