//! When work was handed in, as far as a platform or an instructor says.

use std::fmt;

use jiff::civil::DateTime;
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;
use serde::{Deserialize, Serialize};

/// What a clock showed, to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Time {
    pub local: DateTime,
    /// `None` if nothing says where that clock was.
    pub offset: Option<Offset>,
}

/// What a download says of one attempt. No file's own date is ever part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct HandedIn {
    /// Several, if the date can be read in several ways.
    pub times: Vec<Time>,
    /// `None` if the platform has no late mark.
    pub marked_late: Option<bool>,
    /// Whether Moodle's grading worksheet has its time.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub in_worksheet: bool,
}

impl Time {
    pub(crate) fn local(local: DateTime) -> Time {
        Time { local, offset: None }
    }
}

impl HandedIn {
    pub fn at(times: impl IntoIterator<Item = Time>) -> HandedIn {
        HandedIn { times: times.into_iter().collect(), ..HandedIn::default() }
    }

    pub fn is_marked_late(&self) -> bool {
        self.marked_late == Some(true)
    }

    pub fn is_unknown(&self) -> bool {
        *self == HandedIn::default()
    }
}

/// `2026-10-05T23:59:00`, and then the offset if there is one.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = Pieces::from(self.local);
        match self.offset {
            Some(offset) => pieces.with_offset(offset).fmt(f),
            None => pieces.fmt(f),
        }
    }
}

impl From<Time> for String {
    fn from(time: Time) -> String {
        time.to_string()
    }
}

impl TryFrom<String> for Time {
    type Error = jiff::Error;

    fn try_from(text: String) -> Result<Time, jiff::Error> {
        let pieces = Pieces::parse(&text)?;
        let local = pieces.date().to_datetime(pieces.time().unwrap_or_default());
        Ok(Time { local, offset: pieces.to_numeric_offset() })
    }
}
