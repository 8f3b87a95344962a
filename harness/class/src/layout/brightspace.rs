//! The names in a Brightspace download.

use super::parsed::{Parsed, is_number};

/// `10234-55678 - Ada Lovelace - Oct 5, 2026 1159 PM[ - kfae.rs]`
pub fn parse(entry: &str) -> Option<Parsed<'_>> {
    let mut fields = entry.splitn(4, " - ");
    let (id, name, time) = (fields.next()?, fields.next()?, fields.next()?);
    id.split_once('-').filter(|(first, second)| is_number(first) && is_number(second))?;
    let (attempt, file) = (brightspace_time(time).unwrap_or(1), fields.next().unwrap_or(""));
    Some(Parsed { name, id: Some(id), late: false, attempt, file })
}

/// `Oct 5, 2026 1159 PM` as 202610052359.
fn brightspace_time(time: &str) -> Option<u64> {
    const MONTHS: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let [month, day, year, clock, half] = time.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let number = |text: &str| text.trim_end_matches(',').parse::<u16>().ok().map(u64::from);
    let month = MONTHS.iter().position(|name| month.starts_with(name))? as u64 + 1;
    let clock = number(clock)? % 1200 + if half == "PM" { 1200 } else { 0 };
    Some(((number(year)? * 100 + month) * 100 + number(day)?) * 10_000 + clock)
}
