//! Small pieces of text for people.

use std::borrow::Cow;
use std::ops::Range;

/// `1 case`, `2 cases`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `text`, or its two ends if it has more than `most` characters.
pub fn abridge(text: &str, most: usize) -> String {
    let Some((_, _)) = text.char_indices().nth(most) else { return text.to_owned() };
    let head: String = text.chars().take(most * 2 / 3).collect();
    let tail_start = text.char_indices().nth_back(most / 4).map_or(0, |(at, _)| at);
    format!("{head} … {}", &text[tail_start..])
}

/// Where `part` stands in `text`, if it does so just once without splitting a word.
pub fn sole_place(text: &str, part: &str) -> Option<Range<usize>> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let splits = |at: usize| text[..at].ends_with(in_word) && text[at..].starts_with(in_word);
    let places = text.match_indices(part).map(|(at, _)| at..at + part.len());
    let mut places = places.filter(|place| !splits(place.start) && !splits(place.end));
    places.next().filter(|_| places.next().is_none())
}

/// `text` with the control characters that a terminal would obey spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    spelled_out(text, |c| c.is_control() && c != '\n' && c != '\t' || reorders(c))
}

/// Like [`printable`], for text that is coloured already.
pub fn in_written_order(text: &str) -> Cow<'_, str> {
    spelled_out(text, reorders)
}

/// Whether it is one of Unicode's bidirectional controls.
fn reorders(c: char) -> bool {
    matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn spelled_out(text: &str, is_harmful: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_harmful) {
        return text.into();
    }
    let spell = |c: char| if is_harmful(c) { c.escape_debug().to_string() } else { c.to_string() };
    text.chars().map(spell).collect()
}

/// `text` as one word of a shell command.
pub fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || "_-./:".contains(c)) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
