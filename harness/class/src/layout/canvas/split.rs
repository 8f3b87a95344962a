//! The ways to split the name of one entry in a Canvas download.

use crate::names::is_digits;

#[derive(Clone, Copy)]
pub struct Split<'a> {
    pub name: &'a str,
    pub id: &'a str,
    /// A quiz has no late mark.
    pub late: Option<bool>,
    /// Canvas's number for the file. A text entry has none.
    pub upload: Option<u64>,
    /// The name that the student gave the file.
    pub file: &'a str,
    pub chance: Chance,
}

/// How well a split fits what Canvas writes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Chance {
    /// Only a gradebook's name and id together would bear it out.
    Remote,
    /// Unlikely, but enough to keep two entries apart.
    Slight,
    Likely,
}

/// Of `lovelaceada[_LATE]_4711_900123_kfae.rs`, `lovelaceada_4711_text.html`,
/// `[LATE_]anon_x7Qp2_900789_kfae.rs`, or a quiz's `lovelace_ada4711_question_77_900123_kfae.rs`.
pub fn splits(entry: &str) -> Vec<Split<'_>> {
    if let Some(split) = anonymous(entry) {
        return vec![split];
    }
    let splits = assignment(entry);
    splits.first().and_then(quiz).unwrap_or(splits)
}

fn anonymous(entry: &str) -> Option<Split<'_>> {
    let punctual = entry.strip_prefix("LATE_").unwrap_or(entry);
    let (id, rest) = punctual.strip_prefix("anon_")?.split_once('_')?;
    let (name, (upload, file)) = (&punctual[.."anon_".len() + id.len()], upload_and_file(rest)?);
    Some(Split { name, id, late: Some(punctual != entry), upload, file, chance: Chance::Likely })
}

/// A name may end in a number and a file's may begin with one, as in `team_7_4711_900123_kfae.rs`.
fn assignment(entry: &str) -> Vec<Split<'_>> {
    let splits = entry.match_indices('_').map(|(at, _)| split_at(entry, at));
    let mut splits: Vec<_> = splits.skip_while(Option::is_none).map_while(|it| it).collect();
    let mut greatest = 0;
    for (at, split) in splits.iter_mut().enumerate() {
        greatest = greatest.max(split.id.parse().unwrap_or(u64::MAX));
        let Some(upload) = split.upload.filter(|_| at > 0) else { continue };
        // A site has more files than users. Dates and many student numbers begin with a year.
        let year = upload / 10_u64.pow(upload.ilog10().saturating_sub(3));
        let has_year = (2010..2050).contains(&year);
        if upload <= greatest && (upload < 100 || upload == year && has_year) {
            split.chance = Chance::Remote;
        } else if upload <= greatest || has_year {
            split.chance = Chance::Slight;
        }
    }
    splits
}

fn split_at(entry: &str, at: usize) -> Option<Split<'_>> {
    let (id, rest) = entry[at + 1..].split_once('_').filter(|(id, _)| is_id(id))?;
    let late = entry[..at].strip_suffix("_LATE").or(entry[..at].strip_suffix("_late"));
    let (name, (upload, file)) = (late.unwrap_or(&entry[..at]), upload_and_file(rest)?);
    let split =
        Split { name, id, late: Some(late.is_some()), upload, file, chance: Chance::Likely };
    (!name.contains(|c: char| c.is_ascii_uppercase() || c == ' ')).then_some(split)
}

/// Nothing stands between the name and the id, and a name may end in digits. The longest id is last.
fn quiz<'a>(question: &Split<'a>) -> Option<Vec<Split<'a>>> {
    let who = question.name.strip_suffix("_question")?;
    let digits = who.trim_end_matches(|c: char| c.is_ascii_digit()).len()..who.len();
    let splits = digits.rev().map(|at| who.split_at(at)).filter(|(_, id)| is_id(id));
    let splits = splits.map(|(name, id)| Split {
        name,
        id,
        late: None,
        chance: Chance::Remote,
        ..*question
    });
    let mut splits: Vec<_> = splits.collect();
    let longest = splits.last_mut()?;
    // In `student_241`, the name's last word may well be `2`.
    longest.chance = if longest.name.ends_with('_') { Chance::Slight } else { Chance::Likely };
    Some(splits)
}

fn upload_and_file(rest: &str) -> Option<(Option<u64>, &str)> {
    if matches!(rest, "text.html" | "link.html") {
        return Some((None, rest));
    }
    let (upload, file) = rest.split_once('_').filter(|(upload, _)| is_id(upload))?;
    Some((Some(upload.parse().ok()?), file))
}

fn is_id(text: &str) -> bool {
    is_digits(text) && !text.starts_with('0')
}
