//! A trace as the stepper's script reads it, cut to a size that a page can hold.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use serde::Serialize;

use super::marks;
use crate::common::prose::{abridge, printable};
use crate::report::{Column, Finding, Rule, Snapshot, Trace, TracedRun};

/// A page of `trace` has two tables at most, and must stay under a megabyte.
const MAX_BYTES: usize = 400_000;
/// For what names stand for, which no shorter stretch would make smaller.
const MAX_NAME_BYTES: usize = 120_000;
const MAX_PROGRAM_BYTES: usize = 8000;
const TEXT_CHARS: usize = 300;

/// What a trace is of.
#[derive(Clone, Copy)]
pub struct Runs<'a> {
    pub exercise: &'a str,
    pub rules: &'a [Rule],
    /// What is wrong with the student's run, if it is there and anything is.
    pub fault: Option<&'a Finding>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct StepTable<'a> {
    pub program: Option<&'a str>,
    pub rows: Vec<Row>,
    /// Where it stands in `rows`.
    pub first_difference: Option<usize>,
    pub names: BTreeMap<&'a str, Cell>,
    rules: BTreeMap<String, String>,
    texts: Vec<String>,
    #[serde(skip)]
    goes_on: bool,
}

#[derive(Serialize)]
pub struct Row {
    /// `None` for the row that says how the runs end.
    step: Option<u64>,
    rule: Option<String>,
    /// In UTF-16 units, as a script counts.
    lit: Option<[usize; 2]>,
    differs: bool,
    /// One for each run. `None` where nothing is known of it.
    cells: Vec<Option<Cell>>,
}

/// Texts are given by their place in [`StepTable::texts`], since neighbouring states share most.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Cell {
    Columns(Vec<DrawnColumn>),
    Line(usize),
    Ending(usize),
}

#[derive(Serialize)]
pub struct DrawnColumn {
    title: String,
    entries: Vec<usize>,
    more: usize,
    /// The places of the entries that differ. The place after the last stands for `more`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marked: Vec<usize>,
}

impl<'a> StepTable<'a> {
    /// `None` if the trace has no state at all.
    pub fn of(trace: &'a Trace, runs: Runs) -> Option<StepTable<'a>> {
        let start = trace.expected.snapshots.first()?.step;
        let length = both_runs(trace)
            .map(|it| it.snapshots.len() + usize::from(it.ending.is_some()))
            .max()?;
        // A right run may still word its error differently.
        let first_difference = runs.fault.and((0..length).find(|&index| differs(trace, index)));
        let focus = first_difference.unwrap_or(if start > 0 { length - 1 } else { 0 });
        let mut reach = length;
        loop {
            let kept = focus.saturating_sub(reach)..length.min(focus + reach + 1);
            let table = StepTable::cut(trace, runs, kept, first_difference);
            if reach == 0 || serde_json::to_vec(&table).is_ok_and(|json| json.len() <= MAX_BYTES) {
                return Some(table);
            }
            reach /= 2;
        }
    }

    fn cut(
        trace: &'a Trace,
        runs: Runs,
        kept: Range<usize>,
        first_difference: Option<usize>,
    ) -> StepTable<'a> {
        let mut texts = Texts::default();
        let program = program(trace);
        let names = names(trace, &mut texts);
        let row = |index| {
            let row = Row::of(trace, index, program, &mut texts);
            Row { differs: row.differs && runs.fault.is_some(), ..row }
        };
        let rows = kept.clone().map(row).collect();
        let rules =
            runs.rules.iter().map(|rule| (rule.name.to_string(), rule.text.to_string())).collect();
        let is_over = |run: &TracedRun| run.ending.is_some() && run.snapshots.len() < kept.end;
        StepTable {
            program,
            rows,
            first_difference: first_difference.map(|index| index - kept.start),
            names,
            rules,
            texts: texts.list,
            goes_on: !both_runs(trace).all(is_over),
        }
    }

    /// A sentence on the steps that are not in the table, if there are any.
    pub fn left_out(&self) -> Option<String> {
        let mut steps = self.rows.iter().filter_map(|row| row.step);
        let first = steps.next()?;
        let last = steps.next_back().unwrap_or(first);
        let what = match (first > 0, self.goes_on) {
            (false, false) => return None,
            (true, false) => "earlier",
            (false, true) => "later",
            (true, true) => "earlier and later",
        };
        Some(format!("These are steps {first} to {last}; {what} ones are left out."))
    }
}

pub fn program(trace: &Trace) -> Option<&str> {
    trace.program.as_deref().filter(|text| text.len() <= MAX_PROGRAM_BYTES)
}

fn both_runs(trace: &Trace) -> impl Iterator<Item = &TracedRun> {
    [&trace.expected].into_iter().chain(&trace.yours)
}

fn differs(trace: &Trace, index: usize) -> bool {
    let Some(yours) = &trace.yours else { return false };
    match (trace.expected.snapshots.get(index), yours.snapshots.get(index)) {
        (Some(expected), Some(yours)) => expected.digest != yours.digest,
        (None, None) => trace.expected.ending != yours.ending,
        _ => true,
    }
}

fn names<'a>(trace: &'a Trace, texts: &mut Texts) -> BTreeMap<&'a str, Cell> {
    let mut names = BTreeMap::new();
    for capture in &trace.captures {
        if texts.bytes < MAX_NAME_BYTES / 2 {
            names.insert(&*capture.text, Cell::Columns(texts.columns(&capture.columns, None)));
        }
    }
    for definition in &trace.definitions {
        if texts.bytes < MAX_NAME_BYTES {
            names.insert(&*definition.name, Cell::Line(texts.place(&definition.text)));
        }
    }
    names
}

impl Row {
    fn of(trace: &Trace, index: usize, program: Option<&str>, texts: &mut Texts) -> Row {
        let expected = trace.expected.snapshots.get(index);
        let yours = trace.yours.as_ref().and_then(|run| run.snapshots.get(index));
        let cell = |(run, other): (&TracedRun, Option<&Snapshot>)| match run.snapshots.get(index) {
            None => run.ending.as_ref().map(|ending| Cell::Ending(texts.place(ending))),
            Some(state) if state.picture.columns.is_empty() => {
                Some(Cell::Line(texts.place(&state.text)))
            }
            Some(state) => Some(Cell::Columns(
                texts.columns(&state.picture.columns, other.map(|it| &*it.picture.columns)),
            )),
        };
        let units = |bytes| Some(program?.get(..bytes)?.encode_utf16().count());
        // A machine's step works on the top frame of the state before it. A call names its own part.
        let before = index.checked_sub(1).and_then(|index| trace.expected.snapshots.get(index));
        let worked_on = before.filter(|state| !state.picture.columns.is_empty());
        let lit = worked_on.or(expected).filter(|state| index > 0 || state.step == 0);
        let lit = lit.and_then(|state| state.picture.lit.as_ref());
        Row {
            step: expected.or(yours).map(|state| state.step),
            rule: expected.and_then(|state| state.rule.clone()),
            lit: lit.and_then(|lit| Some([units(lit.start)?, units(lit.end)?])),
            differs: differs(trace, index),
            cells: both_runs(trace).zip([yours, expected]).map(cell).collect(),
        }
    }
}

#[derive(Default)]
struct Texts {
    list: Vec<String>,
    places: HashMap<String, usize>,
    bytes: usize,
}

impl Texts {
    fn place(&mut self, text: &str) -> usize {
        if let Some(&place) = self.places.get(text) {
            return place;
        }
        let shown = abridge(&printable(text), TEXT_CHARS);
        self.bytes += shown.len();
        self.places.insert(text.to_owned(), self.list.len());
        self.list.push(shown);
        self.list.len() - 1
    }

    /// Marks what differs from `others`, the columns of the other run.
    fn columns(&mut self, columns: &[Column], others: Option<&[Column]>) -> Vec<DrawnColumn> {
        let draw = |(index, column): (usize, &Column)| DrawnColumn {
            title: column.title.clone(),
            entries: column.entries.iter().map(|entry| self.place(&entry.text)).collect(),
            more: column.more,
            marked: others
                .and_then(|others| others.get(index))
                .map_or(Vec::new(), |other| marks::unlike(column, other)),
        };
        columns.iter().enumerate().map(draw).collect()
    }
}
