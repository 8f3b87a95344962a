//! Moodle's offline grading worksheet. Its titles are translated, so its shape is used too.

use reductio_text::Problem;

use super::{Line, Number, Row, Sheet, Wish, problem};
use crate::Layout;

/// Whether `rows` begin with the header.
pub fn is_header(rows: &[Row]) -> bool {
    let is_translated = |header: &Row, body: &[Row]| {
        let word = |row: &Row| identifier(row.get(0)).map(|(word, _)| word.to_owned());
        let first = body.first().and_then(word);
        first.is_some()
            && word(header).is_none()
            && body.iter().all(|row| word(row) == first)
            && maximum_by_shape(header, body).is_some()
    };
    rows.split_first().is_some_and(|(header, body)| {
        header.position("Identifier").is_some() || is_translated(header, body)
    })
}

pub fn read(text: &str, header: &Row, body: Vec<Row>, wish: &Wish) -> Result<Sheet, Problem> {
    let english = header.position("Identifier");
    let maximum = match english {
        Some(_) => header.position("Maximum Grade"),
        None => maximum_by_shape(header, &body),
    };
    if maximum.is_none() && header.position("Scale").is_some() {
        return Err(problem("this assignment is graded on a scale; change it to points in Moodle"));
    }
    let title = wish.title.unwrap_or("Grade");
    let before_maximum = maximum.filter(|_| english.is_none() && wish.title.is_none());
    let column = header.position(title).or(before_maximum.map(|maximum| maximum - 1));
    let column = column.ok_or_else(|| problem(format!("there is no column `{title}`")))?;
    let key = english.unwrap_or(0);
    // With blind marking there is no name, and the status comes next.
    let name = if english.is_some() { header.position("Full name") } else { Some(1) };
    let logins = ["ID number", "Username", "Email address"].map(|title| header.position(title));
    let line = |row: Row| {
        let addresses = row.values().take(column).filter(|value| value.contains('@'));
        let others = logins.iter().flatten().chain([&key]).map(|&at| row.get(at));
        Ok(Line {
            name: row.get(name.unwrap_or(key)).to_owned(),
            id: identifier(row.get(key)).map_or("", |(_, number)| number).to_owned(),
            logins: addresses.chain(others).map(str::to_owned).collect(),
            maximum: maximum.map(|at| Number::maximum(text, &row, at)).transpose()?.flatten(),
            row,
        })
    };
    let mut lines: Vec<_> = body.into_iter().map(line).collect::<Result<_, _>>()?;
    // A row such as a total is nobody's.
    lines.retain(|line| !line.id.is_empty() || !line.name.is_empty());
    // That student's score would be on another scale than the rest.
    if let Some(column) = maximum.filter(|_| lines.iter().any(|line| line.maximum.is_some()))
        && let Some(line) = lines.iter().find(|line| line.maximum.is_none())
    {
        let message = "this row has no maximum, and others have one; export it again";
        return Err(line.row.problem(text, column, message.to_owned()));
    }
    Ok(Sheet { platform: Layout::Moodle, title: header.get(column).to_owned(), column, lines })
}

/// `Participant 5512` as the word and the number.
fn identifier(cell: &str) -> Option<(&str, &str)> {
    let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (!word.is_empty() && word != cell).then(|| cell.split_at(word.len()))
}

/// The last column that has one decimal number in every row. The grade stands before it.
fn maximum_by_shape(header: &Row, body: &[Row]) -> Option<usize> {
    let first = body.first()?;
    (2..header.width()).rfind(|&column| {
        let cell = first.get(column);
        cell.rsplit_once(['.', ','])
            .is_some_and(|(_, decimals)| matches!(decimals.len(), 1 | 2 | 5))
            && Number::parse(cell).is_some()
            && body.iter().all(|row| row.get(column) == cell)
    })
}
