//! Keywords and the spelling of names.

use crate::Name;
use crate::scan::{ParseError, Scanner};

const KEYWORDS: &[&str] = &[
    "break", "callcc", "catch", "continue", "else", "false", "gen", "if", "print", "raise", "rec",
    "return", "throw", "true", "try", "val", "var", "vcc", "while", "yield",
];

/// The digits with which a generated name ends: `k₁`.
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

pub(super) fn subscripted(stem: &str, number: u64) -> String {
    let digits = number.checked_ilog10().unwrap_or(0) + 1;
    let mut name = String::with_capacity(stem.len() + digits as usize * '₀'.len_utf8());
    name.push_str(stem);
    name.extend((0..digits).rev().map(|at| SUBSCRIPTS[(number / 10u64.pow(at) % 10) as usize]));
    name
}

/// The name or keyword that comes next, with its subscript, without moving past it.
pub(super) fn peek_word<'a>(scanner: &Scanner<'a>) -> Option<&'a str> {
    let rest = scanner.rest();
    let after = rest[scanner.peek_word()?.len()..].trim_start_matches(SUBSCRIPTS);
    Some(&rest[..rest.len() - after.len()])
}

/// Moves past blanks and then a name, which must be there.
pub(super) fn name(scanner: &mut Scanner) -> Result<Name, ParseError> {
    scanner.skip_blank()?;
    match peek_word(scanner).filter(|word| !word.is_ascii()) {
        Some(subscripted) => {
            scanner.eat(subscripted);
            Ok(Name::from(subscripted))
        }
        None => scanner.name(KEYWORDS),
    }
}

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

/// Whether the parser would read `text` as one name.
pub(super) fn is_name(text: &str) -> bool {
    peek_word(&Scanner::new(text)) == Some(text) && !is_keyword(text)
}
