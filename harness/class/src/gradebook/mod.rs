//! Fills in a copy of a Canvas gradebook or a Moodle grading worksheet.

mod canvas;
mod comment;
mod fill;
mod listed;
mod matching;
mod moodle;
mod number;
mod sheet;
pub mod table;

use reductio_text::{Problem, Syntax, Text};

pub use fill::{Change, Filled, Mark};
pub use listed::Listed;
pub use matching::{Matches, Owner};
pub use number::plain_id;

use crate::student::Naming;
use sheet::{Platform, Sheet, WantedColumn};
use table::{Row, Table};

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
        let is_header = |rows: &[Row]| canvas::is_header(&rows[0]) || moodle::is_header(rows);
        let Some(Table { separator, header, body }) = table::find(&text.content, is_header)? else {
            return Err(Problem::of_file(
                "this is neither a Canvas gradebook (columns Student, ID, Section) nor a Moodle \
                 grading worksheet (columns Identifier, Grade, Maximum Grade); export it again as CSV",
            ));
        };
        let read = if canvas::is_header(&header) { canvas::read } else { moodle::read };
        let sheet = read(&text.content, &header, body, &wanted)?;
        Ok(Gradebook { text, separator, sheet })
    }

    /// Finds the rows of a whole class. Where a file's name can be split in several ways and the
    /// gradebook decides, the student is renamed.
    pub fn match_rows(&self, class: Vec<Naming>) -> Matches {
        matching::find_rows(&self.sheet, &self.text.content, class)
    }

    /// The same, but it fails if nobody has a row.
    pub fn find_rows(&self, class: Vec<Naming>) -> Result<Matches, Problem> {
        let matches = self.match_rows(class);
        if matches.owners.is_empty() { Err(matches.none(&self.sheet)) } else { Ok(matches) }
    }

    /// `mark_of` and `comment_on` take a student's label. `max_score` is above 0.
    pub fn fill(
        &self,
        matches: &Matches,
        mark_of: impl Fn(&str) -> Mark,
        comment_on: impl Fn(&str) -> String,
        max_score: f64,
    ) -> Result<Filled, Problem> {
        let (values, mut filled) = fill::decide(&self.sheet, matches, mark_of, max_score);
        let comments = match &self.sheet.platform {
            Platform::Moodle(worksheet) => worksheet.comments,
            Platform::Canvas => None,
        };
        filled.comments = comments.map(|_| 0);
        let (old, mut new, mut copied) = (&self.text.content, String::new(), 0);
        for (at, value) in values {
            let (line, mut cells) = (&self.sheet.lines[at], vec![(self.sheet.column, value)]);
            match comments {
                Some(column) if comment::is_replaceable(line.row.get(column)) => {
                    let can_encode = |c: char| self.text.form.encode(&c.to_string()).is_ok();
                    cells.push((
                        column,
                        comment::cell(&comment_on(&matches.owners[&at]), can_encode),
                    ));
                    filled.comments = filled.comments.map(|count| count + 1);
                }
                Some(_) => filled.comments_kept.push(self.sheet.label(line)),
                None => {}
            }
            for (span, cell) in line.row.edit(old, self.separator, &cells) {
                new.extend([&old[copied..span.start], &cell]);
                copied = span.end;
            }
        }
        new.push_str(&old[copied..]);
        Ok(Filled { bytes: self.text.form.encode(&new)?, ..filled })
    }
}
