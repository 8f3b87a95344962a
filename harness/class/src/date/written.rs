//! A date in a setting, a cell or a platform's records. It has one reading, or it is refused.

use itertools::Itertools;
use jiff::civil;
use jiff::tz::Offset;

use super::words::{self, Token};
use super::{FirstField, clock};
use crate::time::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Written {
    Day(civil::Date),
    Time(Time),
}

impl Written {
    /// `2026-10-08`, `2026-10-08T23:59:00.5-04:00`, `25.10.2026 23:59`, `Oct 8, 2026 11:59 PM`.
    pub fn read(text: &str) -> Result<Written, String> {
        let unreadable =
            || format!("cannot read `{text}` as a date; write it like 2026-10-08 23:59");
        let (day, clock) = match text.find(':') {
            Some(colon) => text.split_at(text[..colon].trim_end_matches(char::is_numeric).len()),
            None => (text, ""),
        };
        let (clock, offset) = without_offset(clock).ok_or_else(unreadable)?;
        let clock = without_fraction(clock);
        let tokens = words::tokens(&clock);
        let is_clock = matches!(tokens.iter().filter_map(Token::number).count(), 0 | 2 | 3);
        if !is_one_day(day) || !is_clock || !tokens.iter().all(clock::is_known) {
            return Err(unreadable());
        }
        let mut readings = super::read(&format!("{day}{clock}"));
        // No spreadsheet writes 2025-10-26 as `25/10/26`.
        readings.retain(|it| it.first != Some(FirstField::Year) || day.contains('-'));
        let written = readings.iter().filter_map(|reading| match (reading.second, &*clock) {
            (None, "") => reading.date().map(Written::Day),
            (None, _) | (_, "") => None,
            _ => Some(Written::Time(Time { local: *reading.times().first()?, offset })),
        });
        match written.dedup().collect_vec()[..] {
            [] => Err(unreadable()),
            [only] => Ok(only),
            [one, other, ..] => Err(format!(
                "`{text}` may be {} or {}; write the year first, or the month as a word",
                one.in_words(),
                other.in_words()
            )),
        }
    }

    fn in_words(self) -> String {
        match self {
            Written::Day(day) => day.strftime("%-d %B %Y").to_string(),
            Written::Time(time) => time.local.strftime("%-d %B %Y %H:%M").to_string(),
        }
    }
}

/// In a platform's records, where a time that names no zone is in UTC.
pub fn timestamp(text: &str) -> Option<Time> {
    let Ok(Written::Time(time)) = Written::read(text) else { return None };
    Some(Time { offset: time.offset.or(Some(Offset::UTC)), ..time })
}

/// Without its year, `Oct 8 23:59` would be read as a day in 2023.
fn is_one_day(text: &str) -> bool {
    let tokens = words::tokens(text);
    let names_month = tokens.iter().filter_map(Token::word).any(|it| words::month(it).is_some());
    let numbers = tokens.iter().filter_map(Token::number).collect_vec();
    numbers.len() == if names_month { 2 } else { 3 } && numbers.iter().all(|it| it.len() <= 4)
}

fn without_fraction(clock: &str) -> String {
    match clock.split_once(['.', ',']) {
        Some((whole, rest)) if whole.matches(':').count() == 2 => {
            format!("{whole} {}", rest.trim_start_matches(|c: char| c.is_ascii_digit()))
        }
        _ => clock.to_owned(),
    }
}

/// `None` if there is an offset that cannot be read.
fn without_offset(clock: &str) -> Option<(&str, Option<Offset>)> {
    let Some((before, digits)) = clock.trim_end().split_once(['+', '-', '−']) else {
        let words = words::tokens(clock);
        let is_utc = matches!(words.last().and_then(Token::word), Some("z" | "utc" | "gmt"));
        return Some((clock, is_utc.then_some(Offset::UTC)));
    };
    let (hours, minutes) = match digits.split_once(':') {
        None if digits.len() > 2 => digits.split_at_checked(digits.len() - 2)?,
        apart => apart.unwrap_or((digits, "0")),
    };
    let (hours, minutes) = (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok()?);
    let sign = if clock.contains('+') { 1 } else { -1 };
    let offset = Offset::from_seconds(sign * (i32::from(hours) * 60 + i32::from(minutes)) * 60);
    (hours <= 14 && minutes < 60).then_some((before, offset.ok()))
}
