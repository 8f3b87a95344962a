//! Which exercise a file is for, going by its name and by what it defines.

use reductio_text::Syntax;

use crate::names::words;
use crate::version::Version;

/// What it takes to recognise an exercise's file.
pub struct Exercise {
    /// The file's name without `.rs`, which is also its module in the kit.
    pub module: String,
    pub functions: &'static [&'static str],
    pub skeleton: String,
}

/// How a file was recognised, from the weakest clue to the strongest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Clue {
    /// `main.rs`, by what it imports or defines.
    #[default]
    Content,
    /// `ada_kfae.rs`, `kfae_old.rs`
    PartOfName,
    /// `kfae.rs`, `KFAE (1).rs`, `kfae-2.rs`
    Name,
}

/// What a file's name and text say of it as an answer to one exercise.
#[derive(Default)]
pub(crate) struct Signs {
    pub clue: Clue,
    /// The 2 of `kfae-2.rs` or `kfae_v2.rs`.
    pub copy: Vec<u64>,
    /// Whether its name is the exercise's, letter for letter.
    pub is_exact: bool,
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
    bytes: Option<&[u8]>,
    all: &'a [Exercise],
) -> Option<(&'a Exercise, Signs)> {
    let text = bytes.and_then(|bytes| reductio_text::decode(bytes, Syntax::Rust).ok());
    let text = text.map(|text| text.content).unwrap_or_default();
    let code = code_words(&text);
    let says = |first: &str, second: &str| code.windows(2).any(|pair| pair == [first, second]);
    let by_content = only(all.iter().filter(|one| says("kit", &one.module)))
        .or_else(|| only(all.iter().filter(|one| one.functions.iter().all(|f| says("fn", f)))));
    let (exercise, clue, copy) = match (by_name(stem, all), by_content) {
        (Some((named, Clue::PartOfName, _)), Some(other)) if named.module != other.module => {
            (other, Clue::Content, Version::of(stem).numbers)
        }
        (Some(named), _) => named,
        (None, other) => (other?, Clue::Content, Version::of(stem).numbers),
    };
    let signs = Signs {
        clue,
        copy,
        is_exact: stem == exercise.module,
        // One that cannot be read may well do so.
        defines_a_function: bytes.is_none() || exercise.functions.iter().any(|it| says("fn", it)),
        is_untouched: code == code_words(&exercise.skeleton),
    };
    Some((exercise, signs))
}

/// The exercise that `stem` mentions, how plainly, and which copy it is.
pub(crate) fn by_name<'a>(
    stem: &str,
    all: &'a [Exercise],
) -> Option<(&'a Exercise, Clue, Vec<u64>)> {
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
    let copy = Version::of(&rest.join(" ")).numbers;
    Some(match at {
        0 if is_uuid => (exercise, Clue::Name, vec![u64::MAX]),
        0 if rest.iter().all(is_copy_mark) => (exercise, Clue::Name, copy),
        _ => (exercise, Clue::PartOfName, copy),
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
