//! Classroom 50's `scores.csv`: a line for each attempt of each student, the newest first.

use std::collections::BTreeMap;

use reductio_text::Syntax;

use crate::date::timestamp;
use crate::names::tidy;
use crate::time::HandedIn;
use crate::tree::{Entry, Node};

pub const SCORES: &str = "scores.csv";
/// What tells one submission from another. A score alone does not.
const SUBMISSION: [&str; 3] = ["submission_tag", "submitted_by", "review_url"];

/// By login, in lower case.
pub type Enrolled = BTreeMap<String, Member>;

pub struct Member {
    /// The full name and the e-mail address.
    pub aliases: Vec<String>,
    pub has_score: bool,
    /// The cells that say which their newest submission is.
    pub submission: Option<Vec<String>>,
    /// The one that the submission links to, in lower case.
    pub repository: Option<String>,
    pub handed_in: HandedIn,
}

pub fn read(entries: &[Entry]) -> Option<Enrolled> {
    let Node::File(file) = &entries.iter().find(|entry| entry.name == SCORES)?.node else {
        return None;
    };
    let text = reductio_text::decode(&file.read(64 << 20).ok()?, Syntax::Table).ok()?.content;
    // A spreadsheet may have saved it again.
    [b',', b';', b'\t'].into_iter().find_map(|separator| parse(&text, separator))
}

fn parse(text: &str, separator: u8) -> Option<Enrolled> {
    let mut format = csv::ReaderBuilder::new();
    format.flexible(true).delimiter(separator).trim(csv::Trim::All);
    let mut reader = format.from_reader(text.as_bytes());
    let header = reader.headers().ok()?.clone();
    let mut members = BTreeMap::new();
    for row in reader.records() {
        let row = row.ok()?;
        let cell =
            |title: &str| header.iter().zip(&row).find(|it| it.0 == title).map_or("", |it| it.1);
        members.entry(tidy(&cell("username").to_lowercase())).or_insert(Member::of(cell));
    }
    members.remove("");
    (!members.is_empty()).then_some(members)
}

impl Member {
    fn of<'a>(cell: impl Fn(&str) -> &'a str) -> Member {
        let aliases = [&format!("{} {}", cell("first_name"), cell("last_name")), cell("email")];
        let aliases = aliases.iter().map(|alias| tidy(alias.trim())).filter(|it| !it.is_empty());
        let is_known = SUBMISSION.iter().any(|title| !cell(title).is_empty());
        let submission = SUBMISSION.iter().chain(&["score", "datetime"]);
        Member {
            aliases: aliases.collect(),
            handed_in: HandedIn {
                marked_late: cell("late").to_lowercase().parse().ok(),
                ..HandedIn::at(timestamp(cell("datetime")))
            },
            has_score: !cell("score").is_empty(),
            submission: is_known.then(|| submission.map(|it| cell(it).to_owned()).collect()),
            // `https://github.com/<organisation>/<repository>/compare/…`
            repository: cell("review_url").split('/').nth(4).map(str::to_lowercase),
        }
    }
}
