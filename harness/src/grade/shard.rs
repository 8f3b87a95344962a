//! One machine's part of a class.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::common::hash::fingerprint;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    /// From 1 to `count`.
    pub index: u32,
    pub count: u32,
}

/// A shard, and the class of which it is one.
#[derive(Clone, Serialize, Deserialize)]
pub struct Share {
    #[serde(flatten)]
    pub shard: Shard,
    pub class_size: usize,
    /// Of everyone's name and files.
    pub class_sha256: String,
}

impl Shard {
    /// Goes by the name and not by the position, so that a late student moves nobody else.
    pub fn holds(self, student: &str) -> bool {
        let number = u32::from_str_radix(&fingerprint([student])[..8], 16);
        number.expect("a fingerprint is hexadecimal") % self.count == self.index - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parse = |(index, count): (&str, &str)| index.parse().ok().zip(count.parse().ok());
        let numbers = text.split_once('/').and_then(parse);
        let numbers = numbers.filter(|(index, count)| (1..=*count).contains(index));
        let (index, count) = numbers.ok_or("expected I/N with I from 1 to N, such as 2/8")?;
        Ok(Shard { index, count })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
