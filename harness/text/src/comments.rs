//! Just enough lexing to tell whether a position is inside a comment.

use std::ops::Range;

use toml_parser::lexer::TokenKind;

use crate::Syntax;

/// The first of the ascending byte `offsets` at which the text's exact characters matter.
pub(crate) fn first_outside(text: &str, syntax: Syntax, offsets: &[usize]) -> Option<usize> {
    let comments = match syntax {
        Syntax::Answer | Syntax::Table => return None,
        Syntax::Toml => in_toml(text),
        Syntax::Program => in_program(text),
    };
    offsets.iter().copied().find(|offset| {
        let next = comments.partition_point(|comment| comment.end <= *offset);
        !comments.get(next).is_some_and(|comment| comment.contains(offset))
    })
}

fn in_toml(text: &str) -> Vec<Range<usize>> {
    let tokens = toml_parser::Source::new(text).lex();
    let comments = tokens.filter(|token| token.kind() == TokenKind::Comment);
    comments.map(|token| token.span().start()..token.span().end()).collect()
}

fn in_program(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut offset) = (Vec::new(), 0);
    while let Some(slash) = text[offset..].find('/') {
        let (start, rest) = (offset + slash, &text[offset + slash..]);
        let length = match rest.as_bytes() {
            [_, b'/', ..] => rest.find(['\r', '\n']).unwrap_or(rest.len()),
            [_, b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |body| body + "/**/".len()),
            _ => 0,
        };
        found.push(start..start + length);
        offset = start + length.max(1);
    }
    found
}
