//! The names in a Moodle download.

use super::parsed::Parsed;
use crate::names::is_digits;
use crate::time::HandedIn;

/// `Ada Lovelace_5512_assignsubmission_file[_][kfae.rs]`. The default group has no number.
pub fn parse(entry: &str) -> Option<Parsed<'_>> {
    let (who, plugin) = entry.split_once("_assignsubmission_")?;
    let file = plugin.split_once('_').map_or("", |(_, file)| file);
    let numbered = who.rsplit_once('_').filter(|(_, id)| is_digits(id));
    let name = numbered.map_or(who.trim_end_matches('_'), |(name, _)| name);
    let handed_in = HandedIn { in_worksheet: true, ..HandedIn::default() };
    Some(Parsed { name, id: numbered.map(|(_, id)| id), handed_in, file, ..Parsed::default() })
}
