use std::fmt;

use crate::Name;

/// Why a program cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The environment has no value for this name.
    FreeIdentifier(Name),
    /// An operand has the wrong type, such as a function in a sum.
    InvalidOperation,
    /// The callee is something that cannot be called, such as a number.
    NotAFunction,
}

impl Error {
    /// The words by which cases name this error.
    #[doc(hidden)]
    pub fn kind(&self) -> &'static str {
        match self {
            Error::FreeIdentifier(_) => "free identifier",
            Error::InvalidOperation => "invalid operation",
            Error::NotAFunction => "not a function",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::FreeIdentifier(name) => write!(f, "{}: {name}", self.kind()),
            _ => f.write_str(self.kind()),
        }
    }
}

impl std::error::Error for Error {}
