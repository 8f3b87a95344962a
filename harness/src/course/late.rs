//! The settings' `[late]` table: when work is due, and what it costs to be late.

use std::fmt;

use jiff::tz::{AmbiguousOffset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime};
use reductio_class::{Time, Written};
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::common::amount::Amount;
use crate::common::points::Points;
use crate::common::prose::count;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Keys", into = "Keys")]
pub struct LatePolicy {
    /// In the course's time zone.
    pub due: ZonedDateTime,
    pub grace_minutes: u16,
    penalty: Penalty,
    cap: Option<Amount>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Penalty {
    Flat(Amount),
    PerDay(Amount),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    #[serde(deserialize_with = "date_or_text")]
    due: String,
    time_zone: Option<String>,
    #[serde(default)]
    grace_minutes: u16,
    flat: Option<Amount>,
    per_day: Option<Amount>,
    cap: Option<Amount>,
}

impl LatePolicy {
    /// The one moment that an instructor means. A day alone lasts until its last second.
    pub fn moment(&self, written: Written) -> Result<ZonedDateTime, String> {
        moment(self.due.time_zone(), written)
    }

    /// Two, for a time with no zone in the hour that daylight saving repeats or skips.
    pub fn moments(&self, time: Time) -> Vec<ZonedDateTime> {
        moments(self.due.time_zone(), time)
    }

    /// Each day that has begun counts. A day ends when the clock shows the due time again, so
    /// one with a change of the clocks has 23 or 25 hours.
    pub fn days_late(&self, due: &ZonedDateTime, handed_in: Timestamp) -> u32 {
        let delay = handed_in.duration_since(due.timestamp());
        if delay <= SignedDuration::from_mins(self.grace_minutes.into()) {
            return 0;
        }
        let is_within = |&days: &u32| {
            let end = Span::new().try_days(days).and_then(|span| due.checked_add(span));
            end.ok().is_none_or(|end| handed_in <= end.timestamp())
        };
        let at_least = u32::try_from(delay.as_hours() / 24 - 1).unwrap_or(0).max(1);
        (at_least..).find(is_within).unwrap_or(at_least)
    }

    pub fn penalty(&self, days_late: u32, max_score: Points) -> Points {
        let full = match self.penalty {
            Penalty::Flat(amount) => amount.times_of(days_late.min(1), max_score),
            Penalty::PerDay(amount) => amount.times_of(days_late, max_score),
        };
        self.cap.map_or(full, |cap| full.min(cap.of(max_score)))
    }
}

/// `2026-10-05 23:59:00 EDT`
pub fn shown(moment: &ZonedDateTime) -> impl fmt::Display {
    moment.strftime("%Y-%m-%d %H:%M:%S %Z")
}

fn moment(zone: &TimeZone, written: Written) -> Result<ZonedDateTime, String> {
    let time = match written {
        Written::Day(day) => Time { local: day.at(23, 59, 59, 0), offset: None },
        Written::Time(time) => time,
    };
    match <[ZonedDateTime; 1]>::try_from(moments(zone, time)) {
        Ok([only]) => Ok(only),
        Err(_) => Err(format!(
            "the clocks change at {time}, so it is not one moment; add the offset, such as -04:00"
        )),
    }
}

fn moments(zone: &TimeZone, Time { local, offset }: Time) -> Vec<ZonedDateTime> {
    let offsets = match (offset, zone.to_ambiguous_timestamp(local).offset()) {
        (Some(offset), _) | (None, AmbiguousOffset::Unambiguous { offset }) => vec![offset],
        (
            None,
            AmbiguousOffset::Gap { before, after } | AmbiguousOffset::Fold { before, after },
        ) => {
            vec![before, after]
        }
    };
    let instants = offsets.into_iter().filter_map(|offset| offset.to_timestamp(local).ok());
    instants.map(|instant| instant.to_zoned_datetime(zone.clone())).collect()
}

impl TryFrom<Keys> for LatePolicy {
    type Error = String;

    fn try_from(keys: Keys) -> Result<LatePolicy, String> {
        const EXAMPLE: &str = r#"name a place, as in time_zone = "America/New_York""#;
        let name = keys.time_zone.ok_or(format!("missing key `time_zone`; {EXAMPLE}"))?;
        // `EST` is a zone too, but one without daylight saving.
        let zone = TimeZone::get(&name).ok().filter(|_| name.contains('/') || name == "UTC");
        let zone = zone.filter(|zone| zone.iana_name().is_some());
        let zone = zone.ok_or(format!("unknown time zone `{name}`; {EXAMPLE}"))?;
        let penalty = match (keys.flat, keys.per_day) {
            (Some(amount), None) => Penalty::Flat(amount),
            (None, Some(amount)) => Penalty::PerDay(amount),
            _ => return Err(r#"give one of `flat` and `per_day`, as in per_day = "10%""#.into()),
        };
        let due = moment(&zone, Written::read(&keys.due)?)?;
        Ok(LatePolicy { due, grace_minutes: keys.grace_minutes, penalty, cap: keys.cap })
    }
}

impl From<LatePolicy> for Keys {
    fn from(LatePolicy { due, grace_minutes, penalty, cap }: LatePolicy) -> Keys {
        let (flat, per_day) = match penalty {
            Penalty::Flat(amount) => (Some(amount), None),
            Penalty::PerDay(amount) => (None, Some(amount)),
        };
        let time_zone = due.time_zone().iana_name().map(str::to_owned);
        let due = Time { local: due.datetime(), offset: Some(due.offset()) }.to_string();
        Keys { due, time_zone, grace_minutes, flat, per_day, cap }
    }
}

impl fmt::Display for LatePolicy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "due {}", shown(&self.due))?;
        if self.grace_minutes > 0 {
            write!(f, ", with {} of grace", count(self.grace_minutes.into(), "minute"))?;
        }
        match self.penalty {
            Penalty::Flat(amount) => write!(f, "; late work loses {amount}")?,
            Penalty::PerDay(amount) => write!(f, "; late work loses {amount} a day")?,
        }
        self.cap.iter().try_for_each(|cap| write!(f, ", and at most {cap}"))
    }
}

/// TOML has dates of its own, which need no quotes.
fn date_or_text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let text = match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text,
        toml::Value::Datetime(date) => date.to_string(),
        other => other.to_string(),
    };
    Written::read(&text).map_err(de::Error::custom)?;
    Ok(text)
}
