//! Clones named `<prefix>-<login>`, from Classroom 50 or GitHub Classroom.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use itertools::Itertools;

use super::plain;
use super::roster::Roster;
use super::scores::{self, Enrolled, Member, SCORES};
use crate::names::only;
use crate::person::Person;
use crate::platform::Layout;
use crate::recogniser::Recogniser;
use crate::student::Student;
use crate::tree::Entry;

pub fn roster(folder: &str, entries: &[Entry], recogniser: &Recogniser) -> Option<Roster> {
    let enrolled = scores::read(entries).unwrap_or_default();
    let clones: Vec<_> = entries.iter().filter(|it| it.is_folder()).map(|it| &*it.name).collect();
    // Any part of a name may hold hyphens, so the prefix has to be learnt.
    let named = folder.split_once("_submissions_").map(|(slug, _)| slug);
    let named = named.or(folder.strip_suffix("-submissions")).map(|slug| format!("{slug}-"));
    let named = named.filter(|prefix| clones.iter().any(|clone| clone.starts_with(prefix)));
    let prefix = named.or_else(|| commonest_prefix(&clones, &enrolled))?;

    let entries = entries.iter().filter(|entry| entry.name != SCORES).cloned().collect();
    let mut roster = Roster { layout: Layout::Classroom, ..plain::roster(entries, recogniser) };
    let clones = take_clones(&mut roster.students, &prefix);
    let credits = credits(&clones, &prefix, &enrolled);
    let has_teams = clones.keys().any(|login| is_team(login) && !enrolled.contains_key(login));
    for (login, member) in &enrolled {
        let person = with_login(login, member.aliases.clone());
        let clone = credits.get(&**login).map(|owner| &clones[*owner]);
        let mut student =
            Student::new(person, clone.map(|it| it.parts.clone()).unwrap_or_default());
        student.parts.iter_mut().for_each(|part| part.handed_in = member.handed_in.clone());
        if clone.is_none() && member.has_score {
            student.lost =
                Some(format!("{SCORES} has a score for {login}, but names no clone here"));
        }
        // In a team assignment, those with no clone of their own may well have handed in.
        if clone.is_some() || member.has_score || !has_teams {
            roster.students.push(student);
        }
    }
    let credited: BTreeSet<_> = credits.into_values().map(str::to_owned).collect();
    for (login, mut clone) in clones.into_iter().filter(|it| !credited.contains(&it.0)) {
        if enrolled.contains_key(&login) {
            roster.ignored.push(clone.person.name);
        } else {
            clone.person = with_login(&clone.person.name[prefix.len()..], Vec::new());
            roster.students.push(clone);
        }
    }
    Some(roster)
}

/// By what follows the prefix, in lower case.
type Clones = BTreeMap<String, Student>;

/// Leaves in `students` what is no clone, and the second of a clone and its zip.
fn take_clones(students: &mut Vec<Student>, prefix: &str) -> Clones {
    let mut by_login = BTreeMap::new();
    for student in std::mem::take(students) {
        match student.person.name.strip_prefix(prefix).map(str::to_lowercase) {
            Some(login) if !login.is_empty() && !by_login.contains_key(&login) => {
                by_login.insert(login, student);
            }
            _ => students.push(student),
        }
    }
    by_login
}

/// For each member, whose clone holds their work.
///
/// Teammates' lines in `scores.csv` are copies of one another, and link to their repository.
fn credits<'a>(
    clones: &'a Clones,
    prefix: &str,
    enrolled: &'a Enrolled,
) -> HashMap<&'a str, &'a str> {
    let clone_of = |login: &str| clones.get_key_value(login).map(|(it, _)| it.as_str());
    let owner =
        |(login, member): (&String, &'a Member)| member.submission.as_ref().zip(clone_of(login));
    let owners = enrolled.iter().filter_map(owner).into_group_map();
    let mut credits = HashMap::new();
    for (login, member) in enrolled {
        let repository = member.repository.as_deref().unwrap_or_default();
        let linked = repository.strip_prefix(&prefix.to_lowercase()).and_then(clone_of);
        let sharing = member.submission.as_ref().and_then(|it| owners.get(it));
        let sharing = sharing.map_or(&[][..], Vec::as_slice);
        let owner = match clone_of(login) {
            // They accepted the assignment alone, and then joined a team.
            Some(own) => linked.filter(|linked| sharing.contains(linked)).or(Some(own)),
            None => linked.or(only(sharing).copied()),
        };
        credits.extend(owner.map(|owner| (login.as_str(), owner)));
    }
    credits
}

fn with_login(login: &str, aliases: Vec<String>) -> Person {
    Person { id: Some(login.to_owned()), aliases, ..Person::named(login) }
}

fn is_team(login: &str) -> bool {
    login.strip_prefix("group-").is_some_and(|number| number.parse::<u32>().is_ok())
}

/// What most often stands before an enrolled login or a team. The shortest of equals wins.
fn commonest_prefix(clones: &[&str], enrolled: &Enrolled) -> Option<String> {
    let is_owner = |login: &str| {
        enrolled.contains_key(&login.to_lowercase()) || (is_team(login) && !enrolled.is_empty())
    };
    let splits =
        clones.iter().flat_map(|it| it.match_indices('-').map(|(at, _)| it.split_at(at + 1)));
    let counts = splits.filter(|(_, login)| is_owner(login)).counts_by(|(prefix, _)| prefix);
    let best = counts.into_iter().max_by_key(|&(prefix, count)| (count, Reverse(prefix)));
    best.map(|(prefix, _)| prefix.to_owned())
}
