//! CSV with the place of each cell, so that one can change while the rest stay as they were.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder};
use itertools::Itertools;
use reductio_text::{Place, Problem};

/// How far down the header may be, below a title or Excel's `sep=` line.
const MOST_ROWS_ABOVE_HEADER: usize = 10;

/// With no empty row.
pub struct Table {
    pub separator: u8,
    pub header: Row,
    pub body: Vec<Row>,
}

pub struct Row {
    cells: Vec<Cell>,
}

struct Cell {
    value: String,
    /// With its quotes, and without the separator or the line end.
    span: Range<usize>,
}

/// Tries each separator. `is_header` says whether some rows begin with the header.
pub fn find(text: &str, is_header: impl Fn(&[Row]) -> bool) -> Result<Option<Table>, Problem> {
    for separator in [b',', b';', b'\t'] {
        let mut rows = parse(text, separator);
        rows.retain(|row| row.values().any(|value| !value.is_empty()));
        let mut places = 0..rows.len().min(MOST_ROWS_ABOVE_HEADER);
        let Some(at) = places.find(|&at| is_header(&rows[at..])) else { continue };
        let (body, header) = (rows.split_off(at + 1), rows.remove(at));
        body.iter().try_for_each(|row| row.check(text, header.width()))?;
        return Ok(Some(Table { separator, header, body }));
    }
    Ok(None)
}

/// The rows of `text`, whose lines end with LF.
fn parse(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let mut buffer = vec![0; text.len() + 1];
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    let (mut start, mut end, mut length) = (0, 0, 0);
    loop {
        let (result, read, written) =
            reader.read_field(&text.as_bytes()[end..], &mut buffer[length..]);
        (end, length) = (end + read, length + written);
        match result {
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            ReadFieldResult::End => return rows,
            ReadFieldResult::Field { record_end } => {
                let value = String::from_utf8_lossy(&buffer[..length]).split_whitespace().join(" ");
                // The reader skips blank lines. Only the text's last cell has no terminator.
                let first = end - text[start..end].trim_start_matches('\n').len();
                let last = end - read.min(1);
                cells.push(Cell { value, span: first.min(last)..last });
                if record_end {
                    rows.push(Row { cells: std::mem::take(&mut cells) });
                }
                (start, length) = (end, 0);
            }
        }
    }
}

/// In any letter case, and whatever the blanks between the words.
pub fn is_same_title(one: &str, other: &str) -> bool {
    one.to_lowercase().split_whitespace().eq(other.to_lowercase().split_whitespace())
}

impl Row {
    /// Trimmed, with one plain space for each run of blanks. A cell beyond the row's end is empty.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.value)
    }

    /// With the blanks between its words as they are in `text`.
    pub fn verbatim<'a>(&self, text: &'a str, column: usize) -> &'a str {
        let cell = self.cells.get(column).map_or("", |cell| &text[cell.span.clone()]);
        cell.trim_matches(|c: char| c == '"' || c.is_whitespace())
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.value.as_str())
    }

    pub fn position(&self, title: &str) -> Option<usize> {
        self.values().position(|value| is_same_title(value, title))
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Refuses a row whose cells may not be under their titles.
    fn check(&self, text: &str, width: usize) -> Result<(), Problem> {
        let is_open = |cell: &&Cell| {
            let raw = &text[cell.span.clone()];
            raw.starts_with('"')
                && (raw.matches('"').count() % 2 == 1 || !raw.trim_end().ends_with('"'))
        };
        if let Some(cell) = self.cells.iter().find(is_open) {
            return Err(Problem::after(&text[..cell.span.start], "this quote is not closed"));
        }
        match (width..self.width()).find(|&column| !self.get(column).is_empty()) {
            Some(at) => Err(self.problem(text, at, format!("the header has only {width} columns"))),
            None => Ok(()),
        }
    }

    pub fn place(&self, text: &str) -> Place {
        Place::after(&text[..self.cells[0].span.start])
    }

    pub fn problem(&self, text: &str, column: usize, message: String) -> Problem {
        Problem::after(&text[..self.cells[column.min(self.width() - 1)].span.start], message)
    }

    /// What to replace, and with what, for each column to hold its value. They are in order, and
    /// no value has a quote.
    pub fn edit(
        &self,
        text: &str,
        separator: u8,
        values: &[(usize, String)],
    ) -> Vec<(Range<usize>, String)> {
        let (separator, mut width) = (char::from(separator), self.width());
        let end = self.cells[width - 1].span.end;
        let edit = |(column, value): &(usize, String)| {
            let cell = self.cells.get(*column);
            let was_quoted = cell.is_some_and(|cell| text[cell.span.clone()].starts_with('"'));
            let quote = if was_quoted || value.contains([separator, ' ']) { "\"" } else { "" };
            let padding = separator.to_string().repeat((column + 1).saturating_sub(width));
            width = width.max(column + 1);
            let span = cell.map_or(end..end, |cell| cell.span.clone());
            (span, format!("{padding}{quote}{value}{quote}"))
        };
        values.iter().map(edit).collect()
    }
}
