//! What the languages' lexers have in common.

use std::collections::HashMap;
use std::fmt;

use crate::limit::MAX_DIGITS;
use crate::{Int, Name};

/// Why a program does not parse, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// The place in the text, in bytes from its start.
    pub offset: usize,
    /// What is wrong there.
    pub message: String,
}

impl ParseError {
    #[doc(hidden)]
    pub fn new(offset: usize, message: impl Into<String>) -> ParseError {
        ParseError { offset, message: message.into() }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message, self.offset)
    }
}

impl std::error::Error for ParseError {}

/// A position in a program's text. The methods that read a token expect
/// [`Scanner::skip_blank`] to have been called.
pub(crate) struct Scanner<'a> {
    text: &'a str,
    pub offset: usize,
    names: HashMap<&'a str, Name>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Scanner { text, offset: 0, names: HashMap::new() }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Moves past white space and comments.
    pub fn skip_blank(&mut self) -> Result<(), ParseError> {
        loop {
            let rest = self.rest();
            self.offset += match rest.as_bytes() {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => 1,
                [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => match rest[2..].find("*/") {
                    Some(length) => length + 4,
                    None => return Err(self.error("this comment is never closed with `*/`")),
                },
                _ => return Ok(()),
            };
        }
    }

    /// Moves past `symbol` if it comes next.
    #[inline]
    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.rest().starts_with(symbol);
        if found {
            self.offset += symbol.len();
        }
        found
    }

    /// Moves past blanks and then `symbol`, which must be there.
    pub fn require(&mut self, symbol: &str) -> Result<(), ParseError> {
        self.skip_blank()?;
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// The name or keyword that comes next, without moving past it.
    pub fn peek_word(&self) -> Option<&'a str> {
        let rest = self.rest();
        let length = rest.bytes().take_while(|&b| b.is_ascii_alphanumeric() || b == b'_').count();
        (length > 0 && !rest.as_bytes()[0].is_ascii_digit()).then(|| &rest[..length])
    }

    /// Moves past blanks and then a name, which must be there and be no keyword.
    pub fn name(&mut self, keywords: &[&str]) -> Result<Name, ParseError> {
        self.skip_blank()?;
        let word = self.peek_word().ok_or_else(|| self.expected("a name"))?;
        if keywords.contains(&word) {
            return Err(self.error(format!("`{word}` is a keyword and cannot be a name")));
        }
        self.offset += word.len();
        Ok(self.names.entry(word).or_insert_with(|| Name::from(word)).clone())
    }

    /// Moves past an integer, with its minus sign, if one comes next.
    pub fn integer(&mut self) -> Result<Option<Int>, ParseError> {
        let rest = self.rest();
        let sign = usize::from(rest.starts_with('-'));
        let length = sign + rest[sign..].bytes().take_while(u8::is_ascii_digit).count();
        if length == sign {
            return Ok(None);
        }
        let too_long = |_| self.error(format!("this number has more than {MAX_DIGITS} digits"));
        let number = rest[..length].parse().map_err(too_long)?;
        self.offset += length;
        Ok(Some(number))
    }

    pub fn error(&self, message: impl Into<String>) -> ParseError {
        ParseError::new(self.offset, message)
    }

    /// An error that says what should come next and what does.
    pub fn expected(&self, wanted: &str) -> ParseError {
        let found = match (self.peek_word(), self.rest().chars().next()) {
            (Some(word), _) => format!("`{word:.40}`"),
            (None, Some(c)) if c.is_ascii_graphic() => format!("`{c}`"),
            (None, Some(c)) => format!("`{}`", c.escape_debug()),
            (None, None) => "the end of the program".to_owned(),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }
}
