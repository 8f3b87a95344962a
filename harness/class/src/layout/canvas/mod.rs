//! Whose each entry of a Canvas download is.
//!
//! No gradebook has a say in which entries are one student's, so that all shards agree on it.
//! Entries are joined only if every fair way to split their names gives the same student.

mod split;

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::parsed::Parsed;
use super::plain::without_extension;
use crate::names::only;
use crate::part::Sent;
use crate::person::Reading;
use crate::recogniser::Recogniser;
use crate::time::HandedIn;
use crate::tree::Entry;
use split::{Chance, Split};

/// A name and an id.
type Who<'a> = (&'a str, &'a str);

/// For each entry.
pub fn parse<'a>(entries: &'a [Entry], recogniser: &Recogniser) -> Vec<Option<Parsed<'a>>> {
    let mut all: Vec<_> = entries.iter().map(|entry| split::splits(&entry.name)).collect();
    drop_lookalikes(&mut all, recogniser);
    doubt_repeated_uploads(&mut all);
    follow_clear_entries(&mut all);
    let students = all.iter().map(|splits| (fair_ways(splits), &splits[..])).into_group_map();
    all.iter().map(|splits| parsed(splits, &students[&fair_ways(splits)])).collect()
}

/// `hw_1_2_ada.rs` and `hw_1_2_bob.rs` are not Canvas's, which gives each file its own number.
fn drop_lookalikes(all: &mut [Vec<Split>], recogniser: &Recogniser) {
    let mut owners = HashMap::<_, BTreeSet<_>>::new();
    for split in all.iter().filter_map(only) {
        let stem = without_extension(split.file, recogniser);
        let whole = recogniser.by_name(stem).is_none().then_some(stem);
        let owner = recogniser.without_exercise(stem).or(whole).filter(|_| stem != split.file);
        owners.entry((who(split), split.upload)).or_default().extend(owner);
    }
    for splits in all {
        if only(&*splits).is_some_and(|split| owners[&(who(split), split.upload)].len() > 1) {
            splits.clear();
        }
    }
}

/// A number that two files of one student would share is not an upload's.
fn doubt_repeated_uploads(all: &mut [Vec<Split>]) {
    let mut files = HashMap::<_, BTreeSet<_>>::new();
    for splits in all.iter() {
        for (at, split) in splits.iter().enumerate() {
            files.entry((who(&splits[0]), at, split.upload)).or_default().insert(split.file);
        }
    }
    for splits in all {
        let Some(first) = splits.first().map(who) else { continue };
        doubt(splits, |at, split| files[&(first, at, split.upload)].len() > 1);
    }
}

/// An id has one name, and a class's files were uploaded at about the same time.
fn follow_clear_entries(all: &mut [Vec<Split>]) {
    let clear = all.iter().filter(|splits| fair_ways(splits).len() == 1);
    let clear = clear.flatten().filter(|split| split.chance == Chance::Likely);
    let uploads: BTreeSet<_> = clear.clone().filter_map(|split| split.upload).collect();
    let names: HashMap<_, _> = clear.map(|split| (split.id, split.name)).collect();
    let is_near = |it: u64| uploads.range(it - it / 8..=it.saturating_add(it / 8)).next().is_some();
    for splits in all {
        doubt(splits, |_, split| names.get(split.id).is_some_and(|name| *name != split.name));
        doubt(splits, |_, split| split.upload.is_some_and(|upload| !is_near(upload)));
    }
}

/// Does nothing if no likely split would be left.
fn doubt<'a>(splits: &mut [Split<'a>], is_doubtful: impl Fn(usize, &Split<'a>) -> bool) {
    let stays = |(at, split): (usize, &Split<'a>)| {
        split.chance == Chance::Likely && !is_doubtful(at, split)
    };
    if splits.iter().enumerate().any(stays) {
        let doubtful = splits.iter_mut().enumerate().filter(|(at, split)| is_doubtful(*at, split));
        doubtful.for_each(|(_, split)| split.chance = Chance::Remote);
    }
}

/// `student` has the splits of all their entries. Their readings are those that all allow.
fn parsed<'a>(splits: &[Split<'a>], student: &[&[Split<'a>]]) -> Option<Parsed<'a>> {
    let chance = |split: &Split| {
        let alike = |others: &&[Split]| {
            others.iter().find(|other| who(other) == who(split)).map(|other| other.chance)
        };
        student.iter().map(alike).min().flatten()
    };
    let common: Vec<_> = splits.iter().filter_map(|it| Some((it, chance(it)?))).collect();
    let (shown, _) = common.iter().rev().max_by_key(|(_, chance)| chance)?;
    let Split { name, id, late, upload, file, .. } = **shown;
    let reading = |(split, chance): &(&Split, Chance)| Reading {
        name: split.name.to_owned(),
        id: split.id.to_owned(),
        likely: *chance == Chance::Likely,
    };
    let readings = common.iter().map(reading).collect();
    let sent = upload.map_or(Sent::Unknown, Sent::Upload);
    let handed_in = HandedIn { marked_late: late, ..HandedIn::default() };
    Some(Parsed { name, id: Some(id), readings, handed_in, sent, file })
}

fn fair_ways<'a>(splits: &[Split<'a>]) -> Vec<Who<'a>> {
    splits.iter().filter(|split| split.chance > Chance::Remote).map(who).collect()
}

fn who<'a>(split: &Split<'a>) -> Who<'a> {
    (split.name, split.id)
}
