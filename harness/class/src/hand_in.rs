//! What one student handed in, and the choice among duplicates.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::exercise::{Clue, Exercise, recognise};

/// How many paths a sentence lists.
const MOST_LISTED: usize = 5;

#[derive(Default)]
pub struct HandIn {
    /// By module.
    contests: BTreeMap<String, Contest>,
    /// The first source file that gave no clue, and the number of source files.
    unrecognised: Option<Chosen>,
    sources: usize,
    /// Every file that was seen.
    pub(crate) seen: Vec<String>,
    /// What could not be read, or was not searched.
    pub(crate) troubles: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chosen {
    /// Within the submission, through any zips: `hw1.zip/src/kfae.rs`.
    pub path: String,
    pub bytes: Vec<u8>,
}

/// Why there is no file for an exercise, in a sentence for the student.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Absence {
    Missing(String),
    /// It may be in something that could not be read.
    Unreadable(String),
}

/// Where a source file lies.
#[derive(Clone)]
pub(crate) struct Place {
    pub path: String,
    /// Later is greater.
    pub attempt: u64,
}

/// The rule for duplicates. The greatest is graded, and the first field that differs decides.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    defines_a_function: bool,
    attempt: u64,
    is_edited: bool,
    clue: Clue,
    /// Folders and zips above it, other than `src`.
    depth: Reverse<usize>,
    copy: u64,
    is_in_src: bool,
    is_exact: bool,
    path: Reverse<String>,
}

struct Contest {
    rank: Rank,
    winner: Chosen,
    losers: Vec<String>,
}

impl HandIn {
    /// The modules for which there is a file, and whether that differs from the skeleton.
    pub fn modules(&self) -> impl Iterator<Item = (&str, bool)> {
        self.contests.iter().map(|(module, contest)| (module.as_str(), contest.rank.is_edited))
    }

    /// The file to grade for each of `modules`.
    ///
    /// If there is one module and one source file, that file is taken even with no clue.
    pub fn files(&self, modules: &[String]) -> Vec<Result<&Chosen, Absence>> {
        let lone = self.unrecognised.as_ref().filter(|_| modules.len() == 1 && self.sources == 1);
        let file = |module: &String| {
            let found = self.contests.get(module).map(|contest| &contest.winner);
            found.or(lone).ok_or_else(|| self.absence(module))
        };
        modules.iter().map(file).collect()
    }

    /// Each choice that was made for `modules`, and whatever could not be read.
    pub fn notes(&self, modules: &[String]) -> Vec<String> {
        let note = |(module, file): (&String, Result<&Chosen, Absence>)| {
            let path = &file.ok()?.path;
            let name = path.rsplit('/').next()?;
            match self.contests.get(module).map(|contest| &contest.losers[..]) {
                Some(losers @ [_, ..]) => Some(format!("graded {path}, and not {}", list(losers))),
                _ if name == format!("{module}.rs") => None,
                _ => Some(format!("graded {path} as {module}.rs")),
            }
        };
        let choices = modules.iter().zip(self.files(modules)).filter_map(note);
        choices.chain(self.troubles.iter().take(MOST_LISTED).cloned()).collect()
    }

    pub(crate) fn offer(&mut self, place: Place, stem: &str, bytes: Vec<u8>, all: &[Exercise]) {
        self.sources += 1;
        let found = recognise(stem, &bytes, all);
        let file = Chosen { path: place.path, bytes };
        let Some(found) = found else {
            self.unrecognised.get_or_insert(file);
            return;
        };
        let folders = || file.path.rsplit('/').skip(1);
        let rank = Rank {
            defines_a_function: found.defines_a_function,
            attempt: place.attempt,
            is_edited: !found.is_untouched,
            clue: found.clue,
            depth: Reverse(folders().filter(|folder| *folder != "src").count()),
            copy: found.copy,
            is_in_src: folders().next() == Some("src"),
            is_exact: stem == found.exercise.module,
            path: Reverse(file.path.clone()),
        };
        let newcomer = Contest { rank, winner: file, losers: Vec::new() };
        let module = found.exercise.module.clone();
        let contest = match self.contests.remove(&module) {
            None => newcomer,
            Some(holder) if holder.rank >= newcomer.rank => holder.beat(newcomer),
            Some(holder) => newcomer.beat(holder),
        };
        self.contests.insert(module, contest);
    }

    fn absence(&self, module: &str) -> Absence {
        match (self.troubles.first(), &self.seen[..]) {
            (Some(trouble), _) => {
                Absence::Unreadable(format!("no {module}.rs was read: {trouble}"))
            }
            (None, []) => Absence::Missing(format!("there is no {module}.rs, nor any other file")),
            (None, seen) => {
                Absence::Missing(format!("there is no {module}.rs, only {}", list(seen)))
            }
        }
    }
}

impl Contest {
    fn beat(mut self, other: Contest) -> Contest {
        self.losers.push(other.winner.path);
        self.losers.extend(other.losers);
        self
    }
}

fn list(paths: &[String]) -> String {
    let shown = paths[..paths.len().min(MOST_LISTED)].join(", ");
    match paths.len().saturating_sub(MOST_LISTED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
