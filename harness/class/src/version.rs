//! The versions that students mark in names: `2`, `v10`, `attempt 2`, `hw1 (2).zip`, `final`.

use crate::date::is_year;
use crate::names::words;

/// They only say that a version follows.
const LABELS: &str = "v ver version rev revision attempt try take submission resubmission submit \
                      upload draft copy zip rar tar gz tgz";
const LAST: [&str; 3] = ["final", "latest", "newest"];
const SET_ASIDE: [&str; 7] = ["old", "backup", "backups", "bak", "orig", "original", "stale"];
/// More folders than this, with only a number for a name, are taken for students.
const MOST_BARE_VERSIONS: usize = 5;

/// What one name of a file or a folder says.
#[derive(Clone, Default, PartialEq)]
pub struct Version {
    /// What it is a version of: the words before the first number.
    title: Vec<String>,
    pub numbers: Vec<u64>,
}

impl Version {
    pub fn of(name: &str) -> Version {
        let runs = runs(name.strip_suffix(".7z").unwrap_or(name));
        let mut version = Version::default();
        for run in &runs {
            match run.parse().ok().or(LAST.contains(&&**run).then_some(u64::MAX)) {
                Some(number) => version.numbers.push(number),
                None if LABELS.split_whitespace().any(|label| label == run) => {}
                None if version.numbers.is_empty() => version.title.push(run.clone()),
                None => {}
            }
        }
        // The numbers of `05-10-2026` do not go from the most significant to the least.
        if matches!(version.numbers[..], [..=31, ..=31, year, ..] if is_year(&year.to_string())) {
            return Version { title: runs, numbers: Vec::new() };
        }
        version
    }

    pub fn is_later_than(&self, other: &Version) -> bool {
        self.title == other.title && self.numbers > other.numbers
    }
}

/// Whether `names` are one student's versions, such as `1` and `2`, rather than numbered students.
pub fn are_versions<'a>(names: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_few = names.clone().count() <= MOST_BARE_VERSIONS;
    let is_version = |name: &str| {
        let Version { title, numbers } = Version::of(name);
        let is_labelled =
            runs(name).iter().any(|run| ["v", "version", "attempt"].contains(&&**run));
        let is_small = matches!(numbers[..], [] | [..100 | u64::MAX, ..]) && !name.starts_with('0');
        title.is_empty() && is_small && (is_labelled || is_few)
    };
    names.clone().count() > 1 && names.into_iter().all(is_version)
}

/// Whether it has a word such as `draft` or `final`.
pub fn names_a_version(name: &str) -> bool {
    runs(name).iter().any(|run| LABELS.split_whitespace().chain(LAST).any(|label| label == run))
}

/// Whether `path` says that it is no longer in use, as `old/kfae.rs` does.
pub fn is_set_aside(path: &str) -> bool {
    runs(path).iter().any(|run| SET_ASIDE.contains(&&**run))
}

pub fn is_version_word(word: &str) -> bool {
    LABELS.split_whitespace().chain(LAST).chain(SET_ASIDE).any(|it| it == word)
}

/// The runs of letters and the runs of digits.
pub fn runs(name: &str) -> Vec<String> {
    let split = |word: String| {
        let word: Vec<_> = word.chars().collect();
        let runs = word.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(String::from_iter).collect::<Vec<_>>()
    };
    words(name).into_iter().flat_map(split).collect()
}
