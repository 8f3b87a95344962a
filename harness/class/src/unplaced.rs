//! The files of the name that all answers share, where no folder says what they answer.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::candidate::Candidate;

pub struct Unplaced {
    pub file: Candidate,
    /// What may be its assignment's name, such as `hw5`.
    pub assignment: Option<String>,
    /// The module whose functions it defines, if there is just one.
    pub by_text: Option<String>,
    /// Whether it names every constructor of that exercise's programs too.
    pub fits_wholly: bool,
    /// Whether only its text could make it an answer.
    pub needs_text: bool,
}

/// Where they went, if not among the candidates.
#[derive(Default)]
pub struct Rest {
    /// The versions of the student's one file, which answers the exercise if only one is graded.
    pub lone: Vec<Candidate>,
    /// Modules, each with the path of a file that may answer it and was not taken.
    pub passed_over: Vec<(String, String)>,
}

/// Adds to `candidates` those whose text leaves no doubt. `has_placed` is whether the student has
/// other such files, in folders that name their assignments.
pub fn place(
    files: Vec<Unplaced>,
    has_placed: bool,
    candidates: &mut BTreeMap<String, Vec<Candidate>>,
) -> Rest {
    let mut rest = Rest::default();
    let has_several = has_placed || !files.iter().flat_map(|it| &it.assignment).all_equal();
    let modules: BTreeSet<_> = files.iter().flat_map(|it| &it.by_text).collect();
    for module in modules {
        let is_placed = candidates.contains_key(module);
        let theirs = || files.iter().filter(|it| it.by_text.as_ref() == Some(module));
        // The files of related assignments define the same functions.
        let whole = theirs().filter(|it| it.fits_wholly).map(|it| &it.assignment);
        let fitting = whole.unique().exactly_one().ok();
        for Unplaced { file, assignment, needs_text, .. } in theirs() {
            let is_sure = if is_placed { assignment.is_none() } else { !has_several };
            let is_likely = !is_placed && fitting == Some(assignment);
            if !is_sure && !is_likely {
                rest.passed_over.push((module.clone(), file.place.path.clone()));
                continue;
            }
            let mut file = file.clone();
            file.signs.is_doubtful = !is_sure || *needs_text;
            candidates.entry(module.clone()).or_default().push(file);
        }
        // A version that defines nothing may be the latest all the same.
        if let Some(candidates) = candidates.get_mut(module).filter(|_| !has_several) {
            let blank = files.iter().filter(|it| it.by_text.is_none() && !it.needs_text);
            candidates.extend(blank.map(|it| it.file.clone()));
        }
    }
    if !has_several {
        let open = files.into_iter().filter(|it| !it.fits_wholly && !it.needs_text);
        rest.lone = open.map(|it| it.file).collect();
    }
    rest
}
