//! How names are tidied and compared.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// `name` with its accents composed, and with no control character.
pub fn tidy(name: &str) -> String {
    name.nfc().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// The runs of letters and digits, in lower case. A tone mark is part of its letter.
pub fn words(name: &str) -> Vec<String> {
    let name = tidy(name).to_lowercase();
    let is_gap = |c: char| !c.is_alphanumeric() && !is_combining_mark(c);
    name.split(is_gap).filter(|it| !it.is_empty()).map(Into::into).collect()
}

/// What is left of a name in any language's spelling: `interpCPS` and `interp_cps` have the same.
pub fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The words of a name run together, from each word on: `lovelaceada` and `adalovelace`.
pub fn runs(name: &str) -> Vec<String> {
    let words = words(name);
    (0..words.len()).map(|at| words[at..].concat() + &words[..at].concat()).collect()
}

/// The words of a name in order of the alphabet, with `O'Neil` and `Min-su` as one word or two.
pub fn spellings(name: &str) -> [Vec<String>; 3] {
    [&[][..], &['\'', '’'], &['\'', '’', '-']]
        .map(|dropped| words(&name.replace(dropped, "")).into_iter().sorted().collect())
}

/// `Ada Lovelace` meets `Lovelace, Ada`. Where a gap is matters only if both names have gaps:
/// `linan` meets `Li, Nan` and `Lin, An`, but those two never meet.
#[derive(PartialEq, Eq, Hash)]
pub enum NameKey {
    /// A name's words, in order of the alphabet.
    Words(Vec<String>),
    /// A name's words, run together.
    Run(String),
}

impl NameKey {
    /// Those under which to list a name.
    pub fn of(name: &str) -> impl Iterator<Item = NameKey> + use<> {
        let spellings = spellings(name).into_iter().filter(|words| !words.is_empty());
        spellings.map(NameKey::Words).chain(runs(name).into_iter().map(NameKey::Run))
    }

    /// Those under which to look for it.
    pub fn sought(name: &str) -> impl Iterator<Item = NameKey> + use<> {
        let as_one_word = runs(name).into_iter().map(|run| NameKey::Words(vec![run]));
        let run = only(words(name)).map(NameKey::Run);
        spellings(name).into_iter().map(NameKey::Words).chain(as_one_word).chain(run)
    }
}

pub fn is_same_name(one: &str, other: &str) -> bool {
    NameKey::sought(one).any(|key| NameKey::of(other).contains(&key))
}

/// Whether each word of one name is in the other, in full or as an initial.
///
/// This never finds a person. It tells whether a name speaks against an id that did.
pub fn are_compatible(one: &str, other: &str) -> bool {
    let is_within = |few: &[String], many: &[String]| {
        let mut rest = many.to_vec();
        let mut take = |word: &String| {
            let same = rest.iter().position(|it| it == word);
            let at = same.or_else(|| rest.iter().position(|it| is_initial(it, word)));
            at.map(|at| rest.swap_remove(at)).is_some()
        };
        !few.is_empty() && few.iter().all(&mut take)
    };
    let mut pairs = spellings(one).into_iter().zip(spellings(other));
    pairs.any(|(one, other)| is_within(&one, &other) || is_within(&other, &one))
        || runs(one).contains(&words(other).concat())
        || runs(other).contains(&words(one).concat())
}

/// Whether either is the other's first letter.
fn is_initial(one: &str, other: &str) -> bool {
    let is_letter = |word: &str| word.parse().is_ok_and(char::is_alphabetic);
    (is_letter(one) && other.starts_with(one)) || (is_letter(other) && one.starts_with(other))
}

/// Like `strip_suffix`, in any letter case.
pub fn strip_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, found) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    found.eq_ignore_ascii_case(ending).then_some(stem)
}

/// The item, if there is exactly one.
pub fn only<T>(items: impl IntoIterator<Item = T>) -> Option<T> {
    items.into_iter().exactly_one().ok()
}

/// The first `most` of `names`. Semicolons part them, because names hold commas.
pub fn list(names: &[impl AsRef<str>], most: usize) -> String {
    let shown = names.iter().take(most).map(AsRef::as_ref).join("; ");
    match names.len().saturating_sub(most) {
        0 => shown,
        more => format!("{shown}; and {more} more"),
    }
}

/// How many paths a sentence lists.
pub const MOST_PATHS: usize = 5;

pub fn list_paths(paths: &[String]) -> String {
    let shown = paths[..paths.len().min(MOST_PATHS)].join(", ");
    match paths.len().saturating_sub(MOST_PATHS) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
