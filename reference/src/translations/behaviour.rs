//! What is judged by running an output.

use kit::flow::grader::Construct;
use kit::flow::{Expr, Name};
use kit::limit::{Limit, MAX_DEPTH};

use super::Flaw;
use super::question::{NOT_PASSED, Question};
use crate::flow::{Budget, Error, Outcome, Run, run, run_observed};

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
pub(super) fn check(
    source: &Run,
    question: &Question,
    output: &Expr,
    linked: &Expr,
) -> Result<(), Flaw> {
    let budget = generous(source.steps + question.term.size() + question.context.size());
    let yours = match &source.outcome {
        Outcome::OutOfSteps => return check_endless(source, question, linked, budget),
        _ => run(linked, budget),
    };
    // A name is a value, so a translation may look it up later than the source does.
    if let Outcome::Error(Error::FreeIdentifier(x)) = &source.outcome {
        let name = Name::from(x.as_str());
        if question.term.uses(&name) && !output.uses(&name) {
            return Err(Flaw::Lost(x.clone()));
        }
        return verdict(common_prints(source, &yours) == source.prints.len(), source, &yours);
    }
    verdict(same(source, &yours), source, &yours)
}

/// Neither run is complete, so whichever is behind is given time to catch up.
fn check_endless(
    source: &Run,
    question: &Question,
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

fn is_endless(run: &Run) -> bool {
    matches!(run.outcome, Outcome::OutOfSteps | Outcome::TooLarge(Limit::Depth))
}

/// A translation turns continuations into functions, and may do the opposite.
fn same_value(a: &str, b: &str) -> bool {
    a == b || a.starts_with('<') && b.starts_with('<')
}

/// How many values the two runs print alike before they differ.
pub fn common_prints(a: &Run, b: &Run) -> usize {
    a.prints.iter().zip(&b.prints).take_while(|(a, b)| same_value(a, b)).count()
}

fn same(source: &Run, yours: &Run) -> bool {
    use Outcome::{Error as Failed, Value};
    let same_outcome = match (&source.outcome, &yours.outcome) {
        (Value(a), Value(b))
        | (Failed(Error::UncaughtException(a)), Failed(Error::UncaughtException(b))) => {
            same_value(a, b)
        }
        (Failed(a), Failed(b)) => a.kind() == b.kind(),
        _ => false,
    };
    same_outcome && source.prints.len().max(yours.prints.len()) == common_prints(source, yours)
}

fn verdict(agree: bool, source: &Run, yours: &Run) -> Result<(), Flaw> {
    if agree {
        return Ok(());
    }
    let common = common_prints(source, yours);
    Err(Flaw::Behaviour { expected: describe(source, common), yours: describe(yours, common) })
}

/// What a run does, with its prints around the first `common` ones' end.
fn describe(run: &Run, common: usize) -> String {
    const AROUND: usize = 5;
    let ending = match &run.outcome {
        Outcome::Value(value) => format!("gives {}", short(value)),
        Outcome::Error(Error::FreeIdentifier(x)) if x == NOT_PASSED => {
            "ends without calling its continuation".to_owned()
        }
        Outcome::Error(error) => format!("fails with {error}"),
        Outcome::OutOfSteps | Outcome::TooLarge(Limit::Depth) => "does not end".to_owned(),
        Outcome::TooLarge(limit) => format!("stops because {limit}"),
    };
    if run.prints.is_empty() {
        return ending;
    }
    let (from, to) = (common.saturating_sub(AROUND), run.prints.len().min(common + AROUND));
    let mut prints: Vec<_> = run.prints[from..to].iter().map(|value| short(value)).collect();
    prints.splice(..0, (from > 0).then(|| format!("[{from} values]")));
    prints.extend((to < run.prints.len()).then(|| "…".to_owned()));
    format!("prints {}, then {ending}", prints.join(" "))
}

fn short(value: &str) -> String {
    value.parse::<kit::Int>().map_or_else(|_| value.to_owned(), |n| n.abridged())
}
