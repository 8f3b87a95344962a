//! Lets the gradebook's own logins and ids choose among the ways to split a file's name.

use std::cmp::Reverse;

use super::index::{Index, Kind, Lines};
use crate::gradebook::sheet::Platform;
use crate::names::{only, runs, words};
use crate::person::{Person, Reading};
use crate::platform::Layout;

/// Whoever is left with readings is still in doubt.
pub fn choose(index: &Index, layout: Layout, people: &[&Person]) -> Vec<Person> {
    let title = (layout == Layout::Blackboard).then(|| blackboard_title(index, people)).flatten();
    let choose = |person: &Person| {
        let reading = match layout {
            Layout::Canvas => canvas(index, &person.readings),
            _ => title.and_then(|at| person.readings.get(at)),
        };
        reading.map_or_else(|| person.clone(), Reading::person)
    };
    people.iter().copied().map(choose).collect()
}

/// The lines that a reading would lead to.
pub fn lines(index: &Index, layout: Layout, reading: &Reading) -> Lines {
    match (layout, &index.sheet.platform) {
        (Layout::Canvas, Platform::Canvas) => index.by_id(&[Kind::Platform], &reading.id),
        (Layout::Canvas, _) => index.by_name(&words(&reading.name).concat()),
        _ => index.by_id(&[Kind::Login, Kind::Mailbox, Kind::StudentNumber], &reading.id),
    }
}

/// The one whose name and id are of one row. A group's name is in no row, so failing that it is
/// the last likely one, unless the gradebook has the id of a later one too.
fn canvas<'a>(index: &Index, readings: &'a [Reading]) -> Option<&'a Reading> {
    let lines = |reading| lines(index, Layout::Canvas, reading);
    let known: Vec<_> = readings.iter().filter(|&reading| !lines(reading).is_empty()).collect();
    let is_named = |reading: &&'a Reading| {
        lines(reading).iter().any(|&at| is_written_as(&index.line(at).name, &reading.name))
    };
    let named: Vec<_> = known.iter().copied().filter(is_named).collect();
    if !named.is_empty() {
        return only(named);
    }
    let from_likely = &readings[readings.iter().rposition(|reading| reading.likely)?..];
    let last = only(from_likely.iter().filter(|reading| known.contains(reading)))?;
    // An unlikely id right after it would otherwise be an upload's number, and hardly a user's too.
    (last.likely || (known.len() == 1 && *last == from_likely[1])).then_some(last)
}

/// Canvas drops all but letters and digits from a name, and in a quiz all but those of ASCII.
pub fn is_written_as(name: &str, in_file_name: &str) -> bool {
    let written = words(in_file_name).concat();
    let ascii = |run: &String| run.replace(|c: char| !c.is_ascii(), "");
    runs(name).iter().any(|run| *run == written || ascii(run) == written)
}

/// All entries begin with one title, so the class chooses together: the reading that gives the
/// most logins, and of equals the longest. It must account for everyone, or lead clearly.
fn blackboard_title(index: &Index, people: &[&Person]) -> Option<usize> {
    let class: Vec<_> = people.iter().map(|it| &it.readings).filter(|it| !it.is_empty()).collect();
    let is_known = |reading| !lines(index, Layout::Blackboard, reading).is_empty();
    let known = |at: usize| class.iter().filter(|it| it.get(at).is_some_and(is_known)).count();
    let titles = *class.first()?;
    let mut ranks: Vec<_> = (0..titles.len()).map(|at| (Reverse(known(at)), at)).collect();
    ranks.sort();
    let [(Reverse(best), at), (Reverse(second), _), ..] = ranks[..] else { return None };
    let is_clear = best == class.len() || (best > 0 && second == 0);
    (best >= second + 2 || (is_clear && titles[at].likely)).then_some(at)
}
