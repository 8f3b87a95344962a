//! The names in a Blackboard download.

use jiff::civil::DateTime;
use reductio_text::Syntax;

use super::parsed::Parsed;
use crate::part::Sent;
use crate::person::Reading;
use crate::time::{HandedIn, Time};
use crate::tree::{Entry, Node};

const MAX_RECEIPT_BYTES: usize = 1 << 20;

/// `<title>_alovelace_attempt_2026-10-05-23-59-00_kfae.rs`, or `…-00.txt` for the receipt.
pub fn parse<'a>(entry: &'a str, titles: &[&str]) -> Option<Parsed<'a>> {
    let (who, time, file) = fields(entry)?;
    let ids: Vec<_> = titles.iter().map(|title| who.strip_prefix(title)).collect::<Option<_>>()?;
    let id = ids[titles.iter().rposition(|title| is_likely(title)).unwrap_or(0)];
    let reading = |(id, title): (&&str, &&str)| Reading {
        name: id.to_string(),
        id: id.to_string(),
        likely: is_likely(title),
    };
    let readings = ids.iter().zip(titles).map(reading).collect();
    let local = DateTime::strptime("%Y%m%d%H%M%S", time.to_string());
    let handed_in = HandedIn::at(local.map(Time::local));
    Some(Parsed { name: id, id: Some(id), readings, handed_in, sent: Sent::Attempt(time), file })
}

/// Titles and usernames may both hold `_`, so the title is any beginning that all entries share,
/// unless a receipt says which. The shortest is first.
pub fn titles(entries: &[Entry]) -> Vec<&str> {
    let owners: Vec<_> = entries.iter().filter_map(|entry| Some(fields(&entry.name)?.0)).collect();
    let first = owners.first().copied().unwrap_or_default();
    let is_shared = |title: &&str| owners.iter().all(|it| it.starts_with(title) && it != title);
    let titles = first.match_indices('_').map(|(at, _)| &first[..=at]);
    let titles: Vec<_> = titles.filter(is_shared).collect();
    let by_receipt = |entry| {
        let stated = title_in_receipt(entry)?;
        titles.iter().find(|title| **title == stated)
    };
    match titles[..] {
        [] => vec![""],
        [_] => titles,
        _ => entries.iter().find_map(by_receipt).map_or_else(|| titles.clone(), |it| vec![it]),
    }
}

/// What stands before the mark, the time, and the name that the student gave the file.
fn fields(entry: &str) -> Option<(&str, u64, &str)> {
    // A title may hold the mark too, as in `second_attempt`.
    entry.match_indices("_attempt_").find_map(|(at, mark)| {
        let (time, rest) =
            entry[at + mark.len()..].split_at_checked("2026-10-05-23-59-00".len())?;
        let time = time.replace('-', "").parse().ok()?;
        Some((&entry[..at], time, rest.strip_prefix('_').unwrap_or("")))
    })
}

/// The `m` of `HW1_m_holt` is an initial rather than the end of a title.
fn is_likely(title: &str) -> bool {
    !matches!(title.as_bytes(), [.., b'_', b'a'..=b'z', b'_'])
}

/// A receipt begins `Name: Mira Holt (m_holt)`.
fn title_in_receipt(entry: &Entry) -> Option<&str> {
    let (Node::File(file), (who, _, "")) = (&entry.node, fields(&entry.name)?) else { return None };
    let text = reductio_text::decode(&file.read(MAX_RECEIPT_BYTES).ok()?, Syntax::Table).ok()?;
    let line = text.content.lines().next()?;
    who.strip_suffix(line.trim_end().strip_suffix(')')?.rsplit_once('(')?.1)
}
