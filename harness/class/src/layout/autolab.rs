//! The names in an Autolab download.

use super::parsed::Parsed;
use crate::names::is_digits;
use crate::part::Sent;

/// `ada@example.edu_3_kfae.rs`.
///
/// Autolab puts the address before the last two parts of the name under which it keeps the file.
/// That gives `3_ada@example.edu_fae_cps.rs`, and for an older course the address twice.
pub fn parse(entry: &str) -> Option<Parsed<'_>> {
    let at = entry.find('@').filter(|&at| at > 0)?;
    let (front, rest) = entry.split_at(at + entry[at..].find('_').filter(|&length| length > 1)?);
    let less_address = |text| str::strip_prefix(text, front)?.strip_prefix('_');
    let rest = less_address(&rest[1..]).unwrap_or(&rest[1..]);
    let (address, version, file) = match (numbered(rest), numbered(front)) {
        (Some((version, file)), _) => (front, version, less_address(file).unwrap_or(file)),
        (None, Some((version, address))) if rest.contains('_') => (address, version, rest),
        _ => return None,
    };
    let sent = Sent::Attempt(version);
    let parsed = Parsed { name: address, id: Some(address), sent, file, ..Parsed::default() };
    (!address.contains(' ')).then_some(parsed)
}

/// The version that `text` begins with, and the rest.
fn numbered(text: &str) -> Option<(u64, &str)> {
    let (version, rest) =
        text.split_once('_').filter(|(it, rest)| is_digits(it) && !rest.is_empty())?;
    Some((version.parse().ok()?, rest))
}
