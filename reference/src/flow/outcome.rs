//! What a run may use, and what comes of it.

use std::fmt;

use kit::limit::{Limit, MAX_DEPTH};
use kit::worker::Ending;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// A step evaluates one expression or returns to one frame. Work on a large
    /// number costs steps in proportion.
    pub steps: u64,
    /// How many frames, bindings and printed values may be held at once.
    pub room: usize,
}

impl Budget {
    pub fn steps(steps: u64) -> Budget {
        Budget { steps, room: MAX_DEPTH }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub outcome: Outcome,
    pub prints: Vec<String>,
    pub steps: u64,
    /// The most frames that the continuation had when a function was entered.
    pub depth: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// As it is printed: `42`, `true`, `<function>`, `<continuation>`.
    Value(String),
    Error(Error),
    OutOfSteps,
    TooLarge(Limit),
}

/// Each holds the name or the printed value that caused it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    FreeIdentifier(String),
    InvalidOperation(String),
    NotAFunction(String),
    NotAContinuation(String),
    WrongNumberOfArguments {
        parameters: usize,
        arguments: usize,
    },
    UncaughtException(String),
    NotAssignable(String),
    /// `return`, `break`, `continue` or `yield` has nothing to leave, or a
    /// generator that was entered by a continuation has no caller.
    MisplacedJump(&'static str),
    GeneratorIsRunning,
}

impl Error {
    /// The words by which cases name this error.
    pub fn kind(&self) -> &'static str {
        match self {
            Error::FreeIdentifier(_) => "free identifier",
            Error::InvalidOperation(_) => "invalid operation",
            Error::NotAFunction(_) => "not a function",
            Error::NotAContinuation(_) => "not a continuation",
            Error::WrongNumberOfArguments { .. } => "wrong number of arguments",
            Error::UncaughtException(_) => "uncaught exception",
            Error::NotAssignable(_) => "not assignable",
            Error::MisplacedJump(_) => "misplaced jump",
            Error::GeneratorIsRunning => "generator is running",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind())?;
        match self {
            Error::FreeIdentifier(cause)
            | Error::InvalidOperation(cause)
            | Error::NotAFunction(cause)
            | Error::NotAContinuation(cause)
            | Error::UncaughtException(cause)
            | Error::NotAssignable(cause) => write!(f, ": {cause}"),
            Error::WrongNumberOfArguments { parameters, arguments } => {
                write!(f, ": {arguments} given, {parameters} wanted")
            }
            Error::MisplacedJump(keyword) => write!(f, ": {keyword}"),
            Error::GeneratorIsRunning => Ok(()),
        }
    }
}

impl From<Error> for Outcome {
    fn from(error: Error) -> Outcome {
        Outcome::Error(error)
    }
}

impl Outcome {
    /// The same outcome in the terms that all exercises share.
    pub fn ending(&self) -> Ending {
        match self {
            Outcome::Value(text) => Ending::Value(text.clone()),
            Outcome::Error(error) => Ending::error(error.kind(), error),
            Outcome::OutOfSteps => Ending::OutOfSteps,
            Outcome::TooLarge(limit) => Ending::TooLarge(*limit),
        }
    }
}
