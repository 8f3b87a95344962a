//! Moodle's offline grading worksheet. Its titles are translated, so its shape is used too.
//!
//! The columns are: identifier, name and other fields that say who (none with blind marking),
//! status, perhaps dates, group and marker, then grade, maximum, and more.

use std::collections::HashSet;

use reductio_text::Problem;

use super::comment;
use super::number::{Ids, Number};
use super::sheet::{Groups, Line, Platform, Sheet, WantedColumn, Worksheet};
use super::table::Row;

/// Whether `rows` begin with the header.
pub fn is_header(rows: &[Row]) -> bool {
    rows.split_first().is_some_and(|(header, body)| {
        let is_translated = identifier(header.get(0)).is_none()
            && body.first().is_some_and(|row| identifier(row.get(0)).is_some())
            && maximum_by_shape(header, body, 0).is_some();
        header.position("Identifier").is_some() || is_translated
    })
}

pub fn read(
    text: &str,
    header: &Row,
    body: Vec<Row>,
    wanted: &WantedColumn,
) -> Result<Sheet, Problem> {
    let key = header.position("Identifier").unwrap_or(0);
    let (grade, maximum) = grade_and_maximum(header, &body, key)?;
    let column = wanted.title.map_or(grade, |title| header.position(title));
    let missing =
        || Problem::of_file(format!("there is no column `{}`", wanted.title.unwrap_or("Grade")));
    let column = column.ok_or_else(missing)?;
    let is_english = header.position("Identifier").is_some() && header.position("Grade").is_some();
    let before = grade.unwrap_or(column);
    // With blind marking, only the status may stand between the identifier and the grade.
    let translated_name = Some(key + 1).filter(|&at| !is_english && at < before);
    let name = header.position("Full name").or(translated_name);
    let untitled: Vec<_> = (key + 2..before).filter(|_| !is_english).collect();
    let ids = Ids::of(&body, header.width());
    let fields = untitled.iter().copied().filter(|&at| holds_ids(&body, at));
    let (mut numbers, mut logins): (Vec<_>, Vec<_>) =
        fields.partition(|&at| body.iter().all(|row| is_student_number(&ids.get(row, at))));
    numbers.extend(header.position("ID number"));
    logins.extend(header.position("Username"));
    let contacts: Vec<_> = (0..before).chain(header.position("Email address")).collect();
    let groups = match header.position("Group") {
        Some(column) => Groups::Column(column),
        None if is_english => Groups::None,
        None => Groups::Perhaps(untitled),
    };
    let comments = comment::column(header, &body, maximum).filter(|&at| at > column);
    let participant = body.iter().find_map(|row| identifier(row.get(key)));
    let participant = participant.map_or("", |(word, _)| word.trim()).to_owned();
    let line = |row: Row| {
        let addresses: Vec<_> =
            contacts.iter().copied().filter(|&at| row.get(at).contains('@')).collect();
        let id = identifier(row.get(key)).map(|(_, number)| number.to_owned());
        Ok(Line {
            name: name.map_or("", |at| row.get(at)).to_owned(),
            id: id.unwrap_or_default(),
            numbers: ids.all(&row, &numbers),
            logins: ids.all(&row, &logins),
            addresses: ids.all(&row, &addresses),
            maximum: maximum.map(|at| Number::maximum(text, &row, at)).transpose()?.flatten(),
            row,
        })
    };
    // A row such as a total is nobody's.
    let is_person = |row: &Row| {
        identifier(row.get(key)).is_some() || name.is_some_and(|at| !row.get(at).is_empty())
    };
    let lines: Vec<_> = body.into_iter().filter(is_person).map(line).collect::<Result<_, _>>()?;
    // That student's score would be on another scale than the rest.
    if let Some(column) = maximum.filter(|_| lines.iter().any(|line| line.maximum.is_some()))
        && let Some(line) = lines.iter().find(|line| line.maximum.is_none())
    {
        let message = "this row has no maximum, and others have one; export it again";
        return Err(line.row.problem(text, column, message.to_owned()));
    }
    let submitted = header.position("Last modified (submission)");
    let platform = Platform::Moodle(Worksheet { participant, groups, comments, submitted });
    Ok(Sheet { platform, title: header.get(column).to_owned(), column, lines })
}

/// A language pack may translate some titles and leave others in English.
fn grade_and_maximum(
    header: &Row,
    body: &[Row],
    key: usize,
) -> Result<(Option<usize>, Option<usize>), Problem> {
    let (grade, maximum) = (header.position("Grade"), header.position("Maximum Grade"));
    if maximum.is_none() && header.position("Scale").is_some() {
        return Err(Problem::of_file(
            "this assignment is graded on a scale; change it to points in Moodle",
        ));
    }
    let follows_grade = |&maximum: &usize| grade.is_none_or(|grade| grade + 1 == maximum);
    let maximum = maximum.or_else(|| maximum_by_shape(header, body, key).filter(follows_grade));
    let before_maximum = maximum.and_then(|at| at.checked_sub(1)).filter(|&at| at > key);
    Ok((grade.or(before_maximum), maximum))
}

/// `Participant 5512` as the word and the number.
fn identifier(cell: &str) -> Option<(&str, &str)> {
    let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (word.contains(char::is_alphabetic) && word != cell).then(|| cell.split_at(word.len()))
}

/// Whether a column may be of logins or student numbers, and not of statuses or towns.
fn holds_ids(body: &[Row], column: usize) -> bool {
    let (mut cells, mut seen) = (body.iter().map(|row| row.get(column)), HashSet::new());
    cells.all(|cell| cell.is_empty() || (!cell.contains([' ', '@']) && seen.insert(cell)))
}

/// Digits, and perhaps one letter. A blank says nothing against it.
fn is_student_number(id: &str) -> bool {
    id.chars().filter(|c| !c.is_ascii_digit()).count() <= 1
}

/// The last column that has one number in every participant's row, and grades before it.
fn maximum_by_shape(header: &Row, body: &[Row], key: usize) -> Option<usize> {
    let rows: Vec<_> = body.iter().filter(|row| identifier(row.get(key)).is_some()).collect();
    let word = |row: &Row| identifier(row.get(key)).map(|(word, _)| word.to_owned());
    let first = rows.first().filter(|first| rows.iter().all(|row| word(row) == word(first)))?;
    let constant = |column: usize| {
        let cell = first.get(column);
        let number = Number::parse(cell).filter(|_| rows.iter().all(|it| it.get(column) == cell));
        // Moodle allows no more, so a greater one is a student number.
        Some((column, number.filter(|it| it.decimals > 0 || it.value <= 10_000.0)?))
    };
    let constants: Vec<_> = (key + 2..header.width()).filter_map(constant).collect();
    let is_grade = |cell: &str| cell.is_empty() || Number::parse(cell).is_some();
    let follows_grades = |column: usize| rows.iter().all(|row| is_grade(row.get(column - 1)));
    let found = constants.iter().rfind(|(column, _)| follows_grades(*column));
    // Someone may have typed a word for a grade.
    found.or(constants.iter().rfind(|(_, number)| number.decimals > 0)).map(|(column, _)| *column)
}
