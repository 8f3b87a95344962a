//! What the name of a folder or a project says of the assignment in it.

use crate::names::{is_digits, letters, words};
use crate::version::{is_version_word, runs};

/// With a number, they stand for an assignment without saying which exercise it is.
const TASKS: &str = "hw homework assignment assign asgn lab ex exercise week pa ps pset problem \
                     project proj task part 과제";
/// Besides those and the words of versions, what may stand beside an exercise's name.
const FILLERS: &str = "solution solutions sol answer answers submissions my mine code work repo \
                       repository pl course class assignments homeworks exercises projects labs \
                       workspace master main root template starter handout new revised fixed done \
                       sbt scala 제출 복사본";
/// How many letters the names of one family differ by, at their beginning.
const MOST_PREFIX: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Label<'a> {
    /// `hw5`, `COSE212`, `v2`
    Neutral,
    /// `KFAE`, `hw5-kfae`, `kfae (1)`
    Names(&'a str),
    /// `kfae-typed`, which may be a copy of the exercise or another one.
    Mentions(&'a str),
    /// `atfae`, beside an exercise `tfae`.
    Resembles,
    Foreign,
}

impl<'a> Label<'a> {
    /// A word that `is_familiar` says nothing, as the student's own name does not.
    pub fn of(name: &str, modules: &'a [String], is_familiar: impl Fn(&str) -> bool) -> Label<'a> {
        let (mut all, mut telling) = (Vec::new(), Vec::new());
        for word in words(name) {
            let runs = runs(&word);
            let is_course =
                matches!(&runs[..], [_, number] if number.len() > 2 && is_digits(number));
            for run in runs {
                if !is_course && !is_filler(&run) && !is_familiar(&run) && !is_familiar(&word) {
                    telling.push(all.len());
                }
                all.push(run);
            }
        }
        let mention = |module: &'a String| {
            let wanted = letters(module);
            let spans = (0..all.len()).flat_map(|from| {
                (from + 1..=all.len().min(from + wanted.len())).map(move |to| from..to)
            });
            let span = spans.into_iter().find(|span| all[span.clone()].concat() == wanted)?;
            Some((module.as_str(), span))
        };
        // `fae-cps` mentions `fae` too.
        match modules.iter().filter_map(mention).max_by_key(|(module, _)| module.len()) {
            Some((module, span)) if telling.iter().all(|at| span.contains(at)) => {
                Label::Names(module)
            }
            Some((module, _)) => Label::Mentions(module),
            None if telling.is_empty() => Label::Neutral,
            None => {
                let mut known = modules.iter().flat_map(|module| words(module));
                let is_alike = known.any(|it| telling.iter().any(|&at| are_alike(&all[at], &it)));
                if is_alike { Label::Resembles } else { Label::Foreign }
            }
        }
    }
}

/// The `hw5` of `PL_HW05 (1)`.
pub fn task(name: &str) -> Option<String> {
    runs(name).windows(2).find_map(|pair| {
        let number: u64 = pair[1].parse().ok()?;
        is_among(TASKS, &pair[0]).then(|| format!("{}{number}", pair[0]))
    })
}

fn is_filler(run: &str) -> bool {
    is_digits(run) || is_among(TASKS, run) || is_among(FILLERS, run) || is_version_word(run)
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|it| it == word)
}

/// Whether they differ only by a few letters at the beginning, as `bmfae` and `bfae` do.
fn are_alike(one: &str, other: &str) -> bool {
    let shared = one.chars().rev().zip(other.chars().rev()).take_while(|(a, b)| a == b).count();
    let [one, other] = [one, other].map(|word| word.chars().count() - shared);
    one.max(other) <= MOST_PREFIX && (shared > 2 || shared == 2 && one == 0)
}
