//! Maximums and ids, as platforms and spreadsheets write them.

use reductio_text::Problem;

use super::table::Row;
use crate::names::{is_digits, tidy};

const DECIMAL_MARKS: [char; 2] = ['.', ','];

#[derive(Clone, Copy, PartialEq)]
pub struct Number {
    pub value: f64,
    pub decimals: usize,
    pub has_decimal_comma: bool,
}

/// Reads ids that a spreadsheet may have taken for numbers.
pub struct Ids {
    /// By column: whether `41.000` has three decimals, and is not 41 thousand.
    has_three_decimals: Vec<bool>,
}

impl Number {
    /// As Canvas reads it: the last `.` or `,` is the decimal mark.
    pub fn parse(text: &str) -> Option<Number> {
        let (whole, fraction) = text.rsplit_once(DECIMAL_MARKS).unwrap_or((text, ""));
        let value: f64 = format!("{}.{fraction}", whole.replace(is_grouping, "")).parse().ok()?;
        let has_decimal_comma = text[whole.len()..].starts_with(',');
        value.is_finite().then_some(Number { value, decimals: fraction.len(), has_decimal_comma })
    }

    /// A maximum may be blank, but one that is misread would scale every grade wrongly.
    pub fn maximum(text: &str, row: &Row, column: usize) -> Result<Option<Number>, Problem> {
        let cell = row.get(column);
        match Number::parse(cell) {
            None if !cell.is_empty() => Err(Number::unreadable(text, row, column)),
            Some(number) if number.value <= 0.0 => {
                let message = format!(
                    "the maximum is {cell}, so no score can be scaled to it; give the assignment \
                     its points and export again"
                );
                Err(row.problem(text, column, message))
            }
            number => Ok(number),
        }
    }

    pub fn unreadable(text: &str, row: &Row, column: usize) -> Problem {
        let message =
            format!("cannot read the maximum `{}`; write it like 100.00", row.get(column));
        row.problem(text, column, message)
    }
}

impl Ids {
    /// A spreadsheet gives a whole column one format.
    pub fn of(rows: &[Row], width: usize) -> Ids {
        let has_three_decimals = |column| {
            let mut numbers = rows.iter().filter_map(|row| Number::parse(row.get(column)));
            numbers.all(|number| number.decimals == 3 && number.value.fract() == 0.0)
        };
        Ids { has_three_decimals: (0..width).map(has_three_decimals).collect() }
    }

    pub fn get(&self, row: &Row, column: usize) -> String {
        let cell = row.get(column);
        match cell.strip_suffix("000").and_then(|rest| rest.strip_suffix(DECIMAL_MARKS)) {
            Some(whole) if self.has_three_decimals[column] => plain_id(whole),
            _ => plain_id(cell),
        }
    }

    /// Those of `columns` that are not blank.
    pub fn all(&self, row: &Row, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|&at| self.get(row, at)).filter(|id| !id.is_empty()).collect()
    }
}

/// In lower case, and `4711` for `4711.0`, `4,711`, `4.711E3`, `'4711` and `="4711"`.
pub fn plain_id(cell: &str) -> String {
    let cell = tidy(cell.trim()).to_lowercase();
    let guarded = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let cell = guarded.or(cell.strip_prefix('\'')).unwrap_or(&cell);
    let whole = match cell.rsplit_once(DECIMAL_MARKS) {
        Some((whole, zeros)) if zeros.len() != 3 && zeros.bytes().all(|it| it == b'0') => whole,
        _ => cell,
    };
    let mut groups = whole.split(is_grouping);
    let is_number =
        groups.next().is_some_and(is_digits) && groups.all(|it| is_digits(it) && it.len() == 3);
    if is_number {
        return whole.replace(is_grouping, "");
    }
    without_exponent(cell).unwrap_or_else(|| cell.to_owned())
}

/// `None` for `2.02612E+07`, which has lost its last digits.
fn without_exponent(cell: &str) -> Option<String> {
    let (mantissa, exponent) = cell.split_once('e')?;
    let (whole, fraction) = mantissa.split_once(DECIMAL_MARKS)?;
    let (kept, zeros) = fraction.split_at_checked(exponent.parse().ok()?)?;
    Some(format!("{whole}{kept}")).filter(|it| is_digits(it) && zeros.bytes().all(|it| it == b'0'))
}

fn is_grouping(c: char) -> bool {
    c.is_whitespace() || ".,'’".contains(c)
}
