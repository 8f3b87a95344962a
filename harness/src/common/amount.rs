//! A number of points, or a share of the maximum.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_untagged::UntaggedEnumVisitor;

use super::points::Points;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Amount {
    Points(Points),
    Percent(Points),
}

impl Amount {
    /// `7.5`, `7,5`, `7.5 points` or `10%`.
    pub fn read(text: &str) -> Result<Amount, String> {
        let number = text.trim_end_matches(|c: char| !c.is_ascii_digit());
        let (whole, decimals) = number.split_once(['.', ',']).unwrap_or((number, ""));
        if decimals.len() == 3 && (1..=3).contains(&whole.trim_start_matches('0').len()) {
            return Err(format!(
                "`{text}` may have decimals or thousands; write it with two decimals, or with four"
            ));
        }
        let is_plain = [whole, decimals].iter().all(|it| it.bytes().all(|b| b.is_ascii_digit()));
        let number_of = format!("{whole}.{decimals}").parse().ok().and_then(Points::exactly);
        match (number_of.filter(|_| is_plain), text[number.len()..].trim()) {
            (Some(points), "" | "point" | "points") => Ok(Amount::Points(points)),
            (Some(percent), "%") => Ok(Amount::Percent(percent)),
            _ => Err(format!("cannot read `{text}` as points; write it like 7.5, or like 10%")),
        }
    }

    pub fn of(self, max_score: Points) -> Points {
        self.times_of(1, max_score)
    }

    /// Rounded once, to a millionth, so that ten times 10% is always the maximum.
    pub fn times_of(self, times: u32, max_score: Points) -> Points {
        match self {
            Amount::Points(points) => points.times(times.into()),
            Amount::Percent(percent) => max_score.percent(percent.times(times.into())),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Amount::Points(Points::ONE) => write!(f, "1 point"),
            Amount::Points(points) => write!(f, "{points} points"),
            Amount::Percent(percent) => write!(f, "{percent}%"),
        }
    }
}

/// With four decimals where three would be refused.
impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = self.to_string();
        if Amount::read(&text).is_err() {
            text.insert(text.find([' ', '%']).unwrap_or(text.len()), '0');
        }
        serializer.serialize_str(&text)
    }
}

/// It must have its unit, since `10` and `0.1` may both mean a tenth.
impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Amount, D::Error> {
        const EXPECTED: &str = r#"an amount with its unit, such as "10%" or "5 points""#;
        let read = |text: &str| match text.ends_with(|c: char| c.is_ascii_digit()) {
            true => Err(de::Error::invalid_value(de::Unexpected::Str(text), &EXPECTED)),
            false => Amount::read(text).map_err(de::Error::custom),
        };
        UntaggedEnumVisitor::new().expecting(EXPECTED).string(read).deserialize(deserializer)
    }
}
