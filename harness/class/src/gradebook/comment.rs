//! The line that goes in a Moodle worksheet's column of feedback comments.

use super::table::Row;

/// By these a later run knows its own line from an instructor's words.
const OPENING: &str = "[Autograded: ";
const CLOSING: char = ']';

/// `maximum` is the column of that name. A translated worksheet ends with this column, after the
/// date of the grade, which is never blank.
pub fn column(header: &Row, body: &[Row], maximum: Option<usize>) -> Option<usize> {
    let last = header.width() - 1;
    let is_date = |cell: &str| cell == "-" || cell.contains(char::is_numeric) && cell.len() > 7;
    let has_its_shape = maximum.is_some_and(|maximum| last > maximum + 2)
        && header.position("Last modified (grade)").is_none()
        && body.iter().all(|row| is_date(row.get(last - 1)))
        && !body.iter().any(|row| row.get(last) == "-");
    header.position("Feedback comments").or(has_its_shape.then_some(last))
}

/// Whether nobody's words would be lost with it. Moodle's editor may have made it a paragraph.
pub fn is_replaceable(cell: &str) -> bool {
    let cell = cell.trim_start_matches("<p>").trim_end_matches("</p>");
    let inside = cell.strip_prefix(OPENING).and_then(|rest| rest.strip_suffix(CLOSING));
    cell.is_empty() || inside.is_some_and(|inside| !inside.contains(CLOSING))
}

/// Moodle shows it as HTML. What the file's encoding lacks is written as a reference too.
pub fn cell(text: &str, can_encode: impl Fn(char) -> bool) -> String {
    let escape = |c: char| match c {
        _ if c.is_control() => " ".to_owned(),
        '<' | '>' | '&' | '"' | '\\' | CLOSING => format!("&#{};", u32::from(c)),
        _ if !c.is_ascii() && !can_encode(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    format!("{OPENING}{}{CLOSING}", text.chars().map(escape).collect::<String>())
}
