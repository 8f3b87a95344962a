//! Integers of any size.

mod magnitude;
mod operators;

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::str::FromStr;

use crate::digest::{Digest, Digested, equal_by_digest};
use crate::limit::{Limit, MAX_DIGITS};
use crate::shared::Shared;
use crate::wire::{Reader, Writer};
use magnitude::{BASE, LIMB_DIGITS};

/// An integer that does not overflow. Use `+`, `-`, `*`, `/`, `%` and comparisons on
/// it, with another `Int` or with a literal on the right: `n - 1`, `n <= 1`.
#[derive(Clone)]
pub struct Int {
    small: i64,
    /// Present exactly when the value does not fit `small`.
    big: Shared<Big>,
}

struct Big {
    digest: Digest,
    negative: bool,
    limbs: Vec<u32>,
}

impl Int {
    /// The value, if it fits in an `i64`.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.big.get() {
            None => Some(self.small),
            Some(_) => None,
        }
    }

    fn from_parts(negative: bool, limbs: Vec<u32>) -> Int {
        if limbs.len() <= 3 {
            let size = magnitude::to_u128(&limbs) as i128;
            if let Ok(small) = i64::try_from(if negative { -size } else { size }) {
                return Int::from(small);
            }
        }
        if magnitude::digits(&limbs) > MAX_DIGITS {
            Limit::Digits.exceeded();
        }
        let sign = const { Digest::of("big integer") }.word(negative.into());
        let digest = limbs.iter().fold(sign, |digest, &limb| digest.word(limb.into()));
        Int { small: 0, big: Shared::new(Big { digest, negative, limbs }) }
    }

    fn parts(&self) -> (bool, Cow<'_, [u32]>) {
        match self.big.get() {
            Some(big) => (big.negative, Cow::Borrowed(&big.limbs)),
            None => (self.small < 0, Cow::Owned(magnitude::from_u64(self.small.unsigned_abs()))),
        }
    }

    /// How many decimal digits it has.
    #[doc(hidden)]
    pub fn digits(&self) -> usize {
        match self.big.get() {
            Some(big) => magnitude::digits(&big.limbs),
            None => self.small.unsigned_abs().max(1).ilog10() as usize + 1,
        }
    }

    /// The digits, without the middle ones if there are very many.
    #[doc(hidden)]
    pub fn abridged(&self) -> String {
        let text = self.to_string();
        match self.digits() {
            ..=48 => text,
            count => format!("{}..{}[{count} digits]", &text[..12], &text[text.len() - 12..]),
        }
    }

    pub(crate) fn address_if_shared(&self) -> Option<usize> {
        self.big.address_if_shared()
    }

    pub(crate) fn write(&self, out: &mut Writer) {
        let Some(big) = self.big.get() else {
            out.number(0);
            return out.number(((self.small << 1) ^ (self.small >> 63)) as u64);
        };
        out.number(big.limbs.len() as u64);
        out.flag(big.negative);
        big.limbs.iter().for_each(|&limb| out.number(limb.into()));
    }

    pub(crate) fn read(input: &mut Reader) -> Option<Int> {
        let count = input.number()?;
        if count == 0 {
            let zigzag = input.number()?;
            return Some(Int::from((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64)));
        }
        let negative = input.flag()?;
        let limbs = (0..count).map(|_| input.number().filter(|&n| n < BASE).map(|n| n as u32));
        let limbs = magnitude::trimmed(limbs.collect::<Option<_>>()?);
        (magnitude::digits(&limbs) <= MAX_DIGITS).then(|| Int::from_parts(negative, limbs))
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(small: i64) -> Int {
        Int { small, big: Shared::EMPTY }
    }
}

/// The text is not an optional `-` and then digits, or has too many of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseIntError;

impl fmt::Display for ParseIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected an integer of at most {MAX_DIGITS} digits")
    }
}

impl std::error::Error for ParseIntError {}

impl FromStr for Int {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Int, ParseIntError> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseIntError);
        }
        if let Ok(small) = text.parse::<i64>() {
            return Ok(Int::from(small));
        }
        let digits = digits.trim_start_matches('0').as_bytes();
        if digits.len() > MAX_DIGITS {
            return Err(ParseIntError);
        }
        let limb = |chunk: &[u8]| chunk.iter().fold(0, |n, digit| n * 10 + u32::from(digit - b'0'));
        Ok(Int::from_parts(text.starts_with('-'), digits.rchunks(LIMB_DIGITS).map(limb).collect()))
    }
}

impl Digested for Int {
    #[inline]
    fn digest(&self) -> Digest {
        match self.big.get() {
            None => const { Digest::of("integer") }.word(self.small as u64),
            Some(big) => big.digest,
        }
    }
}

equal_by_digest!(Int);

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(big) = self.big.get() else { return fmt::Display::fmt(&self.small, f) };
        let mut digits = String::new();
        for limb in big.limbs.iter().rev() {
            write!(digits, "{limb:09}")?;
        }
        f.pad_integral(!big.negative, "", digits.trim_start_matches('0'))
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.abridged())
    }
}
