//! Writes scores into the rows that were matched, and says what became of every cell.

use itertools::Itertools;

use super::matching::Matches;
use super::number::Number;
use super::sheet::{Platform, Sheet};

/// As Canvas spells it.
const EXCUSED: &str = "EX";

/// What came of a submission.
#[derive(Clone, Copy)]
pub enum Mark {
    Score(f64),
    /// Nothing was handed in for any exercise.
    Missing,
    /// Some exercise's file may be in what could not be read.
    Unreadable,
    /// The machine failed.
    NotGraded,
    /// Points that were added by hand, where nothing was handed in.
    Added(f64),
    /// The work is late, and nothing says how late.
    PenaltyOpen,
    Excused,
}

#[derive(Default)]
pub struct Filled {
    pub bytes: Vec<u8>,
    /// The title of the column, and how many of its cells were written.
    pub column: String,
    pub written: usize,
    /// The gradebook's own maximum, if scores were scaled to it.
    pub scaled_to: Option<f64>,
    /// Without one, the scores are in the course's own points.
    pub has_maximum: bool,
    pub changes: Vec<Change>,
    /// Students whose score is not in it, each with the reason.
    pub left_out: Vec<String>,
    /// People in it for whom there is no submission. Their cells are unchanged.
    pub without_submission: Vec<String>,
    /// How many feedback comments were written, if it has a column for them.
    pub comments: Option<usize>,
    /// People whose comment stays, because somebody wrote it.
    pub comments_kept: Vec<String>,
}

/// A cell whose value is not what it was.
pub struct Change {
    /// As the gradebook calls them.
    pub person: String,
    /// Empty if it was blank.
    pub old: String,
    pub new: String,
}

/// The new value of each line that gets one, in order, and all of the report but its bytes.
pub fn decide(
    sheet: &Sheet,
    matches: &Matches,
    mark_of: impl Fn(&str) -> Mark,
    max_score: f64,
) -> (Vec<(usize, String)>, Filled) {
    let mut filled = Filled { column: sheet.title.clone(), ..Filled::default() };
    filled.has_maximum = sheet.lines.iter().any(|line| line.maximum.is_some());
    filled.left_out.extend(matches.unmatched.iter().map(|(label, why)| format!("{label} {why}")));
    let unclaimed = matches.unclaimed.iter().map(|&at| sheet.label(&sheet.lines[at]));
    filled.without_submission.extend(unclaimed);
    let (mut values, members) = (Vec::new(), matches.owners.values().counts());
    for (&at, label) in &matches.owners {
        let line = &sheet.lines[at];
        let (person, old) = (sheet.label(line), line.row.get(sheet.column));
        let score = match score(mark_of(label), old, &sheet.platform, max_score) {
            Ok(Some(score)) => score,
            Ok(None) => {
                if !old.eq_ignore_ascii_case(EXCUSED) {
                    filled.changes.push(Change { person, old: old.into(), new: EXCUSED.into() });
                }
                values.push((at, EXCUSED.to_owned()));
                continue;
            }
            Err(why) => {
                let is_shared = members[label] > 1;
                let member = if is_shared { format!(", for {person},") } else { String::new() };
                filled.left_out.push(format!("{label}{member} {why}"));
                continue;
            }
        };
        let maximum = line.maximum.map(|it| it.value).filter(|&it| it != max_score);
        filled.scaled_to = filled.scaled_to.or(maximum);
        let score = maximum.map_or(score, |maximum| score * maximum / max_score);
        let score = (score * 100.0).round() / 100.0;
        let mut new = format!("{score:.2}");
        if line.maximum.is_some_and(|maximum| maximum.has_decimal_comma) {
            new = new.replace('.', ",");
        }
        if Number::parse(old).is_none_or(|old| old.value != score) {
            filled.changes.push(Change { person, old: old.to_owned(), new: new.clone() });
        }
        values.push((at, new));
    }
    filled.written = values.len();
    (values, filled)
}

/// What to enter in a cell that holds `old`, or why it stays. `None` excuses.
fn score(
    mark: Mark,
    old: &str,
    platform: &Platform,
    max_score: f64,
) -> Result<Option<f64>, String> {
    let is_moodle = matches!(platform, Platform::Moodle(_));
    let is_blank = matches!(old, "" | "-");
    let stays = format!("the cell stays {}", if is_blank { "blank" } else { old });
    match mark {
        Mark::Excused if is_moodle => Err(format!(
            "is excused, which a worksheet cannot say, so {stays}; mark the grade Excluded in Moodle's gradebook"
        )),
        Mark::Excused => Ok(None),
        _ if old.eq_ignore_ascii_case(EXCUSED) => Err("is excused in the gradebook".to_owned()),
        Mark::Score(score) | Mark::Added(score) if is_moodle && score > max_score => {
            Err(format!("has more than the maximum, which Moodle refuses, so {stays}"))
        }
        Mark::Score(score) => Ok(Some(score)),
        Mark::Added(score) if is_blank => Ok(Some(score)),
        Mark::Missing if is_blank => Ok(Some(0.0)),
        Mark::PenaltyOpen => Err(format!("has a late penalty that is still open, so {stays}")),
        Mark::Missing | Mark::Added(_) => Err(format!("handed in no file to grade, so {stays}")),
        Mark::Unreadable => Err(format!("has an unreadable submission, so {stays}")),
        Mark::NotGraded => Err(format!("was not graded, so {stays}")),
    }
}
