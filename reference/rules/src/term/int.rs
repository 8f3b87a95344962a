//! Integers of any size, which cost no allocation while they fit in 64 bits.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use kit::digest::Digest;
use num_bigint::BigInt;

use crate::limits::MAX_DIGITS;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Width);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Width {
    Small(i64),
    /// Only for what does not fit in `Small`.
    Big(Arc<BigInt>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Arithmetic {
    pub const ALL: [Arithmetic; 5] =
        [Self::Add, Self::Subtract, Self::Multiply, Self::Divide, Self::Remainder];

    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%"][self as usize]
    }

    /// Division truncates, and gives nothing for a divisor of zero.
    #[inline]
    pub fn apply(self, a: &Int, b: &Int) -> Option<Int> {
        let small = a.to_i64().zip(b.to_i64()).and_then(|(a, b)| match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide => a.checked_div(b),
            Self::Remainder => a.checked_rem(b),
        });
        small.map(Int::from).or_else(|| self.apply_big(a.to_big(), b.to_big()))
    }

    fn apply_big(self, a: BigInt, b: BigInt) -> Option<Int> {
        Some(Int::from(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide | Self::Remainder if b == BigInt::ZERO => return None,
            Self::Divide => a / b,
            Self::Remainder => a % b,
        }))
    }
}

impl Int {
    /// Reads an optional `-` and at most [`MAX_DIGITS`] digits.
    pub fn parse(text: &str) -> Option<Int> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.len() > MAX_DIGITS || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        text.parse::<i64>().map(Int::from).or_else(|_| text.parse::<BigInt>().map(Int::from)).ok()
    }

    /// Reads an optional `-`, then `0x` and any number of hexadecimal digits.
    pub fn parse_hexadecimal(text: &str) -> Option<Int> {
        let digits = text.strip_prefix('-').unwrap_or(text).strip_prefix("0x")?;
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        let magnitude = BigInt::parse_bytes(digits.as_bytes(), 16).filter(|_| is_plain)?;
        Some(Int::from(if text.starts_with('-') { -magnitude } else { magnitude }))
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Width::Small(n) = self.0 { Some(n) } else { None }
    }

    pub fn to_big(&self) -> BigInt {
        match &self.0 {
            Width::Small(n) => BigInt::from(*n),
            Width::Big(n) => BigInt::clone(n),
        }
    }

    /// Whether it needs more than 64 bits, and has more than `digits` digits.
    #[inline]
    pub(crate) fn is_longer_than(&self, digits: usize) -> bool {
        let Width::Big(n) = &self.0 else { return false };
        // The estimate is off by less than one, and printing is slow.
        let excess = n.bits() as f64 * std::f64::consts::LOG10_2 - digits as f64;
        excess > 1.0 || excess > 0.0 && n.magnitude().to_string().len() > digits
    }

    pub(super) fn digest(&self) -> Digest {
        let n = self.to_big();
        let sign = Digest::of("a big integer").word((n < BigInt::ZERO).into());
        n.iter_u64_digits().fold(sign, Digest::word)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(n: i64) -> Int {
        Int(Width::Small(n))
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Int {
        Int(i64::try_from(&n).map_or_else(|_| Width::Big(Arc::new(n)), Width::Small))
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Width::Small(a), Width::Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Width::Small(n) => n.fmt(f),
            Width::Big(n) => n.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
