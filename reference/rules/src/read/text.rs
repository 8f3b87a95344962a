//! Strings that remember where each of their characters stands in the file.

use crate::fault::{Fault, Span};

#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub value: String,
    /// The place in the file of each byte of `value`, and of its end.
    places: Vec<usize>,
}

impl Text {
    /// `value` is what TOML made of the string or key at `span`.
    pub fn new(source: &str, span: Span, value: &str) -> Text {
        let raw = source.get(span.clone()).unwrap_or_default();
        let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| raw.starts_with(quote));
        let quote = quote.unwrap_or_default();
        let escapes = quote.starts_with('"');
        let mut rest = &raw[quote.len()..];
        if quote.len() == 3 {
            rest = rest.strip_prefix("\r\n").or(rest.strip_prefix('\n')).unwrap_or(rest);
        }
        let mut places = Vec::with_capacity(value.len() + 1);
        for c in value.chars() {
            while escapes && rest.strip_prefix('\\').is_some_and(|next| next.starts_with(BLANK)) {
                rest = rest[1..].trim_start_matches(BLANK);
            }
            places.extend(std::iter::repeat_n(span.end - rest.len(), c.len_utf8()));
            let width = match rest.as_bytes() {
                [b'\\', b'x', ..] if escapes => 4,
                [b'\\', b'u', ..] if escapes => 6,
                [b'\\', b'U', ..] if escapes => 10,
                [b'\\', ..] if escapes => 2,
                [b'\r', b'\n', ..] if c == '\n' => 2,
                _ => c.len_utf8(),
            };
            rest = rest.get(width..).unwrap_or_default();
        }
        places.push(span.end - rest.len());
        Text { value: value.to_owned(), places }
    }

    /// The place in the file of a range of `value`.
    pub fn place(&self, range: Span) -> Span {
        self.places[range.start]..self.places[range.end]
    }

    pub fn span(&self) -> Span {
        self.place(0..self.value.len())
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.span(), message)
    }

    /// A range of `value`, without the blanks around it.
    pub fn slice(&self, range: Span) -> Text {
        let start = range.end - self.value[range.clone()].trim_start_matches(BLANK).len();
        let value = self.value[start..range.end].trim_end_matches(BLANK);
        Text { value: value.to_owned(), places: self.places[start..=start + value.len()].to_vec() }
    }

    /// The non-empty pieces between the `separators`.
    pub fn split(&self, separators: &[char]) -> Vec<Text> {
        let mut start = 0;
        let pieces = self.value.split_inclusive(separators).map(|piece| {
            let from = start;
            start += piece.len();
            self.slice(from..from + piece.trim_end_matches(separators).len())
        });
        pieces.filter(|piece| !piece.value.is_empty()).collect()
    }

    /// The items of a list such as `"a b"` or `"a, b"`.
    pub fn words(&self) -> Vec<Text> {
        self.split(&[' ', '\t', '\r', '\n', ','])
    }
}

const BLANK: [char; 4] = [' ', '\t', '\r', '\n'];
