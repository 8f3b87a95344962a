//! What earlier runs left in the output folder, and who of theirs is who of this one.

use std::collections::HashSet;
use std::path::Path;

use anyhow::Result;
use itertools::Itertools;
use reductio_class::{Layout, Naming, OUTPUT_MARKER, Person};

use super::folder::{DROPPED_ROWS, OutputFolder, RESULTS};
use super::results::{Grade, Results};
use crate::common::files::read_json;

#[derive(Default)]
pub struct Earlier {
    /// Of the last run that was finished.
    pub results: Option<Results>,
    /// The last rows of those who have since been in no download.
    pub dropped: Vec<Grade>,
    /// The same as it was found, with those who are back.
    pub once_dropped: Vec<Grade>,
    /// Then it is not known whose the judgements are.
    pub is_damaged: bool,
}

/// A label, a person, and the layout that says of which kind their id is.
type Named<'a> = (&'a str, &'a Person, Layout);

impl Earlier {
    /// `out` need not exist.
    pub fn read(out: &Path) -> Earlier {
        let has = |name| out.join(OUTPUT_MARKER).is_file() && out.join(name).is_file();
        let results = has(RESULTS).then(|| Results::read(&out.join(RESULTS))).transpose();
        let dropped = has(DROPPED_ROWS).then(|| read_json(&out.join(DROPPED_ROWS))).transpose();
        let faults = [results.as_ref().err(), dropped.as_ref().err()];
        for fault in faults.iter().flatten() {
            anstream::eprintln!("warning: {fault:#}; the scores in it cannot be compared");
        }
        Earlier {
            is_damaged: faults.iter().any(Option::is_some),
            results: results.unwrap_or_default(),
            once_dropped: Vec::new(),
            dropped: dropped.unwrap_or_default().unwrap_or_default(),
        }
    }

    pub fn rows(&self) -> &[Grade] {
        self.results.as_ref().map_or(&[], |results| &results.students)
    }

    /// Everyone who has had a row and is not in `class`.
    pub fn left_out(&self, class: &[Naming]) -> Vec<Grade> {
        let class = class.iter().map(|it| (&**it.label, &*it.person, it.layout)).collect_vec();
        let rows = except(self.rows(), &named(&self.dropped));
        [&self.dropped, &rows].iter().flat_map(|it| except(it, &class)).collect()
    }

    /// Moves the feedback of those who are not in `class` aside, before someone else's can take
    /// its name. Of the other files there, only those with `stems` stay.
    pub fn drop_all_but<'a>(
        &mut self,
        folder: &OutputFolder,
        class: &[Named],
        stems: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let mut dropped = except(&self.dropped, class);
        let mut newly = except(&except(self.rows(), class), &named(&dropped));
        newly.retain(Grade::was_in_a_download);
        let stays = |old: &&Grade| dropped.iter().any(|it| it.file_stem == old.file_stem);
        for returned in self.dropped.iter().filter(|old| !stays(old)) {
            folder.forget_dropped(&returned.file_stem)?;
        }
        for mut grade in newly {
            let is_taken = |stem: &str| dropped.iter().any(|it| it.file_stem == stem);
            grade.file_stem = folder.set_feedback_aside(&grade.file_stem, is_taken)?;
            dropped.push(grade);
        }
        let known: HashSet<_> = self.rows().iter().map(|grade| &*grade.file_stem).collect();
        folder.clear_feedback(&stems.collect(), &known)?;
        dropped.sort_by(|one, other| one.student.cmp(&other.student));
        self.once_dropped = std::mem::replace(&mut self.dropped, dropped);
        folder.keep_dropped(&self.dropped)
    }
}

pub fn named(grades: &[Grade]) -> Vec<Named<'_>> {
    grades.iter().map(|grade| (&*grade.student, &grade.person, grade.layout)).collect()
}

/// Those of `grades` who are none of `others`.
pub fn except(grades: &[Grade], others: &[Named]) -> Vec<Grade> {
    let places = pair(&named(grades), others).into_iter();
    grades.iter().zip(places).filter(|(_, at)| at.is_none()).map(|(it, _)| it.clone()).collect()
}

/// For each of `ours`, their place among `theirs`. A label alone will not do: it changes when a
/// namesake comes or goes, or when a gradebook shows how to split a file's name.
pub fn pair(ours: &[Named], theirs: &[Named]) -> Vec<Option<usize>> {
    let keys: [fn(&Named) -> Vec<String>; 4] = [
        |(label, person, _)| vec![format!("{label}\n{:?}\n{:?}", person.id, person.section)],
        |(_, it, _)| {
            let readings = it.readings.iter().map(|reading| (&reading.name, &reading.id));
            let all = it.id.iter().map(|id| (&it.name, id)).chain(readings);
            all.map(|(name, id)| format!("{name}\n{id}")).unique().collect()
        },
        |(_, person, layout)| person.id.iter().map(|id| format!("{layout}\n{id}")).collect(),
        |(_, person, _)| vec![person.name.clone()],
    ];
    let (mut places, mut taken) = (vec![None; ours.len()], vec![false; theirs.len()]);
    for (rank, key) in keys.into_iter().enumerate() {
        let by_key = |all: &[Named], is_open: &dyn Fn(usize) -> bool| {
            let open = (0..all.len()).filter(|&at| is_open(at));
            open.flat_map(|at| key(&all[at]).into_iter().map(move |key| (key, at))).into_group_map()
        };
        let others = by_key(theirs, &|at| !taken[at]);
        for (key, own) in by_key(ours, &|at| places[at].is_none()).into_iter().sorted() {
            let (&[own], Some(&[other])) = (&own[..], others.get(&key).map(Vec::as_slice)) else {
                continue;
            };
            let (one, two) = (ours[own].1, theirs[other].1);
            let differ =
                |a: &Option<String>, b: &Option<String>| a.is_some() && b.is_some() && a != b;
            let is_namesake =
                rank == 3 && (differ(&one.id, &two.id) || differ(&one.section, &two.section));
            if !is_namesake && places[own].is_none() && !taken[other] {
                (places[own], taken[other]) = (Some(other), true);
            }
        }
    }
    places
}
