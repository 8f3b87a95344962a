//! What is different since the last run into the same folder.

use std::fmt::{self, Write};

use itertools::Itertools;
use reductio_class::list;

use super::earlier::{Earlier, except, named, pair};
use super::folder::DROPPED;
use super::results::{Grade, Results};
use super::summary::write_lines;
use crate::common::prose::count;

#[derive(Default)]
pub struct Changes {
    /// A line for each score.
    scores: Vec<String>,
    /// What moved every score.
    causes: Vec<String>,
    /// Each label, with the last score.
    dropped: Vec<String>,
    is_rerun: bool,
}

impl Changes {
    pub fn since(earlier: &Earlier, results: &Results) -> Changes {
        let (now, returned) = (named(&results.students), &earlier.once_dropped);
        let dropped = except(&earlier.dropped, &now);
        let dropped =
            dropped.iter().map(|it| format!("{} ({})", it.student, it.outcome())).collect();
        let Some(Results { setup, students: rows, .. }) = &earlier.results else {
            return Changes { dropped, ..Changes::default() };
        };
        let places = pair(&now, &named(rows)).into_iter().zip(pair(&now, &named(returned)));
        let mut scores = Vec::new();
        for (grade, (last, before)) in results.students.iter().zip(places) {
            let old = last.map(|at| &rows[at]).or(before.map(|at| &returned[at]));
            let (old, new) = (old.map_or("no row".into(), Grade::outcome), grade.outcome());
            scores.extend((old != new).then(|| format!("{}: {old} -> {new}", grade.student)));
        }
        let withdrawn = except(rows, &now).into_iter().filter(|it| !it.was_in_a_download());
        scores.extend(withdrawn.map(|it| format!("{}: {} -> no row", it.student, it.outcome())));
        let mut causes = Vec::new();
        if setup.max_score() != results.setup.max_score() {
            causes.push(format!(
                "the maximum: {} -> {}",
                setup.max_score(),
                results.setup.max_score()
            ));
        }
        if setup.late.is_some() && results.setup.late.is_none() {
            causes.push("the last run had a late policy, and this one has none".into());
        }
        Changes { scores, causes, dropped, is_rerun: true }
    }

    pub fn write(&self, out: &mut String, most_lines: usize) -> fmt::Result {
        let lines = self.causes.iter().chain(&self.scores).collect_vec();
        write_lines(out, "Changed since the last run", &lines, most_lines)?;
        if !self.dropped.is_empty() {
            writeln!(
                out,
                "\nDropped from the grades: {} in none of these downloads\n  {}\n  \
                 Their feedback is now in {DROPPED}/, and their judgements are kept.\n  \
                 To have them back, name all the downloads in one command.",
                count(self.dropped.len(), "student"),
                list(&self.dropped, most_lines),
            )?;
        }
        Ok(())
    }

    /// Only the terminal says so, and a rerun that changes nothing leaves every file as it was.
    pub fn none(&self) -> &'static str {
        match self.is_rerun && self.scores.is_empty() {
            true if !self.dropped.is_empty() => {
                "\nNo other score has changed since the last run.\n"
            }
            true => "\nNo score has changed since the last run.\n",
            false => "",
        }
    }
}
