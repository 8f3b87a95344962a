//! The runs of a program and of its translation, side by side.

use kit::limit::Limit;

use super::subterm::NOT_PASSED;
use crate::flow::{Error, Outcome, Run};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Runs {
    pub(super) source: Run,
    pub(super) yours: Run,
}

impl Runs {
    /// What the source does, and what the translation does.
    pub fn in_words(&self) -> [String; 2] {
        let common = common_prints(&self.source, &self.yours);
        [describe(&self.source, common), describe(&self.yours, common)]
    }
}

/// Whether the run ended without calling its final continuation.
pub(super) fn is_abandoned(run: &Run) -> bool {
    matches!(&run.outcome, Outcome::Error(Error::FreeIdentifier(x)) if x == NOT_PASSED)
}

pub(super) fn is_endless(run: &Run) -> bool {
    matches!(run.outcome, Outcome::OutOfSteps | Outcome::TooLarge(Limit::Depth))
}

/// A translation turns continuations into functions, and may do the opposite.
pub(super) fn same_value(a: &str, b: &str) -> bool {
    a == b || a.starts_with('<') && b.starts_with('<')
}

/// How many values the two runs print alike before they differ.
pub fn common_prints(a: &Run, b: &Run) -> usize {
    a.prints.iter().zip(&b.prints).take_while(|(a, b)| same_value(a, b)).count()
}

pub(super) fn same(source: &Run, yours: &Run) -> bool {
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

/// What a run does, with its prints around the first `common` ones' end.
fn describe(run: &Run, common: usize) -> String {
    const AROUND: usize = 5;
    let ending = match &run.outcome {
        Outcome::Value(value) => format!("gives {}", short(value)),
        _ if is_abandoned(run) => "ends without calling its continuation".to_owned(),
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
