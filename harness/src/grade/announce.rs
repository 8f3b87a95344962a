//! Says what was recognised in the downloads, since no flag has, and what was judged.

use itertools::Itertools;
use reductio_class::{Class, Likeness, Student, list};

use super::results::{Grade, Setup};
use super::shard::Shard;
use crate::common::prose::count;

/// `share` is a shard, with the number of its students.
pub fn class(class: &Class, setup: &Setup, share: Option<(Shard, usize)>) -> String {
    let names = setup.exercises.iter().map(|exercise| &*exercise.name).join(", ");
    let size = count(class.students.len(), "student");
    let mut text = match &class.downloads[..] {
        [only] => format!("Grading {names} for {size} ({}).\n", only.layout),
        _ => format!("Grading {names} for {size}.\n"),
    };
    for download in class.downloads.iter().filter(|_| class.downloads.len() > 1) {
        let size = count(download.size, "student");
        text += &format!("  {}: {size} ({})\n", download.name, download.layout);
    }
    if let Some((shard, size)) = share {
        text += &format!("Shard {shard} has {size} of them.\n");
    }
    let doubtful: Vec<_> = class.students.iter().filter(|it| it.person.is_in_doubt()).collect();
    if let Some(first) = doubtful.first() {
        let ids = first.person.readings.iter().map(|reading| &reading.id).join(" or ");
        text += &format!(
            "The file names of {} can be split in several ways: the id of {} is {ids}.\n",
            count(doubtful.len(), "student"),
            first.label,
        );
    }
    if !class.ignored.is_empty() {
        text += &format!("Ignored: {}\n", list(&class.ignored, 20));
    }
    text
}

/// A sentence for each name that is in several downloads, where no id says whose it is.
pub fn namesakes(class: &Class) -> Vec<String> {
    let found = |it: &Student| match &it.downloads()[..] {
        [] => it.label.clone(),
        downloads => format!("{}, in {}", it.label, downloads.join(" and ")),
    };
    let joined = class.students.iter().filter(|it| it.likeness == Likeness::JoinedByName);
    let joined = joined.map(|it| format!("taken for one student: {}", found(it)));
    let apart = class.students.iter().filter_map(|student| match student.likeness {
        Likeness::KeptApart(number) => Some((number, found(student))),
        _ => None,
    });
    let apart = apart.into_group_map().into_values().filter(|alike| alike.len() > 1).sorted();
    apart.map(|alike| format!("kept apart: {}", list(&alike, 20))).chain(joined).collect()
}

/// `anew` is how many files this run has judged.
pub fn judged(anew: usize, grades: &[Grade]) -> String {
    let per_exercise = grades.iter().flat_map(|grade| &grade.exercises);
    let known =
        match per_exercise.filter(|result| result.file.is_some()).count().saturating_sub(anew) {
            0 => String::new(),
            known => format!("; {known} unchanged or identical"),
        };
    format!("Judged {}{known}.\n\n", count(anew, "file"))
}
