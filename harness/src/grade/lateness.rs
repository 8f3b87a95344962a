//! How late one student's graded files are, and what that costs.

use itertools::Itertools;
use jiff::ZonedDateTime;
use reductio_class::HandedIn;

use super::results::{Adjustment, Lateness};
use crate::common::points::Points;
use crate::common::prose::count;
use crate::course::late::{LatePolicy, shown};

/// The policy as it holds for one student.
pub struct Deadline<'a> {
    pub policy: &'a LatePolicy,
    pub extension: Option<&'a ZonedDateTime>,
    pub max_score: Points,
}

/// What is known of when something was handed in.
pub enum Evidence {
    /// One of these.
    Moments(Vec<ZonedDateTime>),
    Mark {
        is_late: bool,
    },
    None,
}

impl Evidence {
    pub fn of(handed_in: &HandedIn, policy: &LatePolicy) -> Evidence {
        let moments = handed_in.times.iter().flat_map(|&time| policy.moments(time)).collect_vec();
        match handed_in.marked_late {
            _ if !moments.is_empty() => Evidence::Moments(moments),
            Some(is_late) => Evidence::Mark { is_late },
            None => Evidence::None,
        }
    }
}

impl Deadline<'_> {
    /// The latest of `files` counts. A penalty is taken only if every reading gives the same.
    pub fn assess(&self, files: &[Evidence], raw_score: Points) -> Adjustment {
        let known = || files.iter().filter_map(|file| Some((self.days(file)?, file)));
        let fewest = known().map(|((fewest, _), _)| fewest).max().unwrap_or(0);
        let latest = known().max_by_key(|((_, most), _)| *most);
        let free = |lateness, days_late| Adjustment {
            lateness: Some(lateness),
            days_late,
            ..Adjustment::default()
        };
        let Some(((_, most), latest)) = latest.filter(|((_, most), _)| *most > 0) else {
            return match known().count() == files.len() {
                true => free(Lateness::OnTime, Some(0)),
                false => free(Lateness::Unknown, None),
            };
        };
        let cost = |days| self.policy.penalty(days, self.max_score).min(raw_score);
        let (lateness, penalty) = match latest {
            _ if cost(fewest) != cost(most) => (Lateness::Open, None),
            Evidence::Mark { .. } => (Lateness::MarkedLate, Some(cost(most))),
            _ => (Lateness::Late, Some(cost(most))),
        };
        let days_late = (fewest == most).then_some(most);
        let mut sentence = match latest {
            Evidence::Moments(all) => format!("handed in {}", all.iter().map(shown).join(" or ")),
            _ => "marked late".to_owned(),
        };
        sentence.extend(days_late.map(|days| format!(", {} late", count(days as usize, "day"))));
        if penalty.is_none() {
            sentence += ", and the penalty is still open";
        }
        Adjustment {
            lateness: Some(lateness),
            days_late,
            penalty,
            by_hand: None,
            explanation: vec![sentence],
        }
    }

    /// The fewest and the most days that it may be late.
    fn days(&self, evidence: &Evidence) -> Option<(u32, u32)> {
        let due = self.extension.unwrap_or(&self.policy.due);
        match evidence {
            Evidence::Moments(all) => all
                .iter()
                .map(|it| self.policy.days_late(due, it.timestamp()))
                .minmax()
                .into_option(),
            Evidence::Mark { is_late: false } => Some((0, 0)),
            // The mark does not say whether the extension was kept.
            Evidence::Mark { is_late: true } => self.extension.is_none().then_some((1, u32::MAX)),
            Evidence::None => None,
        }
    }
}
