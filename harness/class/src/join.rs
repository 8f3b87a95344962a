//! Which entries of several downloads are one student's.
//!
//! Entries that resemble each other are joined only if each of them fits every other. So a `kim`
//! who could be either of two stays apart from both, whatever the order of the downloads.

use std::collections::HashMap;
use std::hash::Hash;

use itertools::Itertools;

use crate::layout::names_nobody;
use crate::names::{is_same_name, runs, words};
use crate::platform::Layout;
use crate::recogniser::Recogniser;
use crate::student::{Likeness, Student};

/// A student, and the number of their download.
type Member = (usize, Student);
/// Members who are one student, in the order of their downloads.
type Group = Vec<Member>;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Id(Layout, String),
    Address(String),
    /// A section and a name in it.
    Seat(String, String),
}

pub fn join(downloads: Vec<Vec<Student>>, recogniser: &Recogniser) -> Vec<Student> {
    if downloads.len() == 1 {
        return downloads.into_iter().flatten().collect();
    }
    let members = downloads
        .into_iter()
        .enumerate()
        .flat_map(|(at, students)| students.into_iter().map(move |student| vec![(at, student)]));
    let mut groups = Vec::new();
    for alike in linked(members.collect(), |student| keys(student, recogniser)) {
        match all_pairs(&alike, |one, other| !ids_differ(one, other)) {
            true => groups.push(united(alike)),
            false => groups.extend(alike),
        }
    }
    let mut students = Vec::new();
    let namesakes = linked(groups, |student| {
        let names = names(student, recogniser).into_iter().chain(student.person.id.as_deref());
        names.flat_map(runs).collect()
    });
    for (number, mut alike) in namesakes.into_iter().enumerate() {
        let fits = |one: &Group, other: &Group| {
            let mut pairs = one.iter().cartesian_product(other);
            pairs.any(|((_, one), (_, other))| have_one_name(one, other, recogniser))
        };
        let is_one = all_pairs(&alike, may_be_one)
            && alike.iter().array_combinations().all(|[one, other]| fits(one, other));
        let likeness = match alike.len() {
            1 => Likeness::None,
            _ if is_one => Likeness::JoinedByName,
            _ if are_plainly_apart(&alike) => Likeness::None,
            _ => Likeness::KeptApart(number),
        };
        if is_one {
            alike = vec![united(alike)];
        }
        students.extend(alike.into_iter().map(|group| Student { likeness, ..student(group) }));
    }
    students
}

/// What shows whose an entry is, wherever it is found.
fn keys(student: &Student, recogniser: &Recogniser) -> Vec<Key> {
    let Student { person, layout, .. } = student;
    let seat = person.section.clone().filter(|_| person.id.is_none());
    let seat = seat.filter(|_| !names_nobody(&person.name, recogniser));
    let keys = id(student).map(|id| Key::Id(*layout, id)).into_iter();
    let keys = keys.chain(seat.map(|section| Key::Seat(section, person.name.clone())));
    keys.chain(addresses(student).map(Key::Address)).collect()
}

fn id(Student { person, layout, .. }: &Student) -> Option<String> {
    let id = person.id.as_ref()?.to_lowercase();
    Some(match layout {
        _ if person.is_in_doubt() => person.readings.iter().map(|reading| &reading.id).join(" "),
        // A group may have a participant's number.
        Layout::Moodle => format!("{id} {}", person.name),
        _ => id,
    })
}

fn addresses(Student { person, .. }: &Student) -> impl Iterator<Item = String> {
    let all = person.aliases.iter().chain(&person.id).chain([&person.name]);
    all.filter(|text| text.contains('@')).map(|address| address.to_lowercase())
}

/// A file that is called `kfae.rs` or `submission.zip` has no name.
fn names<'a>(student: &'a Student, recogniser: &Recogniser) -> Vec<&'a str> {
    let names = student.person.aliases.iter().chain([&student.person.name]).map(String::as_str);
    names.filter(|name| student.person.id.is_some() || !names_nobody(name, recogniser)).collect()
}

fn ids_differ(one: &Student, other: &Student) -> bool {
    one.layout == other.layout && id(one).zip(id(other)).is_some_and(|(one, other)| one != other)
}

/// Whether nothing speaks against it.
fn may_be_one(one: &Student, other: &Student) -> bool {
    let sections = one.person.section.as_ref().zip(other.person.section.as_ref());
    let (ours, theirs) = (addresses(one).collect_vec(), addresses(other).collect_vec());
    !ids_differ(one, other)
        && !one.person.is_in_doubt()
        && !other.person.is_in_doubt()
        && sections.is_none_or(|(one, other)| one == other)
        && (ours.is_empty() || theirs.is_empty() || ours.iter().any(|it| theirs.contains(it)))
}

fn have_one_name(one: &Student, other: &Student, recogniser: &Recogniser) -> bool {
    // A file may have been named after an id, but one platform's login is not another's.
    let known_as = |student, to: &Student| {
        let (mut names, Student { person, .. }) = (names(student, recogniser), student);
        match to.person.id {
            None => names.extend(person.id.as_deref()),
            Some(_) => names.retain(|&name| Some(name) != person.id.as_deref()),
        }
        names
    };
    let mut pairs = known_as(one, other).into_iter().cartesian_product(known_as(other, one));
    pairs.any(|(ours, theirs)| match one.layout == other.layout {
        true => words(ours) == words(theirs),
        false => is_same_name(ours, theirs),
    })
}

/// Moodle and Brightspace give a student another number in another assignment.
fn are_plainly_apart(groups: &[Group]) -> bool {
    let members = || groups.iter().flatten();
    let has_lasting_id = |it: &Student| {
        it.person.id.is_some()
            && !it.person.is_in_doubt()
            && !matches!(it.layout, Layout::Moodle | Layout::Brightspace)
    };
    let mut downloads = groups.iter().map(|group| group.iter().map(|(at, _)| *at).collect_vec());
    let first = downloads.next().unwrap_or_default();
    let shared = downloads
        .fold(first, |shared, own| shared.into_iter().filter(|at| own.contains(at)).collect());
    !shared.is_empty()
        || members().all(|(_, it)| has_lasting_id(it))
            && members().map(|it| it.1.layout).all_equal()
}

/// Whether all are of different downloads, and those of different groups pass `test`.
fn all_pairs(groups: &[Group], test: impl Fn(&Student, &Student) -> bool) -> bool {
    groups.iter().array_combinations().all(|[one, other]| {
        one.iter().cartesian_product(other).all(|(a, b)| a.0 != b.0 && test(&a.1, &b.1))
    })
}

/// The sets of groups that are linked by shared keys.
fn linked<K: Hash + Eq>(groups: Vec<Group>, keys: impl Fn(&Student) -> Vec<K>) -> Vec<Vec<Group>> {
    let (mut parents, mut first_with) = ((0..groups.len()).collect_vec(), HashMap::new());
    let root = |parents: &[usize], mut at: usize| {
        while parents[at] != at {
            at = parents[at];
        }
        at
    };
    for (at, group) in groups.iter().enumerate() {
        for key in group.iter().flat_map(|(_, student)| keys(student)) {
            let roots = [at, *first_with.entry(key).or_insert(at)].map(|it| root(&parents, it));
            parents[roots[0].max(roots[1])] = roots[0].min(roots[1]);
        }
    }
    let sets = groups.into_iter().enumerate().map(|(at, group)| (root(&parents, at), group));
    sets.into_group_map().into_iter().sorted_by_key(|it| it.0).map(|(_, set)| set).collect()
}

fn united(groups: Vec<Group>) -> Group {
    groups.into_iter().flatten().sorted_by_key(|(download, _)| *download).collect()
}

/// A later download is a later attempt, unless all are from a platform that orders them itself.
fn student(group: Group) -> Student {
    let mut all = group.into_iter().map(|(_, student)| student).collect_vec();
    let is_one_platform = all.iter().map(|student| student.layout).all_equal();
    let beaten = |student: &Student| {
        all.iter().filter(|other| is_one_platform && student.is_later_than(other)).count()
    };
    let order = (0..all.len()).sorted_by_key(|&at| beaten(&all[at])).collect_vec();
    // A later download of the same assignment has the same uploads again.
    let is_repeated = |at: usize| all[at + 1..].iter().any(|later| later.repeats(&all[at]));
    let is_repeated = (0..all.len()).map(is_repeated).collect_vec();
    let first = is_repeated.iter().position(|is_repeated| !is_repeated);
    // A platform takes files back only for the latest submission.
    let return_address = order.iter().rev().find_map(|&at| all[at].return_address.clone());
    let mut parts = Vec::new();
    for (round, at) in order.into_iter().filter(|&at| !is_repeated[at]).enumerate() {
        for part in &mut all[at].parts {
            // The first download's paths stay as they were without the others.
            (part.round, part.names_its_download) = (round, Some(at) != first);
        }
        parts.append(&mut all[at].parts);
    }
    // A worksheet knows only the last time.
    let last = parts.iter().filter(|part| part.handed_in.in_worksheet).map(|part| part.round).max();
    parts.iter_mut().for_each(|part| part.handed_in.in_worksheet &= Some(part.round) == last);
    let lost = all.iter().find_map(|student| student.lost.clone());
    let best_known = all.iter().position(|student| student.person.id.is_some()).unwrap_or(0);
    Student { parts, lost, return_address, ..all.swap_remove(best_known) }
}
