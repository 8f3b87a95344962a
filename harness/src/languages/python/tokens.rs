//! A file's keywords and names. Comments and strings have none, but the fields of an f-string do.

use unicode_normalization::UnicodeNormalization;

use crate::languages::Word;

const PREFIXES: [&str; 11] = ["b", "br", "rb", "r", "u", "f", "fr", "rf", "t", "tr", "rt"];

/// What the text at a place is part of, if it is not plain code.
#[derive(Clone, Copy)]
enum Within {
    String(Quotes),
    /// The code between an f-string's braces, with how many brackets it has open.
    Field(Quotes, usize),
    /// What follows the `:` of a field.
    Format(Quotes),
}

#[derive(Clone, Copy)]
struct Quotes {
    closing: &'static str,
    is_raw: bool,
    has_fields: bool,
}

/// Every keyword and name in order, or the offset of a string that never ends.
pub fn words(text: &str) -> Result<Vec<Word>, usize> {
    let (mut words, mut open) = (Vec::new(), Vec::new());
    let (mut offset, mut outermost) = (0, 0);
    while let Some(c) = text[offset..].chars().next() {
        let rest = &text[offset..];
        if open.is_empty() {
            outermost = offset;
        }
        offset += match open.last() {
            Some(&(Within::String(quotes) | Within::Format(quotes))) => {
                in_string(rest, quotes, &mut open)
            }
            _ if c == '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            _ if c.is_ascii_digit() => number_length(rest),
            _ if is_letter(c) || c == '"' || c == '\'' => {
                let (word, after) =
                    rest.split_at(rest.find(|c| !is_letter(c)).unwrap_or(rest.len()));
                if let Some(quotes) = Quotes::opened(word, after) {
                    open.push(Within::String(quotes));
                    word.len() + quotes.closing.len()
                } else {
                    // Python reads `ｅval` as `eval`.
                    words.push(Word { text: word.nfkc().collect(), offset });
                    word.len()
                }
            }
            _ => in_punctuation(rest, &mut open),
        };
    }
    if open.is_empty() { Ok(words) } else { Err(outermost) }
}

impl Quotes {
    fn opened(prefix: &str, after: &str) -> Option<Quotes> {
        let closing = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|it| after.starts_with(it))?;
        let prefix = prefix.to_ascii_lowercase();
        let quotes = Quotes {
            closing,
            is_raw: prefix.contains('r'),
            has_fields: prefix.contains(['f', 't']),
        };
        (prefix.is_empty() || PREFIXES.contains(&&*prefix)).then_some(quotes)
    }
}

/// Outside comments and strings, any other character than ASCII's is part of a name.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii()
}

/// A keyword may follow a number with no space, as in `1if x else 2`.
fn number_length(text: &str) -> usize {
    let lower = |at: usize| text.as_bytes().get(at).map_or(0, u8::to_ascii_lowercase);
    let has_radix = lower(0) == b'0' && b"xob".contains(&lower(1)) && lower(2) != b'r';
    let is_part = |at: usize| match lower(at) {
        b'0'..=b'9' | b'_' | b'j' | b'.' => true,
        b'a'..=b'f' if lower(1) == b'x' => true,
        b'e' => matches!(lower(at + 1), b'0'..=b'9' | b'+' | b'-'),
        _ => at == 1 && has_radix,
    };
    (1..).find(|&at| !is_part(at)).unwrap_or(text.len())
}

/// Takes the next piece of a string, and gives its length.
fn in_string(text: &str, quotes: Quotes, open: &mut Vec<Within>) -> usize {
    let is_format = matches!(open.last(), Some(Within::Format(_)));
    let mut chars = text.chars();
    match (chars.next().unwrap_or_default(), chars.next()) {
        ('\\', Some('N')) if quotes.has_fields && !quotes.is_raw && text[2..].starts_with('{') => {
            text.find('}').map_or(text.len(), |at| at + 1)
        }
        ('\\', Some(next)) if next != '{' && next != '}' => 1 + next.len_utf8(),
        ('{', Some('{')) if !is_format => 2,
        ('{', _) if quotes.has_fields => {
            open.push(Within::Field(quotes, 0));
            1
        }
        ('}', _) if is_format => {
            open.pop();
            1
        }
        _ if !is_format && text.starts_with(quotes.closing) => {
            open.pop();
            quotes.closing.len()
        }
        (c, _) => c.len_utf8(),
    }
}

fn in_punctuation(text: &str, open: &mut Vec<Within>) -> usize {
    let Some(Within::Field(quotes, depth)) = open.last_mut() else { return 1 };
    match (text.as_bytes(), *depth) {
        ([b'(' | b'[' | b'{', ..], _) => *depth += 1,
        ([b')' | b']' | b'}', ..], 1..) => *depth -= 1,
        ([b'}', ..], 0) => drop(open.pop()),
        ([b'!', b'r' | b's' | b'a', ..], 0) => return 2,
        ([b':', ..], 0) => {
            let format = Within::Format(*quotes);
            open.pop();
            open.push(format);
        }
        _ => {}
    }
    1
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_code_has_words() {
        let samples = [
            ("while x: # for\n  y.z", "while x y z"),
            (r#"a 'b' "c'" '''d ' e''' r'\'' b"\\" g"#, "a g"),
            (r#"f"a {b!r:>{c}} {{d}} {e['f']} \N{DASH} {(lambda: g)()}" h"#, "b c e lambda g h"),
            (r#"f"{f"{a}"}" rf"\{b}" "{c}" t'{d != e}' '{{' i"#, "a b d e i"),
            ("1if 0x1for 1e-3else 0or 2.5j in'a'", "if or else or in"),
            ("ｅval σ1", "eval σ1"),
        ];
        for (text, expected) in samples {
            let words: Vec<_> = super::words(text).unwrap().into_iter().map(|it| it.text).collect();
            assert_eq!(words.join(" "), expected);
        }
        assert_eq!(super::words("a f'{b").err(), Some(2));
    }
}
