//! Scala's tokens, as far as they tell code from comments and strings.

use std::ops::Range;

use crate::languages::Word;

/// Before a quote, any other word makes the string an interpolation.
const KEYWORDS: &str = "abstract case catch class def do else enum export extends false final \
    finally for given if implicit import lazy macro match new null object override package private \
    protected return sealed super then this throw trait true try type val var while with yield";

pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A keyword or a name, which may be in backquotes.
    Word,
    /// An operator, or one bracket or other mark.
    Symbol,
    Literal,
}

/// Every keyword and name in order, or the offset at which lexing failed.
pub fn words(text: &str) -> Result<Vec<Word>, usize> {
    let words = tokens(text)?.into_iter().filter(|token| token.kind == Kind::Word);
    Ok(words
        .map(|Token { span, .. }| Word { offset: span.start, text: name(&text[span]) })
        .collect())
}

/// The code inside an interpolation has tokens like any other.
pub fn tokens(text: &str) -> Result<Vec<Token>, usize> {
    let mut lexer = Lexer { text, at: 0, tokens: Vec::new(), braces: Vec::new() };
    while let Some(first) = lexer.rest().chars().next() {
        let start = lexer.at;
        lexer.token(first).ok_or(start)?;
    }
    Ok(lexer.tokens)
}

/// Between backquotes, and nowhere else in code, `\u0061` is `a`.
fn name(written: &str) -> String {
    let mut parts = written.trim_matches('`').split("\\u");
    let mut name = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (digits, rest) = part.trim_start_matches('u').split_at_checked(4).unwrap_or(("", part));
        name.extend(u32::from_str_radix(digits, 16).ok().and_then(char::from_u32));
        name += rest;
    }
    name
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    tokens: Vec<Token>,
    /// For each open brace, the quotes of the string that goes on when it closes.
    braces: Vec<Option<&'static str>>,
}

impl<'a> Lexer<'a> {
    fn token(&mut self, first: char) -> Option<()> {
        let start = self.at;
        match first {
            _ if first.is_whitespace() => self.skip(char::is_whitespace),
            _ if self.eat("//") => self.skip(|c| c != '\n' && c != '\r'),
            _ if self.eat("/*") => self.comment()?,
            '"' => self.string(false)?,
            '`' => {
                self.next();
                self.until("`", false)?;
                self.push(Kind::Word, start);
            }
            '\'' if self.character() => self.push(Kind::Literal, start),
            '0'..='9' => {
                self.number();
                self.push(Kind::Literal, start);
            }
            _ if is_letter(first) => {
                self.skip(is_letter);
                if self.at > start + 1 && self.text[..self.at].ends_with('_') {
                    self.operator();
                }
                self.push(Kind::Word, start);
                let word = &self.text[start..self.at];
                if self.rest().starts_with('"') && !KEYWORDS.split(' ').any(|it| it == word) {
                    self.string(true)?;
                }
            }
            _ => {
                self.operator();
                if self.at == start {
                    self.next();
                }
                self.push(Kind::Symbol, start);
                if first == '{' {
                    self.braces.push(None);
                } else if let Some(Some(quotes)) = (first == '}').then(|| self.braces.pop()?) {
                    self.until(quotes, true)?;
                }
            }
        }
        Some(())
    }

    /// Comments nest.
    fn comment(&mut self) -> Option<()> {
        let mut depth = 1;
        while depth > 0 {
            if self.eat("*/") {
                depth -= 1;
            } else if self.eat("/*") {
                depth += 1;
            } else {
                self.next()?;
            }
        }
        Some(())
    }

    fn string(&mut self, is_interpolation: bool) -> Option<()> {
        let start = self.at;
        let quotes = ["\"\"\"", "\""].into_iter().find(|quotes| self.eat(quotes))?;
        self.push(Kind::Literal, start);
        self.until(quotes, is_interpolation)
    }

    /// Reads past the closing `quotes`, or past a `${`.
    fn until(&mut self, quotes: &'static str, is_interpolation: bool) -> Option<()> {
        let is_long = quotes.len() == 3;
        while !self.eat(quotes) {
            match self.next()? {
                '\n' if !is_long => return None,
                '\\' if !is_long => _ = self.eat("\\") || self.eat(quotes),
                '$' if !is_interpolation || self.eat("$") || self.eat("\"") => {}
                '$' if self.eat("{") => {
                    self.braces.push(Some(quotes));
                    return Some(());
                }
                '$' => {
                    let start = self.at;
                    self.skip(|c| is_letter(c) && c != '$');
                    self.push(Kind::Word, start);
                }
                _ => {}
            }
        }
        if is_long {
            self.skip(|c| c == '"');
        }
        Some(())
    }

    /// A lone `'` begins quoted code instead.
    fn character(&mut self) -> bool {
        let inside = &self.rest()[1..];
        let length = match inside.strip_prefix('\\') {
            Some(escape) => escape.get(1..).and_then(|rest| rest.find('\'')).map(|at| at + 2),
            None => inside.chars().next().map(char::len_utf8),
        };
        let length = length.filter(|&length| inside[length..].starts_with('\''));
        self.at += length.map_or(0, |length| length + 2);
        length.is_some()
    }

    fn number(&mut self) {
        let radix = if self.eat("0x") || self.eat("0X") { 16 } else { 10 };
        self.skip(|c| c.is_digit(radix) || c == '_');
        let exponent =
            self.rest().strip_prefix(['e', 'E']).map(|it| it.trim_start_matches(['+', '-']));
        if let Some(digits) = exponent.filter(|it| it.starts_with(|c: char| c.is_ascii_digit())) {
            self.at = self.text.len() - digits.len();
            self.skip(|c| c.is_ascii_digit() || c == '_');
        }
        self.at += usize::from(self.rest().starts_with(['l', 'L', 'f', 'F', 'd', 'D']));
    }

    fn operator(&mut self) {
        let is_mark = |c: char| {
            "!#%&*+-/:<=>?@\\^|~".contains(c)
                || !(c.is_ascii() || is_letter(c) || c.is_whitespace())
        };
        while self.rest().starts_with(is_mark)
            && !["//", "/*"].iter().any(|comment| self.rest().starts_with(comment))
        {
            self.next();
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn skip(&mut self, is_wanted: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(is_wanted).len();
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, span: start..self.at });
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

#[cfg(test)]
mod tests {
    #[track_caller]
    fn check(text: &str, expected: &str) {
        let words = super::words(text).expect("it lexes");
        assert_eq!(words.into_iter().map(|it| it.text).collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn comments_and_strings_have_no_words() {
        check("a /* var /* var */ var */ b // var\nc +// var\nd", "a b c d");
        check(r#"a "var \" var \\" b "${var}" c "\u0022 var""#, "a b c");
        check(r#"a """var " \""" b """var""""" c"#, "a b c");
        check(r#"a('"', '\'', '\\', '\u0022', '{', '한') b '{ c } 'd"#, "a b c d");
        check(r#"if a then"${"else b"#, "if a then else b");
    }

    #[test]
    fn an_interpolation_has_code() {
        check(
            r#"s"var $a$b $$var $" \" var ${ var c = { s"${d}" }; "}" } var" e"#,
            "s a b var c s d e",
        );
        check(r#"raw"""\${ while a do b } " var""" c"#, "raw while a do b c");
        check(r#"x_+"${a}""#, "x_+ a");
    }

    #[test]
    fn a_word_is_found_however_it_is_written() {
        check(r"a.`isInstanceOf` `\u0076a\uu0072`", "a isInstanceOf var");
        check("1L;0xFFvar 1e5while 2.max 3else →var 변수", "var while max else var 변수");
    }

    #[test]
    fn what_is_left_open_is_refused() {
        for text in ["a /* /* */", "a \"b\n\"", "a \"\"\"b\"\"", "a `b"] {
            assert_eq!(super::words(text).err(), Some(2), "{text}");
        }
    }
}
