//! Splits a notation into its literals and metavariables.

use crate::fault::{Fault, either};
use crate::limits::{MAX_LEVEL, MAX_PARTS};
use crate::read::{Table, Text, Value};
use crate::syntax::characters::{
    BLANK, TYPED, in_word, is_mark, is_pasted, literal_length, plain, suffix_length,
};
use crate::syntax::{Field, Notation, Part, Piece, Syntax};

/// The notation, as yet without a level, and its fields.
pub(super) fn notation(syntax: &Syntax, text: &Text) -> Result<(Notation, Vec<Field>), Fault> {
    let (mut pieces, mut fields) = (Vec::new(), Vec::new());
    let mut rest = text.value.trim_start_matches(BLANK);
    let mut spaced = false;
    while !rest.is_empty() {
        let length = if let Some((sort, length)) = syntax.metavariable(rest) {
            pieces.push(Piece::Part {
                part: Part { field: fields.len(), sort, left: 0, right: 0 },
                spaced,
            });
            fields.push(Field { sort, metavariable: rest[..length].to_owned(), name: None });
            length
        } else {
            let (literal, length) = literal(syntax, text, rest)?;
            pieces.push(Piece::Literal { text: literal.to_owned(), spaced });
            length
        };
        spaced = rest[length..].starts_with(BLANK);
        rest = rest[length..].trim_start_matches(BLANK);
    }
    if pieces.is_empty() {
        return Err(text
            .fault("a notation cannot be empty")
            .help("Write a symbol or a word for it, such as `ε`."));
    }
    if fields.len() > MAX_PARTS {
        return Err(text.fault(format!("a notation may have at most {MAX_PARTS} metavariables")));
    }
    Ok((Notation { text: text.value.trim().to_owned(), pieces, ..Notation::default() }, fields))
}

/// The literal that `rest`, an end of `text`, starts with, and its length there.
fn literal<'a>(syntax: &Syntax, text: &Text, rest: &'a str) -> Result<(&'a str, usize), Fault> {
    if let Some((symbol, typed)) = TYPED.iter().find(|(_, typed)| rest.starts_with(typed)) {
        return Ok((symbol, typed.len()));
    }
    let at = text.value.len() - rest.len();
    let length = match rest.strip_prefix('#') {
        // Scheme's `#f` must not make `f` a keyword.
        Some(word) if word.starts_with(in_word) && syntax.metavariable(word).is_none() => {
            1 + literal_length(word)
        }
        _ => literal_length(rest),
    };
    if let Some((index, c)) = rest[..length].char_indices().find(|&(_, c)| is_pasted(c)) {
        let span = text.place(at + index..at + index + c.len_utf8());
        let message = format!("a notation cannot have the character U+{:04X}", c as u32);
        return Err(Fault { span, message, help: reductio_text::lookalike(c) });
    }
    let (word, after) = rest.split_at(length);
    if word.starts_with(char::is_alphabetic)
        && after.starts_with(is_mark)
        && !after.starts_with('\'')
    {
        let whole = length + suffix_length(after);
        let fault = Fault::new(
            text.place(at..at + whole),
            format!("unknown metavariable `{}`", &rest[..whole]),
        );
        return Err(fault.help(format!("Declare `{word}` under `[variables]`.")));
    }
    Ok((word, length))
}

/// The number of the field that `word` names.
pub(super) fn field_named(fields: &[Field], word: &Text) -> Result<usize, Fault> {
    fields.iter().position(|field| plain(&field.metavariable) == plain(&word.value)).ok_or_else(
        || {
            let fault = word.fault(format!("the notation has no metavariable `{}`", word.value));
            match either(fields.iter().map(|field| format!("`{}`", field.metavariable))) {
                known if known.is_empty() => {
                    fault.help("It has none at all. Declare them under `[variables]`.")
                }
                known => fault.help(format!("Use {known}.")),
            }
        },
    )
}

/// For each word, the first field of that name which no earlier word took, or else the word.
pub(super) fn order<'a>(fields: &[Field], words: &'a [Text]) -> Result<Vec<usize>, &'a Text> {
    let mut order = Vec::new();
    for word in words {
        let fits = |field: &usize| {
            !order.contains(field) && plain(&fields[*field].metavariable) == plain(&word.value)
        };
        order.push((0..fields.len()).find(fits).ok_or(word)?);
    }
    Ok(order)
}

/// Refuses a notation in which a name could mean two fields.
pub(super) fn distinct(fields: &[Field], text: &Text) -> Result<(), Fault> {
    let names: Vec<String> = fields.iter().map(|field| plain(&field.metavariable)).collect();
    match (1..names.len()).find(|&index| names[..index].contains(&names[index])) {
        None => Ok(()),
        Some(index) => {
            let name = &fields[index].metavariable;
            Err(text
                .fault(format!("`{name}` stands for two parts of this notation"))
                .help(format!("Tell them apart, as in `{name}` and `{name}′`.")))
        }
    }
}

/// The level under `left` or `right`, and whether it is `left`.
pub(super) fn level(table: &Table) -> Result<Option<(u16, bool)>, Fault> {
    match (table.get("left"), table.get("right")) {
        (Some(_), Some(right)) => Err(Fault::new(
            right.span.clone(),
            "a notation cannot group both to the `left` and to the `right`",
        )),
        (left, right) => {
            left.or(right).map(|value| Ok((level_number(value)?, left.is_some()))).transpose()
        }
    }
}

pub(super) fn level_number(value: &Value) -> Result<u16, Fault> {
    let level = value
        .number()
        .map_err(|fault| fault.help("A level is a number, and a higher one binds tighter."))?;
    let level = u16::try_from(level).ok().filter(|&level| level <= MAX_LEVEL);
    level.ok_or_else(|| {
        Fault::new(value.span.clone(), format!("a level must be from 0 to {MAX_LEVEL}"))
    })
}
