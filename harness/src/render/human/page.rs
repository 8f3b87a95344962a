//! Labelled rows of coloured text.

use anstyle::{AnsiColor, Style};

use crate::common::console::window;
use crate::common::prose::printable;
use crate::common::wrap::{width, wrap};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const RED: Style = AnsiColor::Red.on_default();
pub const GREEN: Style = AnsiColor::Green.on_default();
pub const YELLOW: Style = AnsiColor::Yellow.on_default();

/// Where the text of a row begins.
pub const INDENT: usize = 12;
const WIDTH: usize = 100;

/// By default it is for a file, and its lines are of any length.
#[derive(Default)]
pub struct Page {
    pub text: String,
    pub(super) columns: Option<usize>,
    /// Whether its rows may be cut short, so that each must come to the point soon.
    pub(super) is_brief: bool,
    /// That of the rows to come.
    pub(super) need: Need,
    /// Where each row ends in `text`.
    pub(super) rows: Vec<(usize, Need)>,
}

/// How much a row is needed when the window cannot hold them all.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Need {
    Essential,
    Important,
    Useful,
    #[default]
    Extra,
}

pub fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", printable(text))
}

impl Page {
    pub fn for_stdout() -> Page {
        window().map_or_else(Page::default, |window| Page::of_width(window.columns))
    }

    pub(super) fn of_width(columns: usize) -> Page {
        Page { columns: Some(columns), ..Page::default() }
    }

    pub(super) fn at(&mut self, need: Need) -> &mut Page {
        self.need = need;
        self
    }

    pub(super) fn has_room_for(&self, width: usize) -> bool {
        self.columns.is_none_or(|columns| width <= columns)
    }

    /// For text that is painted or printable already.
    pub fn line(&mut self, text: &str) {
        self.push(text, None);
    }

    /// Leaves one empty line, unless the page is empty.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
            self.rows.push((self.text.len(), Need::Extra));
        }
    }

    pub fn row(&mut self, label: &str, text: &str) {
        self.painted_row(DIM, &format!("  {label}"), &printable(text));
    }

    pub fn painted_row(&mut self, style: Style, label: &str, painted: &str) {
        self.push(&labelled(style, label, painted), Some(INDENT));
    }

    /// A row that a shell reads as one command, however it is broken.
    pub fn command(&mut self, label: &str, command: &str) {
        const GOES_ON: &str = " \\";
        let row = labelled(DIM, &format!("  {label}"), &printable(command));
        let Some(columns) = self.columns.filter(|&columns| width(&row) > columns) else {
            return self.line(&row);
        };
        let (mut text, mut is_quoted, mut last) = (String::new(), false, ' ');
        for next in wrap(&row, columns.saturating_sub(GOES_ON.len()), Some(INDENT)).chars() {
            is_quoted ^= next == '\'' && (is_quoted || last != '\\');
            text += if next == '\n' && !is_quoted { GOES_ON } else { "" };
            text.push(next);
            last = next;
        }
        self.line(&text);
    }

    /// A row that breaks between `items` where it would be too wide.
    pub fn flowing_row(
        &mut self,
        style: Style,
        label: &str,
        items: impl IntoIterator<Item: AsRef<str>>,
        gap: &str,
    ) {
        let (mut text, mut used) = (String::new(), 0);
        for item in items {
            let item = printable(item.as_ref());
            let length = width(&item);
            if used > 0 {
                let end = INDENT + used + gap.len() + length;
                let fits = end <= WIDTH && self.has_room_for(end);
                text.push_str(if fits { gap } else { "\n" });
                used = if fits { used + gap.len() } else { 0 };
            }
            text.push_str(&item);
            used += length;
        }
        if !text.is_empty() {
            self.painted_row(style, &format!("  {label}"), &text);
        }
    }

    pub fn prose(&mut self, label: &str, text: &str) {
        self.flowing_row(DIM, label, text.split_whitespace(), " ");
    }

    fn push(&mut self, text: &str, hang: Option<usize>) {
        match self.columns {
            Some(columns) => self.text += &wrap(text, columns, hang),
            None => self.text += text,
        }
        self.text.push('\n');
        self.rows.push((self.text.len(), self.need));
    }
}

fn labelled(style: Style, label: &str, painted: &str) -> String {
    let labels = [label].into_iter().chain(std::iter::repeat(""));
    let lines = labels.zip(painted.trim_end_matches('\n').split('\n'));
    let line = |(label, line)| format!("{style}{label:<0$}{style:#} {line}", INDENT - 1);
    lines.map(line).collect::<Vec<_>>().join("\n")
}
