//! Labelled rows of coloured text.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};

use crate::common::prose::printable;

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const RED: Style = AnsiColor::Red.on_default();
pub const GREEN: Style = AnsiColor::Green.on_default();
pub const YELLOW: Style = AnsiColor::Yellow.on_default();

/// Where the text of a row begins.
pub const INDENT: usize = 12;
const WIDTH: usize = 100;

#[derive(Default)]
pub struct Page(pub String);

pub fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", printable(text))
}

impl Page {
    /// For text that is painted or printable already.
    pub fn line(&mut self, text: &str) {
        self.0.push_str(text);
        self.0.push('\n');
    }

    /// Leaves one empty line, unless the page is empty.
    pub fn gap(&mut self) {
        if !self.0.is_empty() && !self.0.ends_with("\n\n") {
            self.0.push('\n');
        }
    }

    pub fn row(&mut self, label: &str, text: &str) {
        self.painted_row(DIM, &format!("  {label}"), &printable(text));
    }

    pub fn painted_row(&mut self, style: Style, label: &str, painted: &str) {
        for (index, line) in painted.trim_end_matches('\n').split('\n').enumerate() {
            let label = if index == 0 { label } else { "" };
            let _ = writeln!(self.0, "{style}{label:<0$}{style:#} {line}", INDENT - 1);
        }
    }

    /// A row that breaks between `items` where it would be too wide.
    pub fn flowing_row(
        &mut self,
        style: Style,
        label: &str,
        items: impl IntoIterator<Item: AsRef<str>>,
        gap: &str,
    ) {
        let (mut text, mut width) = (String::new(), 0);
        for item in items {
            let item = item.as_ref();
            let length = item.chars().count();
            if width > 0 {
                let fits = INDENT + width + gap.len() + length <= WIDTH;
                text.push_str(if fits { gap } else { "\n" });
                width = if fits { width + gap.len() } else { 0 };
            }
            text.push_str(item);
            width += length;
        }
        if !text.is_empty() {
            self.painted_row(style, &format!("  {label}"), &printable(&text));
        }
    }

    pub fn prose(&mut self, label: &str, text: &str) {
        self.flowing_row(DIM, label, text.split_whitespace(), " ");
    }
}
