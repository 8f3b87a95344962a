//! The choice among one student's files for one exercise, and what is uncertain about it.

use crate::candidate::{Candidate, Place, take_best};
use crate::part::Attempt;
use crate::time::HandedIn;

/// How many of the other files are kept, to be judged for comparison.
const MOST_ALTERNATIVES: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chosen {
    /// Within the submission, through any zips: `hw1.zip/src/kfae.rs`.
    pub path: String,
    pub bytes: Vec<u8>,
    pub handed_in: HandedIn,
}

pub struct Choice {
    /// Or why the latest work cannot be read.
    pub file: Result<Chosen, String>,
    pub is_edited: bool,
    /// The paths of all the other files.
    pub others: Vec<String>,
    /// The best of the others, each with a different text.
    pub alternatives: Vec<Chosen>,
    /// What an instructor should know whatever the files score, in sentences.
    pub doubts: Vec<String>,
}

/// A file, a folder or an archive that may hide an answer.
pub struct Unread {
    pub place: Place,
    /// In a sentence.
    pub why: String,
    /// The exercise that its name mentions.
    pub module: Option<String>,
}

impl Choice {
    /// `attempts` says when each of the student's parts was sent. `None` if there is no file.
    /// A file among those that are `wanted` is graded, whatever came after it.
    pub fn among(
        mut files: Vec<Candidate>,
        unread: &[&Unread],
        attempts: &[Attempt],
        wanted: &[String],
    ) -> Option<Self> {
        let wanted = files.iter().position(|file| wanted.contains(&file.place.path));
        let (best, unread, attempts) = match wanted {
            Some(at) => (files.remove(at), &[][..], &[][..]),
            None => (take_best(&mut files)?, unread, attempts),
        };
        let doubt = doubt_on_order(&best, &files, unread).filter(|_| wanted.is_none());
        let mut doubts = Vec::from_iter(doubt);
        if best.signs.is_doubtful && wanted.is_none() {
            let path = &best.place.path;
            doubts.push(format!(
                "graded {path}, although its folder is not named after the exercise"
            ));
        }
        let mut others: Vec<_> = files.iter().map(|file| file.place.path.clone()).collect();
        files.retain(|file| {
            let could_be_meant = file.is_plausible() || best.is_before(&file.place);
            could_be_meant && file.content.is_ok() && file.content != best.content
        });
        let later = unread.iter().find(|unread| best.is_before(&unread.place));
        if later.is_none() && attempts.iter().any(|it| it.is_later_attempt(&best.place.sent)) {
            let path = &best.place.path;
            doubts.push(format!("the latest attempt has no file in place of {path}"));
        }
        let is_edited = !best.signs.is_untouched;
        let mut alternatives = Vec::new();
        let file = match (chosen(best), later) {
            (Ok(older), Some(later)) => {
                others.insert(0, older.path.clone());
                alternatives.push(older);
                Err(later.why.clone())
            }
            (file, _) => file,
        };
        while alternatives.len() < MOST_ALTERNATIVES {
            let Some(alternative) = take_best(&mut files) else { break };
            files.retain(|file| file.content != alternative.content);
            alternatives.extend(chosen(alternative));
        }
        if let Some(next) = take_best(&mut files) {
            let more =
                if files.is_empty() { String::new() } else { format!(" and {} more", files.len()) };
            doubts.push(format!(
                "too many versions to compare: {}{more} got no score",
                next.place.path
            ));
        }
        Some(Choice { file, is_edited, others, alternatives, doubts })
    }
}

fn doubt_on_order(best: &Candidate, files: &[Candidate], unread: &[&Unread]) -> Option<String> {
    let differing = files.iter().filter(|file| file.content != best.content);
    let mut places = differing.map(|file| &file.place).chain(unread.iter().map(|it| &it.place));
    let other = places.find(|place| place.sent.compare_attempts(&best.place.sent).is_none())?;
    Some(format!("cannot tell which is later, {} or {}", best.place.path, other.path))
}

fn chosen(file: Candidate) -> Result<Chosen, String> {
    Ok(Chosen { path: file.place.path, bytes: file.content?, handed_in: file.place.sent.handed_in })
}
