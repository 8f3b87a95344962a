//! The tree as it was read, and how to ask it for a value of some type.

use super::Text;
use crate::fault::{Fault, Span};

pub(crate) struct Table {
    pub span: Span,
    /// In the file's order.
    pub entries: Vec<(Text, Value)>,
}

pub(crate) struct Value {
    pub span: Span,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Text(Text),
    Number(i64),
    Flag(bool),
    List(Vec<Value>),
    Table(Table),
    Other,
}

impl Table {
    /// Refuses every key but the `known` ones.
    pub fn only(&self, known: &[&str]) -> Result<&Table, Fault> {
        match self.entries.iter().find(|(key, _)| !known.contains(&key.value.as_str())) {
            Some((key, _)) => Err(Fault::unknown(key.span(), "key", &key.value, known.to_vec())),
            None => Ok(self),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.entries.iter().find(|(name, _)| name.value == key).map(|(_, value)| value)
    }

    /// `example` is a value for the key, as it would be typed.
    pub fn require(&self, key: &str, example: &str) -> Result<&Value, Fault> {
        self.get(key).ok_or_else(|| {
            Fault::new(self.span.clone(), format!("missing key `{key}`"))
                .help(format!("Add a line such as: {key} = {example}"))
        })
    }

    pub fn text(&self, key: &str) -> Result<Option<&Text>, Fault> {
        self.get(key).map(Value::text).transpose()
    }

    pub fn flag(&self, key: &str) -> Result<bool, Fault> {
        match self.get(key) {
            None => Ok(false),
            Some(Value { kind: Kind::Flag(flag), .. }) => Ok(*flag),
            Some(other) => Err(other.expected("`true` or `false`")),
        }
    }

    /// The entries of the table at `key`, which may be absent.
    pub fn section(&self, key: &str) -> Result<&[(Text, Value)], Fault> {
        self.get(key).map_or(Ok(&[]), |value| Ok(&value.table()?.entries))
    }
}

impl Value {
    pub fn text(&self) -> Result<&Text, Fault> {
        match &self.kind {
            Kind::Text(text) => Ok(text),
            _ => Err(self.expected("a string in quotes")),
        }
    }

    pub fn number(&self) -> Result<i64, Fault> {
        match self.kind {
            Kind::Number(number) => Ok(number),
            _ => Err(self.expected("a whole number")),
        }
    }

    pub fn table(&self) -> Result<&Table, Fault> {
        match &self.kind {
            Kind::Table(table) => Ok(table),
            _ => Err(self.expected("a table")),
        }
    }

    /// The items of a list, or else the value alone.
    pub fn items(&self) -> &[Value] {
        match &self.kind {
            Kind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// One string, or a list of at least one.
    pub fn texts(&self) -> Result<Vec<&Text>, Fault> {
        if self.items().is_empty() {
            return Err(Fault::new(self.span.clone(), "this list is empty"));
        }
        self.items().iter().map(Value::text).collect()
    }

    /// The words of a string, or of a list of strings.
    pub fn words(&self) -> Result<Vec<Text>, Fault> {
        let words = self.items().iter().map(|item| item.text().map(Text::words));
        Ok(words.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn expected(&self, wanted: &str) -> Fault {
        let found = match self.kind {
            Kind::Text(_) => "a string",
            Kind::Number(_) => "a number",
            Kind::Flag(_) => "a Boolean",
            Kind::List(_) => "a list",
            Kind::Table(_) => "a table",
            Kind::Other => "another kind of value",
        };
        Fault::new(self.span.clone(), format!("expected {wanted}, found {found}"))
    }
}
