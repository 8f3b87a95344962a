//! Joins tokens, with the notation's spaces and those that keep two tokens from becoming one.

use super::Alphabet;
use crate::syntax::Syntax;
use crate::syntax::characters::{ascii, in_word, is_greek};

pub(super) struct Output<'a> {
    syntax: &'a Syntax,
    alphabet: Alphabet,
    pub text: String,
    /// Where the last token starts.
    last: usize,
    spaced: bool,
    /// Whether the last token was no literal.
    after_value: bool,
}

impl<'a> Output<'a> {
    pub fn new(syntax: &'a Syntax, alphabet: Alphabet) -> Self {
        Output { syntax, alphabet, text: String::new(), last: 0, spaced: false, after_value: false }
    }

    pub fn space(&mut self, wanted: bool) {
        self.spaced |= wanted;
    }

    pub fn literal(&mut self, text: &str) {
        if self.alphabet == Alphabet::Ascii && !text.is_ascii() {
            self.token(&ascii(text));
        } else {
            self.token(text);
        }
        self.after_value = false;
    }

    /// A number, a name or the like.
    pub fn value(&mut self, text: &str) {
        self.token(text);
        self.after_value = true;
    }

    fn token(&mut self, text: &str) {
        if !self.text.is_empty() && (self.spaced || self.would_join(text)) {
            self.text.push(' ');
        }
        (self.last, self.spaced) = (self.text.len(), false);
        self.text.push_str(text);
    }

    fn would_join(&self, next: &str) -> bool {
        let last = &self.text[self.last..];
        let Some(first) = next.chars().next() else { return false };
        let is_operator = |c: char| c.is_ascii_punctuation() && c != '_';
        if last.ends_with(is_operator) && is_operator(first) {
            let longer =
                |word: &str| word.strip_prefix(last).is_some_and(|rest| rest.starts_with(first));
            return ["//", "/*"].into_iter().any(longer)
                || self.syntax.keywords.iter().any(|word| longer(word));
        }
        let in_name = |c: char| in_word(c) || self.after_value && is_greek(c);
        last.ends_with(in_name) && in_word(first) || last == "-" && first.is_ascii_digit()
    }
}
