//! The tokens that a text could have at some place. The chart chooses among them.

use super::Mode;
use super::grammar::{ADDRESS, END, Grammar, INT, METAVARIABLE, NAME, Token};
use crate::fault::Fault;
use crate::limits::MAX_DIGITS;
use crate::syntax::Syntax;
use crate::syntax::characters::{BLANK, TYPED, ascii, is_greek, joins};
use crate::term::{Int, Term};

pub(super) struct Scanner<'a> {
    pub syntax: &'a Syntax,
    pub grammar: &'a Grammar,
    pub text: &'a str,
    pub mode: Mode,
    /// Each literal's spellings, with its number, and whether the spelling is a last resort.
    spellings: Vec<(String, usize, bool)>,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub token: usize,
    pub length: usize,
    /// It is the ASCII that the printer puts for a symbol, which anything else wins against.
    pub last_resort: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(syntax: &'a Syntax, grammar: &'a Grammar, text: &'a str, mode: Mode) -> Self {
        let mut spellings = Vec::new();
        for (number, token) in grammar.tokens.iter().enumerate() {
            let Token::Literal(literal) = token else { continue };
            spellings.push((literal.clone(), number, false));
            if let Some((_, typed)) = TYPED.iter().find(|(symbol, _)| symbol == literal) {
                spellings.push((typed.to_string(), number, false));
            } else if !mode.has_metavariables()
                && !literal.is_ascii()
                && (mode == Mode::Term || syntax.keywords.contains(literal))
            {
                spellings.push((ascii(literal), number, true));
            }
        }
        Scanner { syntax, grammar, text, mode, spellings }
    }

    /// The place of the next token. A comment that the notation has a use for is none.
    pub fn skip_blank(&self, mut at: usize) -> Result<usize, Fault> {
        loop {
            let rest = self.text[at..].trim_start_matches(BLANK);
            at = self.text.len() - rest.len();
            let opens = |mark: &str| {
                rest.starts_with(mark)
                    && !self.mode.has_metavariables()
                    && !self.syntax.keywords.iter().any(|word| word.starts_with(mark))
            };
            at += if opens("//") {
                rest.find('\n').unwrap_or(rest.len())
            } else if opens("/*") {
                let unclosed = || Fault::new(at..at + 2, "this comment is never closed with `*/`");
                rest[2..].find("*/").ok_or_else(unclosed)? + 4
            } else {
                return Ok(at);
            };
        }
    }

    /// Fills `found`, with the most preferred first.
    pub fn candidates(&self, at: usize, found: &mut Vec<Candidate>) {
        let rest = &self.text[at..];
        found.clear();
        let mut add =
            |token, length, last_resort| found.push(Candidate { token, length, last_resort });
        if rest.is_empty() {
            return add(END, 0, false);
        }
        let name = self.name_length(rest);
        for (spelling, token, last_resort) in &self.spellings {
            if spelling.as_bytes()[0] == rest.as_bytes()[0]
                && rest.strip_prefix(spelling.as_str()).is_some_and(|after| !joins(spelling, after))
                && (spelling.len() >= name || self.mode.has_metavariables())
            {
                add(*token, spelling.len(), *last_resort);
            }
        }
        let digits = |after: usize| rest[after..].bytes().take_while(u8::is_ascii_digit).count();
        let sign = usize::from(rest.starts_with('-'));
        if digits(sign) > 0 {
            add(INT, sign + digits(sign), false);
        }
        if self.mode == Mode::Term && rest.starts_with('@') && (1..19).contains(&digits(1)) {
            add(ADDRESS, 1 + digits(1), false);
        }
        if let Some((sort, length)) =
            self.mode.has_metavariables().then(|| self.syntax.metavariable(rest)).flatten()
        {
            let token =
                self.grammar.tokens.iter().position(|token| *token == Token::Metavariable(sort));
            token.into_iter().for_each(|token| add(token, length, false));
        } else if name > 0
            && !self.syntax.keywords.contains(&rest[..name])
            && (self.mode != Mode::Rule || rest.starts_with('_'))
        {
            add(NAME, name, false);
        }
        found.sort_by_key(|found| (found.last_resort, std::cmp::Reverse(found.length)));
    }

    /// The length of the identifier that `rest` starts with, or 0.
    pub fn name_length(&self, rest: &str) -> usize {
        let unused = |c: char| !self.syntax.keywords.contains(&*c.encode_utf8(&mut [0; 4]));
        let starts =
            |c: char| c.is_ascii_alphabetic() || c == '_' || is_greek(c) && c != 'λ' && unused(c);
        let follows = |c: char| starts(c) || c.is_ascii_digit() || c == '\'' && unused(c);
        if rest.starts_with(starts) {
            rest.len() - rest.trim_start_matches(follows).len()
        } else {
            0
        }
    }

    /// What a token at `at` stands for, if it is no literal.
    pub fn value(&self, at: usize, found: Candidate) -> Result<Option<Term>, Fault> {
        let span = at..at + found.length;
        let text = &self.text[span.clone()];
        Ok(match self.grammar.tokens[found.token] {
            Token::End | Token::Literal(_) => None,
            Token::Name => Some(Term::name(text)),
            Token::Address => text[1..].parse().ok().map(Term::address),
            Token::Metavariable(_) => {
                Some(Term::new(METAVARIABLE, [span.start, span.end].map(|at| Term::int(at as i64))))
            }
            Token::Int => {
                let too_long =
                    || Fault::new(span, format!("this number has more than {MAX_DIGITS} digits"));
                Some(Term::int(Int::parse(text).ok_or_else(too_long)?))
            }
        })
    }
}
