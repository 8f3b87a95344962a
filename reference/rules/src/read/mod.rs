//! TOML, to a tree that keeps the file's order and knows the place of every character.

mod text;
mod tree;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::fault::{Fault, Span};
use crate::limits::{MAX_ENTRIES, MAX_FILE_BYTES, MAX_STRING_BYTES};
pub(crate) use text::Text;
use tree::Kind;
pub(crate) use tree::{Table, Value};

pub(crate) fn read(source: &str) -> Result<Table, Fault> {
    if source.len() > MAX_FILE_BYTES {
        let message = format!("a rules file may have at most {MAX_FILE_BYTES} bytes");
        return Err(Fault::new(0..0, message));
    }
    let root = DeTable::parse(source).map_err(|error| not_toml(source, &error))?;
    table(source, root.get_ref(), 0..0)
}

/// `key` is where a fault of the whole table is shown.
fn table(source: &str, table: &DeTable, key: Span) -> Result<Table, Fault> {
    within_limit(table.len(), &key)?;
    let mut entries = Vec::new();
    for (name, item) in table {
        let name = text(source, name.span(), name.get_ref())?;
        let item = value(source, item, name.span())?;
        entries.push((name, item));
    }
    entries.sort_by_key(|(name, _)| name.span().start);
    Ok(Table { span: key, entries })
}

fn value(source: &str, item: &Spanned<DeValue>, key: Span) -> Result<Value, Fault> {
    let mut span = item.span();
    let kind = match item.get_ref() {
        DeValue::String(string) => Kind::Text(text(source, item.span(), string)?),
        DeValue::Boolean(flag) => Kind::Flag(*flag),
        DeValue::Integer(n) => {
            i64::from_str_radix(n.as_str(), n.radix()).map_or(Kind::Other, Kind::Number)
        }
        DeValue::Array(items) => {
            within_limit(items.len(), &key)?;
            let items = items.iter().map(|item| value(source, item, item.span()));
            Kind::List(items.collect::<Result<_, _>>()?)
        }
        DeValue::Table(entries) => {
            span = key.clone();
            Kind::Table(table(source, entries, key)?)
        }
        DeValue::Float(_) | DeValue::Datetime(_) => Kind::Other,
    };
    Ok(Value { span, kind })
}

fn text(source: &str, span: Span, value: &str) -> Result<Text, Fault> {
    if value.len() > MAX_STRING_BYTES {
        let message = format!("a string may have at most {MAX_STRING_BYTES} bytes");
        return Err(Fault::new(span.start..span.start, message));
    }
    Ok(Text::new(source, span, value))
}

fn within_limit(count: usize, key: &Span) -> Result<(), Fault> {
    if count > MAX_ENTRIES {
        let message = format!("a table or a list may have at most {MAX_ENTRIES} entries");
        return Err(Fault::new(key.clone(), message));
    }
    Ok(())
}

fn not_toml(source: &str, error: &toml::de::Error) -> Fault {
    let span = error.span().unwrap_or(0..0);
    let span = source.floor_char_boundary(span.start)..source.ceil_char_boundary(span.end);
    let (before, after) = source.split_at(span.start);
    let message = error.message();
    let help = if message.contains("escape") || message.contains("unicode value") {
        Some("A backslash needs single quotes around its string, as in '\\x. t'.".to_owned())
    } else if message.contains("duplicate key") {
        Some("Give each its own name. A rule's clauses go in one list: [\"…\", \"…\"].".to_owned())
    } else if let Some(help) = after.chars().next().and_then(reductio_text::lookalike) {
        Some(help)
    } else if message.contains("unquoted key") {
        Some("Put the key in quotes.".to_owned())
    } else if message.contains("basic string") && !before.ends_with('"') {
        Some("Close the string on this line, or put \"\"\" around one of several lines.".to_owned())
    } else {
        None
    };
    Fault { span, message: format!("this is not TOML: {message}"), help }
}
