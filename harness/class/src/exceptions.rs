//! The instructor's file of exceptions, as far as it is a table. What a line means is not known here.

use reductio_text::{Place, Problem};

use crate::gradebook::table::{self, Row};

const TITLES: [&str; 4] = ["student", "action", "value", "reason"];

/// One line's cells, trimmed.
pub struct ExceptionRow {
    /// In the file, from 1.
    pub line: usize,
    pub student: String,
    pub action: String,
    pub value: String,
    pub reason: String,
}

/// Other columns are the instructor's own. `text` has been decoded.
pub fn exception_rows(text: &str) -> Result<Vec<ExceptionRow>, Problem> {
    let is_header = |rows: &[Row]| TITLES[..2].iter().all(|it| rows[0].position(it).is_some());
    let Some(table) = table::find(text, is_header)? else {
        let titles = TITLES.join(",");
        return Err(Problem::of_file(format!("there is no header; begin with the line {titles}")));
    };
    let header = &table.header;
    for title in TITLES {
        let mut columns =
            header.values().enumerate().filter(|it| table::is_same_title(it.1, title));
        if let Some((column, _)) = columns.nth(1) {
            return Err(header.problem(text, column, format!("there are two columns `{title}`")));
        }
    }
    let columns = TITLES.map(|title| header.position(title));
    let read = |row: &Row| {
        let [student, action, value, reason] =
            columns.map(|column| column.map_or("", |at| without_guard(row.get(at))).to_owned());
        let Place { line, .. } = row.place(text);
        ExceptionRow { line, student, action, value, reason }
    };
    let says_something = |row: &ExceptionRow| {
        let is_comment = row.student.starts_with('#') && row.action.is_empty();
        !is_comment && [&row.student, &row.action, &row.value].iter().any(|it| !it.is_empty())
    };
    Ok(table.body.iter().map(read).filter(says_something).collect())
}

/// `'007` and `="007"` keep a spreadsheet from rewriting a cell.
fn without_guard(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or(cell.strip_prefix('\'')).unwrap_or(cell)
}
