//! Bulk downloads that put the student in the name of each entry.

use super::kind::Layout;
use super::roster::{Roster, gather};
use super::{blackboard, brightspace, canvas, moodle, plain};
use crate::exercise::Exercise;
use crate::tree::Entry;

pub fn roster(entries: &[Entry], exercises: &[Exercise]) -> Option<Roster> {
    let title = blackboard::title(entries);
    let orders = brightspace::date_orders(entries);
    let parse = |layout, name| match layout {
        Layout::Moodle => moodle::parse(name),
        Layout::Blackboard => blackboard::parse(name, title),
        Layout::Brightspace => brightspace::parse(name, &orders),
        _ => canvas::parse(name),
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
