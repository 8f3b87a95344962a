//! Fills in a copy of a Canvas gradebook or a Moodle grading worksheet.

mod canvas;
mod fill;
mod matching;
mod moodle;
mod number;
mod sheet;
mod table;

use reductio_text::{Problem, Syntax, Text};

pub use fill::{Change, Filled, Mark};
pub use matching::Matches;

use crate::layout::Layout;
use crate::student::Naming;
use sheet::{Sheet, WantedColumn};

/// How far down the header may be, below a title or Excel's `sep=` line.
const MOST_ROWS_ABOVE_HEADER: usize = 10;

pub struct Gradebook {
    text: Text,
    separator: u8,
    sheet: Sheet,
}

impl Gradebook {
    /// Without a `column`, takes the only one, or the only one named after one of `exercises`.
    pub fn read(
        bytes: &[u8],
        column: Option<&str>,
        exercises: &[&str],
    ) -> Result<Gradebook, Problem> {
        let text = reductio_text::decode(bytes, Syntax::Table)?;
        let wanted = WantedColumn { title: column, exercises };
        for separator in [b',', b';', b'\t'] {
            let mut rows = table::parse(&text.content, separator);
            rows.retain(|row| row.values().any(|value| !value.is_empty()));
            let is_header =
                |&at: &usize| canvas::is_header(&rows[at]) || moodle::is_header(&rows[at..]);
            let Some(at) = (0..rows.len().min(MOST_ROWS_ABOVE_HEADER)).find(is_header) else {
                continue;
            };
            let (body, header) = (rows.split_off(at + 1), &rows[at]);
            body.iter().try_for_each(|row| row.check(&text.content, header.width()))?;
            let read = if canvas::is_header(header) { canvas::read } else { moodle::read };
            let sheet = read(&text.content, header, body, &wanted)?;
            return Ok(Gradebook { text, separator, sheet });
        }
        Err(Problem::of_file(
            "this is neither a Canvas gradebook (columns Student, ID, Section) nor a Moodle \
             grading worksheet (columns Identifier, Grade, Maximum Grade); export it again as CSV",
        ))
    }

    /// Finds the rows of a whole class, and fails if it finds none. Where a file's name can be
    /// split in several ways and the gradebook decides, the student is renamed.
    pub fn find_rows(&self, layout: Layout, class: Vec<Naming>) -> Result<Matches, Problem> {
        matching::find_rows(&self.sheet, &self.text.content, layout, class)
    }

    /// `mark_of` takes a student's label. `max_score` is above 0.
    pub fn fill(
        &self,
        matches: &Matches,
        mark_of: impl Fn(&str) -> Mark,
        max_score: f64,
    ) -> Result<Filled, Problem> {
        let (values, filled) = fill::decide(&self.sheet, matches, mark_of, max_score);
        let (old, mut new, mut copied) = (&self.text.content, String::new(), 0);
        for (line, value) in values {
            let (span, cell) = line.row.edit(old, self.separator, self.sheet.column, &value);
            new.extend([&old[copied..span.start], &cell]);
            copied = span.end;
        }
        new.push_str(&old[copied..]);
        Ok(Filled { bytes: self.text.form.encode(&new)?, ..filled })
    }
}
