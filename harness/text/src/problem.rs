//! Why a file cannot be read or written, and where.

use std::fmt;

use crate::form::{BOM, lines};

/// A position in a text. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    /// The place of whatever follows `prefix`, which is a text from its beginning.
    pub fn after(prefix: &str) -> Self {
        let mut place = Self { line: 1, column: 1 };
        for (text, end) in lines(prefix.trim_start_matches(BOM)) {
            match end {
                Some(_) => place.line += 1,
                None => place.column += text.chars().count(),
            }
        }
        place
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// A fault of a file. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// `None` when the whole file is at fault.
    pub place: Option<Place>,
    pub message: String,
}

impl Problem {
    pub fn of_file(message: impl Into<String>) -> Self {
        Self { place: None, message: message.into() }
    }

    pub fn after(prefix: &str, message: impl Into<String>) -> Self {
        Self { place: Some(Place::after(prefix)), message: message.into() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some(place) => write!(f, "{place}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for Problem {}
