//! Bulk downloads that put the student in the name of each entry.

use super::roster::{Roster, gather};
use super::{autolab, blackboard, brightspace, canvas, moodle, plain};
use crate::platform::Layout;
use crate::recogniser::Recogniser;
use crate::return_address::ReturnAddress;
use crate::student::Student;
use crate::tree::Entry;

pub fn roster(entries: &[Entry], recogniser: &Recogniser) -> Option<Roster> {
    let titles = blackboard::titles(entries);
    let orders = brightspace::date_orders(entries);
    let names = || entries.iter().map(|entry| &*entry.name);
    let parse = |layout| -> Vec<_> {
        match layout {
            Layout::Moodle => names().map(moodle::parse).collect(),
            Layout::Blackboard => names().map(|name| blackboard::parse(name, &titles)).collect(),
            Layout::Brightspace => names().map(|name| brightspace::parse(name, &orders)).collect(),
            Layout::Autolab => names().map(autolab::parse).collect(),
            _ => canvas::parse(entries, recogniser),
        }
    };
    let split = |layout| {
        let (mut claims, mut others) = (Vec::new(), Vec::new());
        for (entry, parsed) in entries.iter().zip(parse(layout)) {
            match parsed {
                Some(parsed) => claims.push(parsed.claim(entry)),
                None => others.push(entry.clone()),
            }
        }
        if claims.is_empty() {
            return None;
        }
        // A name or two may have the shape by chance.
        let unexplained = plain::split(others.clone(), recogniser).0.len();
        (claims.len() >= unexplained).then_some((layout, claims, others))
    };
    let layouts =
        [Layout::Moodle, Layout::Blackboard, Layout::Brightspace, Layout::Autolab, Layout::Canvas];
    let (layout, claims, others) = layouts.into_iter().find_map(split)?;
    let mut roster = Roster { layout, ..plain::roster(others, recogniser) };
    for student in gather(claims) {
        let return_address = ReturnAddress::of(layout, &student.person, &student.parts, recogniser);
        roster.students.push(Student { return_address, ..student });
    }
    Some(roster)
}
