//! Bulk downloads that put the student in the name of each entry.

use super::{Claim, Layout, Part, Roster, gather, plain};
use crate::Person;
use crate::exercise::Exercise;
use crate::tree::Entry;

/// What an entry's name says.
#[derive(Default)]
struct Parsed<'a> {
    name: &'a str,
    id: Option<&'a str>,
    late: bool,
    attempt: u64,
    /// The name that the student gave the file. Empty for a folder.
    file: &'a str,
}

pub fn roster(entries: &[Entry], exercises: &[Exercise]) -> Option<Roster> {
    let title = blackboard_title(entries);
    let parse = |layout, name| match layout {
        Layout::Moodle => moodle(name),
        Layout::Blackboard => blackboard(name, title),
        Layout::Brightspace => brightspace(name),
        _ => canvas(name),
    };
    // A name or two may have the shape by chance.
    let fits = |&layout: &Layout| {
        let (fitting, others): (Vec<_>, Vec<_>) =
            entries.iter().partition(|entry| parse(layout, &entry.name).is_some());
        fitting.len() >= others.into_iter().filter(|it| plain::is_submission(it)).count().max(1)
    };
    let layouts = [Layout::Moodle, Layout::Blackboard, Layout::Brightspace, Layout::Canvas];
    let layout = layouts.into_iter().find(fits)?;
    let (mut claims, mut others) = (Vec::new(), Vec::new());
    for entry in entries {
        match parse(layout, &entry.name) {
            Some(parsed) => claims.push(parsed.claim(entry)),
            None => others.push(entry.clone()),
        }
    }
    let mut roster = Roster { layout, ..plain::roster(others, exercises) };
    roster.students.extend(gather(claims));
    Some(roster)
}

impl Parsed<'_> {
    fn claim(&self, entry: &Entry) -> Claim {
        let name = if self.name.is_empty() { self.id.unwrap_or(&entry.name) } else { self.name };
        let person = Person { id: self.id.map(str::to_owned), ..Person::named(name) };
        let mut part = Part::of(entry.clone());
        if !self.file.is_empty() {
            (part.entry.name, part.path) = (self.file.to_owned(), self.file.to_owned());
        }
        if self.attempt > 0 {
            // Two attempts hold files of one name, and only the whole name tells them apart.
            (part.attempt, part.path) = (self.attempt, entry.name.clone());
        }
        Claim { person, late: self.late, part }
    }
}

/// `lovelaceada[_LATE]_4711_900123_kfae.rs`, `lovelaceada_4711_text.html`, or
/// `[LATE_]anon_x7Qp2_900789_kfae.rs`.
fn canvas(entry: &str) -> Option<Parsed<'_>> {
    let is_id = |text: &str| is_number(text) && !text.starts_with('0');
    let file_in = |rest| match rest {
        "text.html" | "link.html" => Some(rest),
        _ => str::split_once(rest, '_').filter(|(id, _)| is_id(id)).map(|(_, file)| file),
    };
    let punctual = entry.strip_prefix("LATE_").unwrap_or(entry);
    if let Some((id, rest)) = punctual.strip_prefix("anon_").and_then(|rest| rest.split_once('_')) {
        let (name, late) = (&punctual[.."anon_".len() + id.len()], punctual != entry);
        return Some(Parsed { name, id: Some(id), late, file: file_in(rest)?, attempt: 0 });
    }
    let (name, id, rest) = entry.match_indices('_').find_map(|(at, _)| {
        let (id, rest) = entry[at + 1..].split_once('_')?;
        is_id(id).then_some((&entry[..at], id, rest))
    })?;
    let late = name.strip_suffix("_LATE").or(name.strip_suffix("_late"));
    let name = late.unwrap_or(name);
    let parsed =
        Parsed { name, id: Some(id), late: late.is_some(), file: file_in(rest)?, attempt: 0 };
    (!name.contains(|c: char| c.is_ascii_uppercase() || c == ' ')).then_some(parsed)
}

/// `Ada Lovelace_5512_assignsubmission_file[_][kfae.rs]`. The default group has no number.
fn moodle(entry: &str) -> Option<Parsed<'_>> {
    let (who, plugin) = entry.split_once("_assignsubmission_")?;
    let file = plugin.split_once('_').map_or("", |(_, file)| file);
    let numbered = who.rsplit_once('_').filter(|(_, id)| is_number(id));
    let name = numbered.map_or(who.trim_end_matches('_'), |(name, _)| name);
    Some(Parsed { name, id: numbered.map(|(_, id)| id), file, ..Parsed::default() })
}

/// `<title>_alovelace_attempt_2026-10-05-23-59-00_kfae.rs`, or `…-00.txt` for the receipt.
fn blackboard<'a>(entry: &'a str, title: &str) -> Option<Parsed<'a>> {
    let (who, rest) = entry.split_once("_attempt_")?;
    let (time, rest) = rest.split_at_checked("2026-10-05-23-59-00".len())?;
    let attempt = time.replace('-', "").parse().ok()?;
    let id = who.strip_prefix(title)?;
    let file = rest.strip_prefix('_').unwrap_or("");
    Some(Parsed { name: id, id: Some(id), late: false, attempt, file })
}

/// Titles and ids may both hold `_`, so the title is what all entries share.
fn blackboard_title(entries: &[Entry]) -> &str {
    let owners = || entries.iter().filter_map(|entry| Some(entry.name.split_once("_attempt_")?.0));
    let first = owners().next().unwrap_or_default();
    let mut titles = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
    titles.find(|title| owners().all(|owner| owner.starts_with(title))).unwrap_or_default()
}

/// `10234-55678 - Ada Lovelace - Oct 5, 2026 1159 PM[ - kfae.rs]`
fn brightspace(entry: &str) -> Option<Parsed<'_>> {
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

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
