//! Just enough lexing to tell whether a position is inside a comment.

use std::ops::Range;

use crate::Syntax;

/// The first of the ascending byte `offsets` at which the text's exact characters matter.
pub(crate) fn first_outside(text: &str, syntax: Syntax, offsets: &[usize]) -> Option<usize> {
    let comments = match syntax {
        Syntax::Rust | Syntax::Table => return None,
        Syntax::Toml => comments(text.as_bytes(), toml_token),
        Syntax::Program => comments(text.as_bytes(), program_token),
    };
    offsets.iter().copied().find(|offset| {
        let next = comments.partition_point(|comment| comment.end <= *offset);
        !comments.get(next).is_some_and(|comment| comment.contains(offset))
    })
}

/// A token's kind and its length in bytes.
enum Token {
    Comment(usize),
    Other(usize),
}

fn comments(text: &[u8], token: fn(&[u8]) -> Token) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut offset = 0;
    while offset < text.len() {
        offset += match token(&text[offset..]) {
            Token::Comment(length) => {
                found.push(offset..offset + length);
                length
            }
            Token::Other(length) => length,
        };
    }
    found
}

fn program_token(rest: &[u8]) -> Token {
    match rest {
        [b'/', b'/', ..] => Token::Comment(line_length(rest)),
        [b'/', b'*', body @ ..] => {
            let close = body.windows(2).position(|pair| pair == b"*/");
            Token::Comment(close.map_or(rest.len(), |length| length + "/**/".len()))
        }
        _ => Token::Other(1),
    }
}

fn toml_token(rest: &[u8]) -> Token {
    match rest {
        [b'#', ..] => Token::Comment(line_length(rest)),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => {
            let length = string_length(rest, &rest[..3]);
            // Up to two quotes may stand just inside the closing three.
            let quotes = rest[length..].iter().take(2).take_while(|&&byte| byte == rest[0]);
            Token::Other(length + quotes.count())
        }
        [b'"' | b'\'', ..] => Token::Other(string_length(rest, &rest[..1])),
        _ => Token::Other(1),
    }
}

fn string_length(rest: &[u8], quote: &[u8]) -> usize {
    let mut length = quote.len();
    while length < rest.len() {
        if rest[length..].starts_with(quote) {
            return length + quote.len();
        }
        let escapes = quote[0] == b'"' && rest[length] == b'\\';
        length += if escapes { 2 } else { 1 };
    }
    rest.len()
}

fn line_length(rest: &[u8]) -> usize {
    rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(rest.len())
}
