//! A film as the stepper's script reads it, cut to a size that a page can hold.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use serde::Serialize;

use super::marks;
use super::stepper::Runs;
use crate::kinds::{Film, Pile, Snapshot, Track};
use crate::prose::{abridge, printable};

/// A page of `trace` has two reels at most, and must stay under a megabyte.
const MAX_BYTES: usize = 400_000;
/// For what names stand for, which no shorter stretch would make smaller.
const MAX_NAME_BYTES: usize = 120_000;
const MAX_PROGRAM_BYTES: usize = 8000;
const TEXT_CHARS: usize = 300;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reel<'a> {
    pub program: Option<&'a str>,
    pub rows: Vec<Row>,
    /// Where it stands in `rows`.
    pub first_difference: Option<usize>,
    pub names: BTreeMap<&'a str, Cell>,
    rules: BTreeMap<&'static str, &'static str>,
    texts: Vec<String>,
    #[serde(skip)]
    goes_on: bool,
}

#[derive(Serialize)]
pub struct Row {
    /// `None` for the row that says how the runs end.
    step: Option<u64>,
    rule: Option<&'static str>,
    /// In UTF-16 units, as a script counts.
    lit: Option<[usize; 2]>,
    differs: bool,
    /// One for each track. `None` where nothing is known of it.
    cells: Vec<Option<Cell>>,
}

/// Texts are given by their place in [`Reel::texts`], since neighbouring states share most.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Cell {
    Piles(Vec<DrawnPile>),
    Line(usize),
    Ending(usize),
}

#[derive(Serialize)]
pub struct DrawnPile {
    title: &'static str,
    entries: Vec<usize>,
    more: usize,
    /// The places of the entries that differ. The place after the last stands for `more`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marked: Vec<usize>,
}

impl<'a> Reel<'a> {
    /// `None` if the film has no state at all.
    pub fn of(film: &'a Film, runs: Runs) -> Option<Reel<'a>> {
        let start = film.expected.snapshots.first()?.step;
        let length =
            tracks(film).map(|it| it.snapshots.len() + usize::from(it.ending.is_some())).max()?;
        // A right run may still word its error differently.
        let first_difference = runs.fault.and((0..length).find(|&index| differs(film, index)));
        let focus = first_difference.unwrap_or(if start > 0 { length - 1 } else { 0 });
        let mut reach = length;
        loop {
            let kept = focus.saturating_sub(reach)..length.min(focus + reach + 1);
            let reel = Reel::cut(film, runs, kept, first_difference);
            if reach == 0 || serde_json::to_vec(&reel).is_ok_and(|json| json.len() <= MAX_BYTES) {
                return Some(reel);
            }
            reach /= 2;
        }
    }

    fn cut(
        film: &'a Film,
        runs: Runs,
        kept: Range<usize>,
        first_difference: Option<usize>,
    ) -> Reel<'a> {
        let mut texts = Texts::default();
        let program = program(film);
        let names = names(film, &mut texts);
        let row = |index| {
            let row = Row::of(film, index, program, &mut texts);
            Row { differs: row.differs && runs.fault.is_some(), ..row }
        };
        let rows = kept.clone().map(row).collect();
        let rules = runs.exercise.kind.rules().iter().map(|rule| (rule.name, rule.text)).collect();
        let is_over = |track: &Track| track.ending.is_some() && track.snapshots.len() < kept.end;
        Reel {
            program,
            rows,
            first_difference: first_difference.map(|index| index - kept.start),
            names,
            rules,
            texts: texts.list,
            goes_on: !tracks(film).all(is_over),
        }
    }

    /// A sentence on the steps that are not in the reel, if there are any.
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

pub fn program(film: &Film) -> Option<&str> {
    film.program.as_deref().filter(|text| text.len() <= MAX_PROGRAM_BYTES)
}

fn tracks(film: &Film) -> impl Iterator<Item = &Track> {
    [&film.expected].into_iter().chain(&film.yours)
}

fn differs(film: &Film, index: usize) -> bool {
    let Some(yours) = &film.yours else { return false };
    match (film.expected.snapshots.get(index), yours.snapshots.get(index)) {
        (Some(expected), Some(yours)) => expected.digest != yours.digest,
        (None, None) => film.expected.ending != yours.ending,
        _ => true,
    }
}

fn names<'a>(film: &'a Film, texts: &mut Texts) -> BTreeMap<&'a str, Cell> {
    let mut names = BTreeMap::new();
    for capture in &film.captures {
        if texts.bytes < MAX_NAME_BYTES / 2 {
            names.insert(&*capture.text, Cell::Piles(texts.piles(&capture.piles, None)));
        }
    }
    for definition in &film.definitions {
        if texts.bytes < MAX_NAME_BYTES {
            names.insert(&*definition.name, Cell::Line(texts.place(&definition.text)));
        }
    }
    names
}

impl Row {
    fn of(film: &Film, index: usize, program: Option<&str>, texts: &mut Texts) -> Row {
        let expected = film.expected.snapshots.get(index);
        let yours = film.yours.as_ref().and_then(|track| track.snapshots.get(index));
        let cell = |(track, other): (&Track, Option<&Snapshot>)| match track.snapshots.get(index) {
            None => track.ending.as_ref().map(|ending| Cell::Ending(texts.place(ending))),
            Some(state) if state.picture.piles.is_empty() => {
                Some(Cell::Line(texts.place(&state.text)))
            }
            Some(state) => Some(Cell::Piles(
                texts.piles(&state.picture.piles, other.map(|it| &*it.picture.piles)),
            )),
        };
        let units = |bytes| Some(program?.get(..bytes)?.encode_utf16().count());
        // A machine's step works on the top frame of the state before it. A call names its own part.
        let before = index.checked_sub(1).and_then(|index| film.expected.snapshots.get(index));
        let worked_on = before.filter(|state| !state.picture.piles.is_empty());
        let lit = worked_on.or(expected).filter(|state| index > 0 || state.step == 0);
        let lit = lit.and_then(|state| state.picture.lit.as_ref());
        Row {
            step: expected.or(yours).map(|state| state.step),
            rule: expected.and_then(|state| state.rule),
            lit: lit.and_then(|lit| Some([units(lit.start)?, units(lit.end)?])),
            differs: differs(film, index),
            cells: tracks(film).zip([yours, expected]).map(cell).collect(),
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

    /// Marks what differs from `others`, the piles of the other track.
    fn piles(&mut self, piles: &[Pile], others: Option<&[Pile]>) -> Vec<DrawnPile> {
        let draw = |(index, pile): (usize, &Pile)| DrawnPile {
            title: pile.title,
            entries: pile.entries.iter().map(|entry| self.place(&entry.text)).collect(),
            more: pile.more,
            marked: others
                .and_then(|others| others.get(index))
                .map_or(Vec::new(), |other| marks::unlike(pile, other)),
        };
        piles.iter().enumerate().map(draw).collect()
    }
}
