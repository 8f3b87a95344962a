//! What either platform's gradebook comes down to.

use super::number::Number;
use super::table::Row;
use crate::names::tidy;

pub struct Sheet {
    pub platform: Platform,
    /// Of the column to fill.
    pub title: String,
    pub column: usize,
    pub lines: Vec<Line>,
}

pub enum Platform {
    Canvas,
    Moodle(Worksheet),
}

/// What only a Moodle worksheet has.
pub struct Worksheet {
    /// `Participant`, in the worksheet's language.
    pub participant: String,
    pub groups: Groups,
    /// The column of feedback comments, if the assignment has them.
    pub comments: Option<usize>,
    /// The column that says when a submission was last changed.
    pub submitted: Option<usize>,
}

/// Where a worksheet says who is in which group.
pub enum Groups {
    None,
    Column(usize),
    /// The titles are translated, so it is one of these columns or none.
    Perhaps(Vec<usize>),
}

/// A person's row. All that says who is in lower case, except the name.
pub struct Line {
    pub row: Row,
    /// Empty with blind marking.
    pub name: String,
    /// Canvas's user id, or Moodle's participant number.
    pub id: String,
    /// Student numbers.
    pub numbers: Vec<String>,
    pub logins: Vec<String>,
    /// E-mail addresses.
    pub addresses: Vec<String>,
    pub maximum: Option<Number>,
}

/// Which column to fill.
pub struct WantedColumn<'a> {
    pub title: Option<&'a str>,
    pub exercises: &'a [&'a str],
}

impl Sheet {
    /// What reports call a line.
    pub fn label(&self, line: &Line) -> String {
        tidy(&match &self.platform {
            _ if line.id.is_empty() => line.name.clone(),
            Platform::Moodle(it) if line.name.is_empty() => {
                format!("{} {}", it.participant, line.id)
            }
            _ => format!("{} ({})", line.name, line.id),
        })
    }
}
