//! The names in a Blackboard download.

use super::parsed::Parsed;
use crate::part::Sent;
use crate::tree::Entry;

/// `<title>_alovelace_attempt_2026-10-05-23-59-00_kfae.rs`, or `…-00.txt` for the receipt.
pub fn parse<'a>(entry: &'a str, title: &str) -> Option<Parsed<'a>> {
    let (who, rest) = entry.split_once("_attempt_")?;
    let (time, rest) = rest.split_at_checked("2026-10-05-23-59-00".len())?;
    let sent = Sent::Attempt(time.replace('-', "").parse().ok()?);
    let id = who.strip_prefix(title)?;
    let file = rest.strip_prefix('_').unwrap_or("");
    Some(Parsed { name: id, id: Some(id), late: false, sent, file })
}

/// Titles and ids may both hold `_`, so the title is what all entries share.
pub fn title(entries: &[Entry]) -> &str {
    let owners = || entries.iter().filter_map(|entry| Some(entry.name.split_once("_attempt_")?.0));
    let first = owners().next().unwrap_or_default();
    let mut titles = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    titles.find(|title| owners().all(|owner| owner.starts_with(title))).unwrap_or_default()
}
