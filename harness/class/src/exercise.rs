//! Which exercise a file is for, going by its name and by what it defines.

use reductio_text::Syntax;

use crate::names::words;

/// What it takes to recognise an exercise's file.
pub struct Exercise {
    /// The file's name without `.rs`, which is also its module in the kit.
    pub module: String,
    pub functions: &'static [&'static str],
    pub skeleton: String,
}

/// How a file was recognised, from the weakest clue to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Clue {
    /// `main.rs`, by what it imports or defines.
    Content,
    /// `ada_kfae.rs`, `kfae_old.rs`
    PartOfName,
    /// `kfae.rs`, `KFAE (1).rs`, `kfae-2.rs`
    Name,
}

pub(crate) struct Recognised<'a> {
    pub exercise: &'a Exercise,
    pub clue: Clue,
    /// The 2 of `kfae-2.rs`, or 0.
    pub copy: u64,
    pub defines_a_function: bool,
    pub is_untouched: bool,
}

/// The name without `.rs`, or without the `.rs.txt` that Notepad makes of it.
pub(crate) fn source_stem(name: &str) -> Option<&str> {
    strip_ending(strip_ending(name, ".txt").unwrap_or(name), ".rs")
}

/// Like `strip_suffix`, in any letter case.
pub(crate) fn strip_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, found) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    found.eq_ignore_ascii_case(ending).then_some(stem)
}

pub(crate) fn recognise<'a>(
    stem: &str,
    bytes: &[u8],
    all: &'a [Exercise],
) -> Option<Recognised<'a>> {
    let text =
        reductio_text::decode(bytes, Syntax::Rust).map(|text| text.content).unwrap_or_default();
    let code = code_words(&text);
    let says = |first: &str, second: &str| code.windows(2).any(|pair| pair == [first, second]);
    let by_content = only(all.iter().filter(|one| says("kit", &one.module)))
        .or_else(|| only(all.iter().filter(|one| one.functions.iter().all(|f| says("fn", f)))));
    let (exercise, clue, copy) = match (by_name(stem, all), by_content) {
        (Some((named, Clue::PartOfName, _)), Some(other)) if named.module != other.module => {
            (other, Clue::Content, 0)
        }
        (Some(named), _) => named,
        (None, other) => (other?, Clue::Content, 0),
    };
    Some(Recognised {
        exercise,
        clue,
        copy,
        defines_a_function: exercise.functions.iter().any(|function| says("fn", function)),
        is_untouched: text.split_whitespace().eq(exercise.skeleton.split_whitespace()),
    })
}

/// The exercise that `stem` mentions, how plainly, and which copy it is.
pub(crate) fn by_name<'a>(stem: &str, all: &'a [Exercise]) -> Option<(&'a Exercise, Clue, u64)> {
    let name = words(stem);
    let mention = |exercise: &'a Exercise| {
        let module = words(&exercise.module);
        let at = name.windows(module.len()).position(|part| part == module)?;
        Some((exercise, at, &name[at + module.len()..]))
    };
    // `cps_exceptions` mentions `exceptions` too.
    let (exercise, at, rest) = all.iter().filter_map(mention).max_by_key(|it| it.0.module.len())?;
    let is_copy_mark = |word: &String| word == "copy" || word.parse::<u64>().is_ok();
    // After seven clashes Canvas adds a UUID in place of a number.
    let is_uuid = rest.concat().len() == 32 && rest.concat().bytes().all(|b| b.is_ascii_hexdigit());
    Some(match at {
        0 if is_uuid => (exercise, Clue::Name, u64::MAX),
        0 if rest.iter().all(is_copy_mark) => {
            (exercise, Clue::Name, rest.iter().find_map(|word| word.parse().ok()).unwrap_or(0))
        }
        _ => (exercise, Clue::PartOfName, 0),
    })
}

/// The `ada` of `ada_kfae`, `kfae-ada` or `ada - kfae`.
pub(crate) fn without_exercise<'a>(stem: &'a str, all: &[Exercise]) -> Option<&'a str> {
    const SEPARATORS: [char; 4] = ['_', '-', ' ', '.'];
    let module = &by_name(stem, all)?.0.module;
    let plain = stem.to_ascii_lowercase().replace(SEPARATORS, "_");
    let before = plain.strip_suffix(&format!("_{module}")).map(|rest| &stem[..rest.len()]);
    let after = plain.strip_prefix(&format!("{module}_")).map(|_| &stem[module.len() + 1..]);
    let name = before.or(after)?.trim_matches(['_', '-', ' ']);
    // `kfae (1)` is a copy of `kfae`, and names nobody.
    Some(name).filter(|name| !name.is_empty() && !name.starts_with('('))
}

/// Rough, because a file that does not lex must be recognised too.
fn code_words(text: &str) -> Vec<&str> {
    let code = text.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.filter(|word| !word.is_empty()).collect()
}

/// The item, if there is exactly one.
pub(crate) fn only<T>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut items = items.into_iter();
    items.next().filter(|_| items.next().is_none())
}
