//! A file of cases, as it is written.

use serde::{Deserialize, Deserializer};
use serde_untagged::UntaggedEnumVisitor;
use toml::Spanned;

use crate::common::points::Points;
use crate::exercise::Check;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub order: Option<i64>,
    /// What its cases are worth together.
    pub points: Option<Spanned<Points>>,
    /// How many more cases share those, and were left out of this copy because they are hidden.
    #[serde(default)]
    pub held_back: u32,
    #[serde(default)]
    pub case: Vec<Written>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Written {
    pub name: Spanned<String>,
    pub program: Option<Spanned<Pieces>>,
    pub generate: Option<Spanned<Generate>>,
    pub value: Option<Spanned<Printed>>,
    pub error: Option<Spanned<String>>,
    pub diverges: Option<Spanned<bool>>,
    pub prints: Option<Spanned<Vec<Printed>>>,
    pub points: Option<Points>,
    #[serde(default)]
    pub hidden: bool,
    pub hint: Option<String>,
    #[serde(default)]
    pub check: Check,
    pub steps: Option<Spanned<u64>>,
    pub states: Option<Spanned<Vec<Spanned<String>>>>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Generate {
    pub programs: Option<usize>,
    /// Of the largest program, in syntax nodes.
    pub size: Option<usize>,
    pub every: Option<Every>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Every {
    Pair,
    Nesting,
}

/// The pieces of a program's text.
pub struct Pieces(pub Vec<Piece>);

pub enum Piece {
    Once(String),
    Repeated(Repetition),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Repetition {
    repeat: usize,
    /// `#` stands for the number of the repetition, from 1.
    text: String,
}

/// A value as a run prints it.
pub struct Printed(pub String);

impl Pieces {
    /// The whole text, unless it has more than `most` bytes.
    pub fn text(&self, most: usize) -> Option<String> {
        let mut whole = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Once(text) => whole.push_str(text),
                Piece::Repeated(Repetition { repeat, text }) => {
                    text.len().max(1).checked_mul(*repeat).filter(|&length| length <= most)?;
                    if !text.contains('#') {
                        whole.push_str(&text.repeat(*repeat));
                    } else {
                        whole.extend(
                            (1..=*repeat).map(|count| text.replace('#', &count.to_string())),
                        );
                    }
                }
            }
            if whole.len() > most {
                return None;
            }
        }
        Some(whole)
    }
}

impl<'de> Deserialize<'de> for Pieces {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Pieces, D::Error> {
        UntaggedEnumVisitor::new()
            .expecting("a program in quotes, or a list of pieces")
            .string(|text| Ok(Pieces(vec![Piece::Once(text.to_owned())])))
            .seq(|pieces| pieces.deserialize().map(Pieces))
            .deserialize(deserializer)
    }
}

impl<'de> Deserialize<'de> for Piece {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Piece, D::Error> {
        UntaggedEnumVisitor::new()
            .expecting("text in quotes, or { repeat = N, text = \"…\" }")
            .string(|text| Ok(Piece::Once(text.to_owned())))
            .map(|table| table.deserialize().map(Piece::Repeated))
            .deserialize(deserializer)
    }
}

impl<'de> Deserialize<'de> for Printed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Printed, D::Error> {
        let number = |text: &str| text.parse::<kit::Int>().map(|number| number.to_string());
        UntaggedEnumVisitor::new()
            .expecting("an integer, a boolean, or a value in quotes")
            .bool(|truth| Ok(Printed(truth.to_string())))
            .i128(|number| Ok(Printed(number.to_string())))
            .string(|text| Ok(Printed(number(text).unwrap_or(text.to_owned()))))
            .deserialize(deserializer)
    }
}
