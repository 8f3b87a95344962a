//! Standard output.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result};

use super::prose::in_written_order;
use super::wrap::wrap;

/// A terminal's size.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Window {
    pub columns: usize,
    pub rows: usize,
}

/// `None` unless standard output is a terminal.
pub fn window() -> Option<Window> {
    io::stdout().is_terminal().then(|| match terminal_size::terminal_size_of(io::stdout()) {
        Some((width, height)) => Window { columns: width.0.into(), rows: height.0.into() },
        None => Window { columns: 80, rows: 24 },
    })
}

/// Prints text for people, which in a terminal breaks between words.
pub fn print(text: &str) -> Result<()> {
    print_exactly(&fitted(text, window()))
}

pub fn fitted(text: &str, window: Option<Window>) -> String {
    let text = in_written_order(text);
    window.map_or_else(|| text.to_string(), |window| wrap(&text, window.columns, None))
}

/// Prints what a program may read, with colour only where it is wanted. A reader
/// that has gone away, as `head` does, is no error.
pub fn print_exactly(text: &str) -> Result<()> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write the output"),
    }
}

/// `text` without its colours.
pub fn plain(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}
