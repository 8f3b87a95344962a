//! Edits a file of cases in place. Text that no change touches is copied as it is.

use std::collections::HashMap;
use std::ops::Range;

use anyhow::{Context, Result};
use toml_edit::{Array, Document, Item, RawString, TableLike, Value};

use crate::common::source::Source;

pub enum Change {
    /// Each is a key with its value as TOML.
    Outcome {
        new: (&'static str, String),
        old: Option<(&'static str, String)>,
    },
    List(List),
}

pub struct List {
    pub key: &'static str,
    pub items: Vec<Value>,
    /// If the case has this list, which of its first entries are right as they are written.
    pub old: Option<Vec<bool>>,
}

/// A longer list is written with an entry on each line.
const LINE: usize = 60;

/// The text of `source`, which holds well-formed cases, with the changes made to the named ones.
pub fn rewrite(source: &Source, cases: &[(String, Vec<Change>)]) -> Result<String> {
    let text = source.text.as_str();
    let document = Document::parse(text)?;
    let tables = tables(document.get("case"));
    let mut splices = Vec::new();
    for (name, changes) in cases {
        let cannot_edit = || format!("{}: cannot edit the case `{name}`", source.name);
        let &(table, layout) = tables.get(name.as_str()).with_context(cannot_edit)?;
        let ends = table.iter().filter_map(|(_, item)| Some(item.as_value()?.span()?.end));
        let editor = Editor { text, table, layout, end: ends.max().with_context(cannot_edit)? };
        for change in changes {
            // Only `diverges = false` can stand beside another outcome.
            if let Change::Outcome { new: (key, _), old: Some((old_key, _)) } = change
                && let Some(twin) = table.get(key).and_then(Item::span).filter(|_| key != old_key)
            {
                return Err(source.error(twin, "broken case: the reference never ends"));
            }
            splices.extend(editor.make(change).with_context(cannot_edit)?);
        }
    }
    splices.sort_by_key(|(range, _)| range.start);
    let (mut edited, mut copied) = (String::new(), 0);
    for (range, new) in splices {
        edited.extend([&text[copied..range.start], &new]);
        copied = range.end;
    }
    Ok(edited + &text[copied..])
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// `[[case]]`
    Lines,
    /// `case = [{ … }]`
    Inline,
}

fn tables(cases: Option<&Item>) -> HashMap<&str, (&dyn TableLike, Layout)> {
    let headed = cases.and_then(Item::as_array_of_tables).into_iter().flatten();
    let inline = cases.and_then(Item::as_array).into_iter().flatten();
    let inline = inline.filter_map(Value::as_inline_table);
    (headed.map(|table| (table as &dyn TableLike, Layout::Lines)))
        .chain(inline.map(|table| (table as &dyn TableLike, Layout::Inline)))
        .filter_map(|(table, layout)| Some((table.get("name")?.as_str()?, (table, layout))))
        .collect()
}

/// Text to put in the place of a range.
type Splice = (Range<usize>, String);

struct Editor<'a> {
    text: &'a str,
    table: &'a dyn TableLike,
    layout: Layout,
    /// Where the case's last value ends.
    end: usize,
}

impl Editor<'_> {
    fn make(&self, change: &Change) -> Option<Vec<Splice>> {
        match change {
            Change::Outcome { new: (key, value), old: None } => Some(vec![self.append(key, value)]),
            Change::Outcome { new: (key, value), old: Some((old_key, _)) } => {
                let (old_key, old) = self.table.get_key_value(old_key)?;
                Some(vec![(old_key.span()?, key.to_string()), (old.span()?, value.clone())])
            }
            Change::List(List { key, items, old: None }) => {
                Some(vec![self.append(key, &self.new_list(items))])
            }
            Change::List(List { key, items, old: Some(right) }) => {
                let span = self.table.get(key)?.span()?;
                let Ok(Value::Array(old)) = self.text[span.clone()].parse() else { return None };
                Some(vec![(span, self.corrected_list(old, items, right))])
            }
        }
    }

    fn append(&self, key: &str, value: &str) -> Splice {
        if self.layout == Layout::Inline {
            return (self.end..self.end, format!(", {key} = {value}"));
        }
        let line_end = self.text[self.end..].find('\n').map_or(self.text.len(), |at| self.end + at);
        (line_end..line_end, format!("{}{key} = {value}", self.new_line()))
    }

    /// A line break, and the indentation of the case's name.
    fn new_line(&self) -> String {
        let name = self.table.key("name").and_then(|key| key.span()).unwrap_or_default();
        let line = self.text[..name.start].rsplit('\n').next().unwrap_or_default();
        format!("\n{}", &line[..line.len() - line.trim_start().len()])
    }

    fn new_list(&self, items: &[Value]) -> String {
        let on_one_line = Array::from_iter(items).to_string();
        if self.layout == Layout::Inline || on_one_line.len() <= LINE {
            return on_one_line;
        }
        let new_line = self.new_line();
        let lines: String = items.iter().map(|item| format!("{new_line}  {item},")).collect();
        format!("[{lines}{new_line}]")
    }

    /// Keeps the entries that are right, and every comment.
    fn corrected_list(&self, mut list: Array, items: &[Value], right: &[bool]) -> String {
        let raw =
            |text: Option<&RawString>| text.and_then(RawString::as_str).unwrap_or("").to_owned();
        let mut tail = raw(Some(list.trailing()));
        if let Some(last) = list.iter_mut().last() {
            tail.insert_str(0, &raw(last.decor().suffix()));
            last.decor_mut().set_suffix("");
        }
        if list.is_empty() && !tail.contains('#') {
            return self.new_list(items);
        }
        while list.len() > items.len() {
            let gone = list.remove(list.len() - 1);
            for blank in [gone.decor().suffix(), gone.decor().prefix()].map(raw) {
                if blank.contains('#') {
                    let after = if tail.contains('\n') { "" } else { "\n" };
                    tail = format!("{}{after}{tail}", blank.trim_end());
                }
            }
        }
        for (index, item) in items.iter().enumerate() {
            if index >= list.len() {
                // A comment after the old last entry stays beside it.
                let comments: String = tail.drain(..tail.trim_end().len()).collect();
                let gap = if tail.contains('\n') { self.new_line() + "  " } else { " ".into() };
                list.push_formatted(item.clone().decorated(comments + &gap, ""));
            } else if !right[index] {
                list.replace(index, item);
            }
        }
        list.set_trailing(tail);
        list.to_string()
    }
}
