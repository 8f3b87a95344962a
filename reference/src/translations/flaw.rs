//! What can be wrong with the translation of one term.

use std::fmt;

use kit::flow::grader::Construct;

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
    Unbound(String),
    /// A free variable that stops the program is missing from the output.
    Lost(String),
    NotTheRule {
        expected: String,
    },
    NotATailCall(String),
    Redex(String),
    Forwards(String),
    /// The two runs, in words.
    Behaviour {
        expected: String,
        yours: String,
    },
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
            Flaw::Behaviour { .. } => Stage::Running,
            _ => Stage::Reading,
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
            Flaw::Unbound(x) => write!(f, "Your output uses `{x}` where nothing binds it."),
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
            Flaw::Behaviour { expected, yours } => {
                write!(f, "The program {expected}, but your translation {yours}.")
            }
        }
    }
}
