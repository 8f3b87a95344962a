//! What one line of the exceptions says.

use jiff::{Span, ZonedDateTime, civil};
use reductio_class::{ExceptionRow, Written};

use crate::common::amount::Amount;
use crate::common::source::unknown;
use crate::course::late::{LatePolicy, shown};

const ACTIONS: [&str; 7] = ["extension", "handed-in", "score", "add", "excused", "choose", "file"];

#[derive(Clone)]
pub struct Line {
    /// From 1.
    pub number: usize,
    pub student: String,
    pub action: Action,
    pub reason: String,
}

#[derive(Clone, PartialEq)]
pub enum Action {
    /// The student's own due time.
    Extension(ZonedDateTime),
    HandedIn(ZonedDateTime),
    /// The final score.
    Score(Amount),
    Add(Amount),
    /// An `add` below zero.
    Subtract(Amount),
    Excused,
    /// Which of the student's files to grade.
    Choose(String),
    /// Work that is the student's, whatever it is called.
    File(String),
}

impl Line {
    pub fn read(row: ExceptionRow, policy: Option<&LatePolicy>) -> Result<Line, String> {
        let ExceptionRow { line: number, student, action, value, reason } = row;
        let name = action.to_lowercase().replace([' ', '_'], "-");
        let policy = policy
            .ok_or(format!("`{name}` needs a [late] policy; give the settings with --course"));
        let action = match &*name {
            _ if student.is_empty() => return Err("this line names no student".into()),
            "" => {
                return Err(format!(
                    "this line has no action; write one of: {}",
                    ACTIONS.join(", ")
                ));
            }
            _ if !ACTIONS.contains(&&*name) => return Err(unknown("action", &action, ACTIONS)),
            "excused" if value.is_empty() => Action::Excused,
            "excused" => return Err(format!("`excused` takes no value; is `{value}` the reason?")),
            _ if value.is_empty() => return Err(format!("`{name}` needs a value")),
            "extension" => Action::Extension(extension(&value, policy?)?),
            "handed-in" => Action::HandedIn(handed_in(&value, policy?)?),
            "choose" => Action::Choose(value),
            "file" => Action::File(value),
            _ => points(&name, &value, &reason)?,
        };
        Ok(Line { number, student, action, reason })
    }

    /// Whether both cannot hold for one student.
    pub fn contradicts(&self, other: &Line) -> bool {
        use Action::{Add, Excused, Extension, HandedIn, Score, Subtract};
        match (&self.action, &other.action) {
            (Extension(_), Extension(_)) | (HandedIn(_), HandedIn(_)) => {
                self.action != other.action
            }
            // It may have been pasted twice, or be meant twice.
            (Add(_) | Subtract(_), Add(_) | Subtract(_)) => {
                self.action == other.action && self.reason == other.reason
            }
            _ => {
                self.action.gives_a_grade() && other.action.gives_a_grade() && {
                    !matches!(
                        (&self.action, &other.action),
                        (Excused, Excused) | (Score(_), Score(_))
                    ) || self.action != other.action
                }
            }
        }
    }
}

impl Action {
    /// Whether it gives a row to someone who has handed nothing in.
    pub fn gives_a_grade(&self) -> bool {
        self.is_final() || matches!(self, Action::Add(_) | Action::Subtract(_))
    }

    /// Whether it decides the grade, whatever was handed in.
    pub fn is_final(&self) -> bool {
        matches!(self, Action::Score(_) | Action::Excused)
    }

    pub fn decides_files(&self) -> bool {
        matches!(self, Action::Choose(_) | Action::File(_))
    }
}

fn points(action: &str, value: &str, reason: &str) -> Result<Action, String> {
    if reason.is_empty() {
        return Err(format!("`{action}` needs a reason, which the student will see"));
    }
    if reason.trim_end_matches(['%', ' ']).bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(format!(
            "the reason is `{reason}`; if {value},{reason} is one number, write it with a point"
        ));
    }
    let negative = value.strip_prefix(['-', '−', '–']).map(str::trim_start);
    match (action, negative, value.strip_prefix('+')) {
        ("add", Some(amount), _) => Amount::read(amount).map(Action::Subtract),
        ("add", None, amount) => Amount::read(amount.unwrap_or(value).trim()).map(Action::Add),
        (_, None, None) => Amount::read(value).map(Action::Score),
        _ => Err(format!("a score has no sign; to change it by {value}, write `add`")),
    }
}

fn extension(value: &str, policy: &LatePolicy) -> Result<ZonedDateTime, String> {
    let until = match after_due(value, policy) {
        Some(until) => until?,
        None => policy.moment(date(value)?)?,
    };
    if until < policy.due {
        return Err(format!("{} is before the due time, {}", shown(&until), shown(&policy.due)));
    }
    Ok(until)
}

fn handed_in(value: &str, policy: &LatePolicy) -> Result<ZonedDateTime, String> {
    after_due(value, policy).unwrap_or_else(|| match date(value)? {
        Written::Day(_) => Err(format!("`{value}` needs a time of day")),
        time => policy.moment(time),
    })
}

fn date(value: &str) -> Result<Written, String> {
    if value.replace(',', ".").parse().is_ok_and(|days: f64| (30_000.0..80_000.0).contains(&days)) {
        return Err(format!(
            "`{value}` is a spreadsheet's count of days; format the cell as a date"
        ));
    }
    match Written::read(value).map_err(|why| format!("{why}, or write a delay such as `2 days`"))? {
        // A spreadsheet adds this time to a date that had none.
        Written::Time(time) if time.local.time() == civil::Time::MIN && time.offset.is_none() => {
            Err(format!("`{value}` may be the start of that day or its end; write 00:01 or 23:59"))
        }
        written => Ok(written),
    }
}

/// `None` unless it is like `2 days`.
fn after_due(value: &str, policy: &LatePolicy) -> Option<Result<ZonedDateTime, String>> {
    let value = value.trim_start_matches('+').to_lowercase();
    let (number, unit) = value.split_at(value.find(|c: char| !c.is_ascii_digit())?);
    let number: i16 = number.parse().ok()?;
    let span = match unit.trim().trim_end_matches('s') {
        "week" => Span::new().weeks(number),
        "day" => Span::new().days(number),
        "hour" => Span::new().hours(number),
        "minute" => Span::new().minutes(number),
        _ => return None,
    };
    Some(policy.due.checked_add(span).map_err(|error| error.to_string()))
}
