//! What can be wrong with the translation of one term.

use std::fmt;

use kit::flow::grader::Construct;

use super::runs::Runs;

/// Terms are held as abridged text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// `translate` panicked, or never came back.
    NoOutput,
    TooLarge {
        size: u64,
        limit: u64,
    },
    Forbidden(Construct),
    Unbound {
        name: String,
        is_the_programs: bool,
    },
    /// A free variable that stops the program is missing from the output.
    Lost(String),
    NotTheRule {
        expected: String,
    },
    NotATailCall(String),
    Redex(String),
    Forwards(String),
    /// The run calls functions that the translation made, beyond its continuations.
    ExtraCalls {
        made: u64,
        allowed: u64,
    },
    Behaviour(Box<Runs>),
    /// The program is translated wrongly once it uses a name that the output bound.
    Clash(Box<Flaw>),
}

/// When a flaw shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Translating,
    Reading,
    Running,
}

impl Flaw {
    pub fn stage(&self) -> Stage {
        match self {
            Flaw::NoOutput => Stage::Translating,
            Flaw::Behaviour(_) | Flaw::Lost(_) | Flaw::ExtraCalls { .. } => Stage::Running,
            Flaw::Clash(flaw) => flaw.stage().max(Stage::Reading),
            _ => Stage::Reading,
        }
    }

    /// Whether the output does something else than the source, whatever its form.
    pub fn is_of_behaviour(&self) -> bool {
        match self {
            Flaw::Clash(flaw) => flaw.is_of_behaviour(),
            flaw => matches!(flaw, Flaw::Behaviour(_)),
        }
    }
}

/// A whole sentence.
impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Flaw::NoOutput => write!(f, "Your code gives no term."),
            Flaw::TooLarge { size: u64::MAX, limit } => {
                write!(f, "Your output has too many nodes to count; {limit} are allowed.")
            }
            Flaw::TooLarge { size, limit } => {
                write!(f, "Your output has {size} nodes; {limit} are allowed.")
            }
            Flaw::Forbidden(construct) => {
                write!(f, "Your output contains {}, which it must not.", construct.words())
            }
            Flaw::Unbound { name, .. } => {
                write!(f, "Your output uses `{name}` where nothing binds it.")
            }
            Flaw::Lost(x) => {
                write!(f, "The program fails on the free `{x}`, and your output has none.")
            }
            Flaw::NotTheRule { expected } => write!(f, "The rules give `{expected}`."),
            Flaw::NotATailCall(call) => write!(f, "In your output, `{call}` is not a tail call."),
            Flaw::Redex(call) => {
                write!(
                    f,
                    "In your output, `{call}` calls a function that the source does not have."
                )
            }
            Flaw::Forwards(k) => write!(f, "In your output, the continuation `{k}` only forwards."),
            Flaw::ExtraCalls { made, allowed } => write!(
                f,
                "The run of your output makes {made} calls. The program's own calls and their \
                 continuations account for {allowed} at most."
            ),
            Flaw::Behaviour(runs) => {
                let [expected, yours] = runs.in_words();
                write!(f, "The program {expected}, but your translation {yours}.")
            }
            Flaw::Clash(flaw) => write!(f, "One of the program's names was changed. {flaw}"),
        }
    }
}
