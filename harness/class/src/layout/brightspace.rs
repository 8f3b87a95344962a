//! The names in a Brightspace download.

use super::parsed::Parsed;
use crate::date::{self, Date, FirstField};
use crate::names::is_digits;
use crate::part::Sent;
use crate::time::HandedIn;
use crate::tree::Entry;

/// `10234-55678 - Ada Lovelace - Oct 5, 2026 1159 PM[ - kfae.rs]`
pub fn parse<'a>(entry: &'a str, orders: &[FirstField]) -> Option<Parsed<'a>> {
    let [id, name, date, file] = fields(entry)?;
    let date = Date::read(date, orders);
    let (handed_in, sent) = (HandedIn::at(date.times()), Sent::On(date.into()));
    Some(Parsed { name, id: Some(id), sent, handed_in, file, ..Parsed::default() })
}

/// One `25-10-2026` anywhere in a download says how to read its `05-10-2026`.
pub fn date_orders(entries: &[Entry]) -> Vec<FirstField> {
    date::common_orders(entries.iter().filter_map(|entry| Some(fields(&entry.name)?[2])))
}

fn fields(entry: &str) -> Option<[&str; 4]> {
    const DASH: &str = " - ";
    let (id, rest) = entry.split_once(DASH)?;
    id.split_once('-').filter(|(first, second)| is_digits(first) && is_digits(second))?;
    // A name may hold a dash too, so the date is the first field after it that has a digit.
    let mut splits = rest.match_indices(DASH).map(|(at, _)| {
        let after = &rest[at + DASH.len()..];
        let (date, file) = after.split_once(DASH).unwrap_or((after, ""));
        [id, &rest[..at], date, file]
    });
    let first = splits.clone().next();
    splits.find(|[_, _, date, _]| date.contains(char::is_numeric)).or(first)
}
