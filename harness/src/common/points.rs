//! Scores that add up exactly.

use std::fmt;
use std::iter::Sum;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_untagged::UntaggedEnumVisitor;

/// A number of points, in millionths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(u64);

const SCALE: u64 = 1_000_000;
/// Below this an `f64` tells every millionth apart, so JSON loses nothing.
const MOST: f64 = 1e9;

impl Points {
    pub const ZERO: Points = Points(0);
    pub const ONE: Points = Points(SCALE);

    pub fn as_f64(self) -> f64 {
        self.0 as f64 / SCALE as f64
    }

    /// Multiplies, to the nearest millionth.
    pub fn times(self, weight: Points) -> Points {
        let (product, scale) = (u128::from(self.0) * u128::from(weight.0), u128::from(SCALE));
        Points(u64::try_from((product + scale / 2) / scale).unwrap_or(u64::MAX))
    }

    /// To the nearest millionth.
    pub fn percent(self, percent: Points) -> Points {
        let (product, scale) =
            (u128::from(self.0) * u128::from(percent.0), u128::from(SCALE) * 100);
        Points(u64::try_from((product + scale / 2) / scale).unwrap_or(u64::MAX))
    }

    /// Never below zero.
    pub fn minus(self, other: Points) -> Points {
        Points(self.0.saturating_sub(other.0))
    }

    /// `None` if it is negative or too large, or has more than six decimals.
    pub fn exactly(number: f64) -> Option<Points> {
        let points = Points((number * SCALE as f64).round() as u64);
        (points.is_exact() && points.as_f64() == number).then_some(points)
    }

    /// The number, unless it has a fraction.
    pub fn whole(self) -> Option<u64> {
        self.0.is_multiple_of(SCALE).then_some(self.0 / SCALE)
    }

    /// Shares that add up to it. The first ones may have a millionth more than the rest.
    pub fn shares(self, count: usize) -> impl Iterator<Item = Points> {
        let count = count as u64;
        (0..count).map(move |at| Points(self.0 / count + u64::from(at < self.0 % count)))
    }

    pub fn is_exact(self) -> bool {
        self.as_f64() <= MOST
    }
}

impl From<u32> for Points {
    fn from(whole: u32) -> Points {
        Points(u64::from(whole) * SCALE)
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Points>>(all: I) -> Points {
        Points(all.fold(0, |total, points| total.saturating_add(points.0)))
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:06}", self.0 / SCALE, self.0 % SCALE);
        f.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % SCALE {
            0 => serializer.serialize_u64(self.0 / SCALE),
            _ => serializer.serialize_f64(self.as_f64()),
        }
    }
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Points, D::Error> {
        let expected = format_args!("a number from 0 to {MOST} with at most six decimals");
        let read = |number: f64| {
            if let Some(points) = Points::exactly(number) {
                return Ok(points);
            }
            let (number, expected) = (number.to_string(), expected.to_string());
            Err(de::Error::invalid_value(de::Unexpected::Other(&number), &&*expected))
        };
        let visitor = UntaggedEnumVisitor::new().expecting(expected).f64(read);
        visitor.i64(|n| read(n as f64)).u64(|n| read(n as f64)).deserialize(deserializer)
    }
}
