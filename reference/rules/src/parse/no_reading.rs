//! Says what a text has where it stops making sense, and what it should have.

use super::Mode;
use super::chart::Chart;
use super::grammar::{ADDRESS, END, NAME, Token};
use super::tokens::Scanner;
use crate::fault::{Fault, a, closest, either};
use crate::syntax::SortId;
use crate::syntax::characters::{
    DOUBLES, TYPED, in_word, is_greek, is_mark, literal_length, suffix_length,
};

/// `stopped` has the charts that came furthest, all to one place.
pub(super) fn fault(scanner: &Scanner, mut stopped: Vec<(usize, Chart)>) -> Fault {
    let at = stopped.first().map_or(0, |(at, _)| *at);
    let fits = |token: usize| {
        stopped.iter_mut().any(|(_, chart)| {
            !chart.ready_for(&[token], at).is_empty() || !chart.readings.is_empty() && token == END
        })
    };
    let expected: Vec<bool> = (0..scanner.grammar.tokens.len()).map(fits).collect();
    let literals: Vec<&str> = (0..expected.len())
        .filter(|&token| expected[token])
        .filter_map(|token| literal(scanner, token))
        .collect();
    let wanted = describe(scanner, &expected);
    let rest = &scanner.text[at..];
    let Some(first) = rest.chars().next() else {
        let end = scanner.text.trim_end().len();
        return Fault::new(end..end, format!("expected {wanted}, but the text ends here"));
    };
    let in_rule = scanner.mode.has_metavariables();
    let metavariable = scanner.syntax.metavariable(rest).filter(|_| in_rule);
    let is_word = in_word(first) || is_greek(first);
    let mut length = metavariable.map_or(literal_length(rest), |(_, length)| length);
    length += if is_word && in_rule { suffix_length(&rest[length..]) } else { 0 };
    let found = &rest[..length];
    let shown: String = found
        .chars()
        .take(40)
        .flat_map(|c| if c.is_control() { c.escape_debug().collect() } else { vec![c] })
        .collect();
    let mut fault = Fault::new(at..at + length, format!("expected {wanted}, found `{shown}`"));
    let known = scanner.grammar.has_literal(found) || scanner.syntax.keywords.contains(found);
    if let Some((sort, _)) = metavariable {
        fault.message += &format!(", which is {}", a(&scanner.syntax[sort].name));
    } else if let Some(help) = double(rest, &literals) {
        fault.help = Some(help);
    } else if let Some(help) =
        reductio_text::lookalike(first).filter(|_| !is_mark(first) && (!known || !in_rule))
    {
        fault.help = Some(help);
    } else if in_rule && is_word && !known && !first.is_ascii_digit() {
        fault = unknown_word(scanner, fault, found, &literals);
    } else if !in_rule && expected[NAME] && is_word && scanner.syntax.keywords.contains(found) {
        fault.help = Some(format!("`{found}` is a keyword, so it cannot be a name."));
    } else if let Some(meant) = closest(found, literals.iter().copied()).filter(|_| is_word) {
        fault.help = Some(format!("Did you mean `{meant}`?"));
    }
    fault
}

fn literal<'a>(scanner: &Scanner<'a>, token: usize) -> Option<&'a str> {
    if let Token::Literal(text) = &scanner.grammar.tokens[token] { Some(text) } else { None }
}

/// The expected tokens in words, with a sort's name in place of all that it can start with.
fn describe(scanner: &Scanner, expected: &[bool]) -> String {
    let Scanner { syntax, grammar, .. } = scanner;
    let own =
        |sort: SortId| grammar.tokens.iter().position(|token| *token == Token::Metavariable(sort));
    let starts = |sort: SortId| &grammar.starts[sort.0 as usize];
    let mut sorts: Vec<SortId> =
        syntax.sort_ids().filter(|&sort| own(sort).is_some_and(|own| expected[own])).collect();
    sorts.sort_by_key(|&sort| {
        std::cmp::Reverse(starts(sort).iter().filter(|&&starts| starts).count())
    });
    let (mut left, mut words) = (expected.to_vec(), Vec::new());
    left[ADDRESS] = false;
    for sort in sorts {
        if own(sort).is_some_and(|own| left[own]) {
            words.push(a(&syntax[sort].name));
            left.iter_mut().zip(starts(sort)).for_each(|(left, starts)| *left &= !starts);
        }
    }
    let literals =
        (0..left.len()).filter(|&token| left[token]).filter_map(|token| literal(scanner, token));
    words.extend(literals.map(|text| format!("`{text}`")));
    words.extend(left[END].then(|| "the end".to_owned()));
    if words.is_empty() {
        "something that the levels allow".to_owned()
    } else {
        either(words.into_iter())
    }
}

/// Advice for text that looks like an expected symbol.
fn double(rest: &str, expected: &[&str]) -> Option<String> {
    let mut doubles = DOUBLES.iter().filter(|(symbol, _)| expected.contains(symbol));
    let (symbol, found) = doubles.find_map(|(symbol, doubles)| {
        Some((symbol, doubles.iter().find(|double| rest.starts_with(**double))?))
    })?;
    let code = found.chars().find(|c| !c.is_ascii()).map(|c| format!(" (U+{:04X})", c as u32));
    let typed =
        TYPED.iter().find(|(other, _)| other == symbol).map(|(_, typed)| format!(" or `{typed}`"));
    Some(format!(
        "`{found}`{} is not `{symbol}`; type `{symbol}`{} instead.",
        code.unwrap_or_default(),
        typed.unwrap_or_default()
    ))
}

fn unknown_word(scanner: &Scanner, mut fault: Fault, word: &str, expected: &[&str]) -> Fault {
    let stem = word.trim_end_matches(|c: char| is_mark(c) || c.is_ascii_digit());
    let declared =
        || scanner.syntax.sorts.iter().flat_map(|sort| &sort.metavariables).map(String::as_str);
    let keywords = expected.iter().copied().chain((scanner.mode == Mode::Rule).then_some("where"));
    if let Some(meant) = closest(word, keywords) {
        return fault.help(format!("Did you mean `{meant}`?"));
    }
    if stem.starts_with(char::is_uppercase) && stem.chars().count() > 2 {
        return fault.help("If this is an error, name it under `[errors]`.");
    }
    if stem.chars().count() > 3 || ["and", "if"].contains(&stem) {
        return fault.help(
            "Start each condition with `where`, and declare each metavariable under `[variables]`.",
        );
    }
    fault.message = format!("unknown metavariable `{word:.40}`");
    let foreign = stem.chars().find(|c| matches!(c, 'Ѐ'..='ӿ' | '𝐀'..='𝟿' | 'µ' | 'ϕ' | 'ϵ'));
    fault.help(match (foreign, closest(stem, declared())) {
        (Some(c), _) => {
            format!("`{c}` (U+{:04X}) only looks like the letter meant; type it again.", c as u32)
        }
        (_, Some(meant)) => format!("Did you mean `{meant}{}`?", &word[stem.len()..]),
        _ => format!(
            "Declare it under `[variables]`, or use {}.",
            either(declared().map(|stem| format!("`{stem}`")))
        ),
    })
}
