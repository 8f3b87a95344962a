//! What the printers of every language share.

use std::collections::HashMap;

use crate::digest::Digest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Unicode,
    Ascii,
}

impl Alphabet {
    pub fn pick(self, unicode: &'static str, ascii: &'static str) -> &'static str {
        match self {
            Alphabet::Unicode => unicode,
            Alphabet::Ascii => ascii,
        }
    }

    /// `k₁₂` or `k12`
    pub fn numbered(self, letter: &str, number: usize) -> String {
        let digit = |digit: char| match self {
            Alphabet::Unicode => char::from_u32('₀' as u32 + digit as u32 - '0' as u32),
            Alphabet::Ascii => Some(digit),
        };
        letter.chars().chain(number.to_string().chars().flat_map(digit)).collect()
    }
}

/// A part of a state that is written as a name, such as σ₀.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedPart {
    pub name: String,
    pub text: String,
}

/// The numbers in the names so far. A printer that is given another's numbering calls the same
/// parts by the same names.
#[derive(Clone, Debug, Default)]
pub struct Numbering(HashMap<usize, HashMap<Digest, usize>>);

impl Numbering {
    /// Each `sort` of name counts from 0.
    pub fn number(&mut self, sort: usize, part: Digest) -> usize {
        let numbers = self.0.entry(sort).or_default();
        let next = numbers.len();
        *numbers.entry(part).or_insert(next)
    }
}

/// How tightly an expression must bind to stand in a place without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Binds {
    Anyhow,
    LikeFun,
    LikeComparison,
    LikeSum,
    LikeProduct,
    LikeCall,
}

/// Gives types the `Display` and `Debug` of what they stand for.
macro_rules! print_as {
    ($($Type:ty: |$this:ident| $other:expr;)*) => {$(
        impl std::fmt::Display for $Type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $this = self;
                std::fmt::Display::fmt(&$other, f)
            }
        }

        impl std::fmt::Debug for $Type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $this = self;
                std::fmt::Debug::fmt(&$other, f)
            }
        }
    )*};
}
pub(crate) use print_as;
