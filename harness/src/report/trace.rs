//! Runs as they are shown, in a terminal or on a page.

use std::ops::Range;

use kit::digest::Digest;
use kit::notation::NamedPart;

/// One piece of a `trace`.
pub enum Line {
    /// A program that was produced, laid out over several lines.
    Listing(String),
    /// The state after `step`, which `rule` made. Step 0 is the start.
    State { step: u64, rule: Option<String>, text: String, definitions: Vec<NamedPart> },
    /// The goal of this `number` in a derivation, counted from 1 in the order of asking.
    Goal { number: u64, goal: Goal, definitions: Vec<NamedPart> },
}

/// One line of a derivation. Its premises follow it, one level deeper.
#[derive(Clone, Debug)]
pub struct Goal {
    pub depth: usize,
    pub rule: Option<String>,
    /// The judgement, with the reference's outputs.
    pub text: String,
    /// The same with the student's, if they were asked for and are wrong.
    pub yours: Option<String>,
    /// Whether it is the lowest that is wrong.
    pub is_blamed: bool,
    /// Whether its premises are left out.
    pub is_cut: bool,
}

/// A stretch of the reference's run, perhaps with the student's beside it.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The text that [`Picture::lit`] points into.
    pub program: Option<String>,
    pub expected: TracedRun,
    pub yours: Option<TracedRun>,
    /// The names that either run uses.
    pub definitions: Vec<NamedPart>,
    pub captures: Vec<Capture>,
    /// For judgements, in the place of states.
    pub derivation: Vec<Goal>,
}

/// A continuation that some state holds as a value.
#[derive(Clone, Debug)]
pub struct Capture {
    /// As entries and definitions write it.
    pub text: String,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Default)]
pub struct TracedRun {
    /// The program that was produced, if producing one is the task.
    pub listing: Option<Listing>,
    pub snapshots: Vec<Snapshot>,
    /// How the run ended, if it did so within the stretch.
    pub ending: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Listing {
    pub program: String,
    /// A line for each of the first actions of its run.
    pub actions: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Snapshot {
    pub step: u64,
    /// The rule that led here. The student's run has none.
    pub rule: Option<String>,
    /// Tells equal states, which abridged texts cannot.
    pub digest: Digest,
    pub text: String,
    pub picture: Picture,
}

#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// With none, the state is shown by its text, under those before it.
    pub columns: Vec<Column>,
    /// The bytes of the program that are being worked on.
    pub lit: Option<Range<usize>>,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub title: String,
    /// From the top down.
    pub entries: Vec<Entry>,
    /// How many more lie under them.
    pub more: usize,
    /// Of the whole column, down to its bottom.
    pub digest: Digest,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub text: String,
    pub digest: Digest,
}

impl Trace {
    /// Adds a student's run that is the reference's until it stops at `step`.
    pub fn stopping_at(self, step: u64, ending: String) -> Trace {
        let agreed = self.expected.snapshots.iter().take_while(|state| state.step < step);
        let snapshots = agreed.map(|state| Snapshot { rule: None, ..state.clone() }).collect();
        Trace { yours: Some(TracedRun { listing: None, snapshots, ending: Some(ending) }), ..self }
    }
}
