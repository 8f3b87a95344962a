//! The names in a Canvas download.

use super::parsed::{Parsed, is_number};
use crate::part::Sent;

/// `lovelaceada[_LATE]_4711_900123_kfae.rs`, `lovelaceada_4711_text.html`, or
/// `[LATE_]anon_x7Qp2_900789_kfae.rs`.
pub fn parse(entry: &str) -> Option<Parsed<'_>> {
    let is_id = |text: &str| is_number(text) && !text.starts_with('0');
    let file_in = |rest| match rest {
        "text.html" | "link.html" => Some(rest),
        _ => str::split_once(rest, '_').filter(|(id, _)| is_id(id)).map(|(_, file)| file),
    };
    let sent = |rest: &str| {
        rest.split('_').next().and_then(|it| it.parse().ok()).map_or(Sent::Unknown, Sent::Upload)
    };
    let punctual = entry.strip_prefix("LATE_").unwrap_or(entry);
    if let Some((id, rest)) = punctual.strip_prefix("anon_").and_then(|rest| rest.split_once('_')) {
        let (name, late) = (&punctual[.."anon_".len() + id.len()], punctual != entry);
        return Some(Parsed { name, id: Some(id), late, file: file_in(rest)?, sent: sent(rest) });
    }
    let (name, id, rest) = entry.match_indices('_').find_map(|(at, _)| {
        let (id, rest) = entry[at + 1..].split_once('_')?;
        is_id(id).then_some((&entry[..at], id, rest))
    })?;
    let late = name.strip_suffix("_LATE").or(name.strip_suffix("_late"));
    let name = late.unwrap_or(name);
    let parsed =
        Parsed { name, id: Some(id), late: late.is_some(), file: file_in(rest)?, sent: sent(rest) };
    (!name.contains(|c: char| c.is_ascii_uppercase() || c == ' ')).then_some(parsed)
}
