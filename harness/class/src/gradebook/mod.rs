//! Fills in a copy of a Canvas gradebook or a Moodle grading worksheet.

mod canvas;
mod matching;
mod moodle;
mod table;

use reductio_text::{Problem, Syntax, Text};

use crate::{Layout, Person};
use table::Row;

/// How far down the header may be, below a title or Excel's `sep=` line.
const MOST_ROWS_ABOVE_HEADER: usize = 10;

pub struct Gradebook {
    text: Text,
    separator: u8,
    sheet: Sheet,
}

/// A student's grade.
pub struct Mark<'a> {
    pub person: &'a Person,
    pub label: &'a str,
    /// `None` if the student could not be graded.
    pub score: Option<f64>,
}

pub struct Filled {
    pub bytes: Vec<u8>,
    /// The title of the column, and how many of its cells were written.
    pub column: String,
    pub written: usize,
    /// The gradebook's own maximum, if scores were scaled to it.
    pub scaled_to: Option<f64>,
    /// Without one, the scores are in the course's own points.
    pub has_maximum: bool,
    /// Students whose score is not in it, each with the reason.
    pub left_out: Vec<String>,
    /// People in it for whom there is no submission. Their cells are unchanged.
    pub without_submission: Vec<String>,
}

/// What either platform's file comes down to.
struct Sheet {
    platform: Layout,
    title: String,
    column: usize,
    lines: Vec<Line>,
}

/// A person's row.
struct Line {
    row: Row,
    name: String,
    /// The platform's own key, which its download has too.
    id: String,
    /// Logins, student numbers and e-mail addresses.
    logins: Vec<String>,
    maximum: Option<Number>,
}

#[derive(Clone, Copy, PartialEq)]
struct Number {
    value: f64,
    has_decimal_comma: bool,
}

/// Which column to fill.
struct Wish<'a> {
    title: Option<&'a str>,
    exercises: &'a [&'a str],
}

impl Gradebook {
    /// Without a `column`, takes the only one, or the only one named after one of `exercises`.
    pub fn read(
        bytes: &[u8],
        column: Option<&str>,
        exercises: &[&str],
    ) -> Result<Gradebook, Problem> {
        let text = reductio_text::decode(bytes, Syntax::Table)?;
        let wish = Wish { title: column, exercises };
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
            let sheet = read(&text.content, header, body, &wish)?;
            return Ok(Gradebook { text, separator, sheet });
        }
        Err(problem(
            "this is neither a Canvas gradebook (columns Student, ID, Section) nor a Moodle \
             grading worksheet (columns Identifier, Grade); export it again as CSV",
        ))
    }

    /// `layout` says whose ids the marks have.
    pub fn fill(&self, layout: Layout, marks: &[Mark], max_score: f64) -> Result<Filled, Problem> {
        let Sheet { column, lines, title, .. } = &self.sheet;
        let matching::Matches { owners, mut left_out, unclaimed: without_submission } =
            self.sheet.pair(layout, marks);
        let (old, mut new, mut copied) = (&self.text.content, String::new(), 0);
        let (mut written, mut scaled_to) = (0, None);
        for (line, mark) in lines.iter().zip(owners).filter_map(|(line, mark)| Some((line, mark?)))
        {
            let is_excused = line.row.get(*column).eq_ignore_ascii_case("EX");
            let Some(score) = mark.score.filter(|_| !is_excused) else {
                let why = if is_excused { "is excused in the gradebook" } else { "was not graded" };
                left_out.push(format!("{} {why}", mark.label));
                continue;
            };
            let scale = line.maximum.map(|it| it.value).filter(|&it| it > 0.0 && max_score > 0.0);
            scaled_to = scaled_to.or(scale.filter(|&maximum| maximum != max_score));
            let score = scale.map_or(score, |maximum| score * maximum / max_score);
            let mut value = format!("{:.2}", (score * 100.0).round() / 100.0);
            if line.maximum.is_some_and(|maximum| maximum.has_decimal_comma) {
                value = value.replace('.', ",");
            }
            let (span, cell) = line.row.edit(old, self.separator, *column, &value);
            new.extend([&old[copied..span.start], &cell]);
            (copied, written) = (span.end, written + 1);
        }
        new.push_str(&old[copied..]);
        let bytes = self.text.form.encode(&new)?;
        let column = title.clone();
        let has_maximum = lines.iter().any(|line| line.maximum.is_some_and(|it| it.value > 0.0));
        Ok(Filled { bytes, column, written, scaled_to, has_maximum, left_out, without_submission })
    }
}

impl Number {
    /// As Canvas reads it: the last `.` or `,` is the decimal mark.
    fn parse(text: &str) -> Option<Number> {
        let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((text, ""));
        let is_grouping = |c: char| c.is_whitespace() || ".,'’".contains(c);
        let value: f64 = format!("{}.{fraction}", whole.replace(is_grouping, "")).parse().ok()?;
        let has_decimal_comma = text[whole.len()..].starts_with(',');
        value.is_finite().then_some(Number { value, has_decimal_comma })
    }

    /// A maximum may be blank, but one that is misread would scale every grade wrongly.
    fn maximum(text: &str, row: &Row, column: usize) -> Result<Option<Number>, Problem> {
        let cell = row.get(column);
        let is_ambiguous = cell.rsplit_once(['.', ',']).is_some_and(|(_, last)| last.len() == 3);
        match Number::parse(cell).filter(|_| !is_ambiguous) {
            None if !cell.is_empty() => {
                let message = format!("cannot read the maximum `{cell}`; write it like 100.00");
                Err(row.problem(text, column, message))
            }
            number => Ok(number),
        }
    }
}

fn problem(message: impl Into<String>) -> Problem {
    Problem { place: None, message: message.into() }
}
