//! A machine's states, for `trace`, for pages and for cases that pin them.

use std::cell::RefCell;
use std::ops::Range;

use anyhow::Result;
use kit::digest::Digest;
use kit::worker::Ending;
use rules::{Detail, Limits, Printer, SortId, SortKind, Term};

use super::explain::state;
use super::file::RulesFile;
use super::follow::{Follower, MachineRun};
use super::reference::DefinedRun;
use crate::exercise::{Check, describe};
use crate::report::{Alphabet, Column, Entry, Line, Picture, Snapshot, Trace, TracedRun};
use crate::worker::Worker;

const ENTRIES_DRAWN: usize = 12;
const MOST_NAMES: usize = 200;
const MAX_SPELLED_OUT_BYTES: usize = 2_000;

/// The reference's states from the first, each with the outermost rule that led to it.
fn states<'a>(
    file: &'a RulesFile,
    machine: &MachineRun,
) -> impl Iterator<Item = (Vec<Term>, Option<String>)> + use<'a> {
    let mut runner = file.semantics.runner(Limits { steps: u64::MAX, ..Limits::default() });
    let mut parts = machine.first.clone();
    (0..=machine.steps).map(move |step| {
        let rule = (step > 0).then(|| file.label(runner.step(&mut parts).ok())).flatten();
        (parts.clone(), rule)
    })
}

pub fn lines(
    file: &RulesFile,
    machine: &MachineRun,
    alphabet: Alphabet,
    each: &mut dyn FnMut(Line) -> Result<()>,
) -> Result<()> {
    let mut printer = file.definition().printer(alphabet, Detail::Abridged);
    states(file, machine).zip(0..).try_for_each(|((parts, rule), step)| {
        let text = state(file, &mut printer, &parts);
        each(Line::State { step, rule, text, definitions: printer.definitions(6) })
    })
}

/// Right answers need not share a state that holds an address, but the reference's are its own.
pub fn spelled_out(run: &DefinedRun, most: usize) -> Option<Vec<String>> {
    let machine = run.machine.as_ref().filter(|machine| machine.steps < most as u64)?;
    let mut printer = run.file.definition().printer(Alphabet::Ascii, Detail::Whole);
    let spell = |(parts, _): (Vec<Term>, _)| {
        let is_small = parts.iter().all(|part| part.size() <= MAX_SPELLED_OUT_BYTES);
        let text = is_small.then(|| state(&run.file, &mut printer, &parts));
        text.filter(|text| text.len() <= MAX_SPELLED_OUT_BYTES)
    };
    states(&run.file, machine).map(spell).collect()
}

pub fn trace(
    run: &DefinedRun,
    machine: &MachineRun,
    steps: Range<u64>,
    mut printer: Printer,
    worker: Option<&mut Worker>,
) -> Result<Trace> {
    let file = &*run.file;
    let shown = states(file, machine).zip(0..steps.end).skip(steps.start as usize);
    let snapshots =
        shown.map(|((parts, rule), step)| snapshot(file, &mut printer, step, rule, &parts));
    let has_ended = machine.steps < steps.end && run.expected.ending != Ending::OutOfSteps;
    let ending = has_ended.then(|| describe(&run.expected.ending));
    let expected = TracedRun { listing: None, snapshots: snapshots.collect(), ending };
    let yours = worker
        .map(|worker| yours(run, machine, &steps, &expected, &mut printer, worker))
        .transpose()?;
    let definitions = printer.definitions(MOST_NAMES);
    Ok(Trace { expected, yours, definitions, ..Trace::default() })
}

fn yours(
    run: &DefinedRun,
    machine: &MachineRun,
    steps: &Range<u64>,
    expected: &TracedRun,
    printer: &mut Printer,
    worker: &mut Worker,
) -> Result<TracedRun> {
    let first = Vec::from_iter((steps.start == 0).then(|| (0, machine.first.clone(), true)));
    let seen = RefCell::new((Follower::new(&run.file, machine, Check::States), 0, first));
    let is_cut = run.expected.ending == Ending::OutOfSteps;
    let stop = machine.replay(
        if is_cut { steps.end.min(machine.steps) } else { steps.end },
        worker,
        &|bytes| {
            let (follower, step, shown) = &mut *seen.borrow_mut();
            let Ok(parts) = follower.decode(bytes) else { return };
            *step += 1;
            if follower.wrong.is_none() {
                follower.step_to(parts.clone());
            }
            shown.extend(steps.contains(step).then(|| (*step, parts, follower.wrong.is_none())));
        },
    )?;
    let (_, taken, shown) = seen.into_inner();
    let last = shown.last().map(|(_, parts, is_right)| (parts.clone(), *is_right));
    let snapshots = shown.iter().enumerate().map(|(place, (step, parts, is_right))| {
        let own = snapshot(&run.file, printer, *step, None, parts);
        // A right state may have other addresses and bound names than the reference's.
        let same = expected.snapshots.get(place).filter(|_| *is_right);
        Snapshot { digest: same.map_or(own.digest, |it| it.digest), ..own }
    });
    let ending = match (stop.ending(), last) {
        _ if taken >= steps.end => None,
        (Some(Ending::OutOfSteps), _) => None,
        (Some(Ending::Value(_)), Some((_, true))) => expected.ending.clone(),
        (Some(Ending::Value(_)), _) => Some("the run ends in this state".to_owned()),
        _ => Some(stop.describe()),
    };
    Ok(TracedRun { listing: None, snapshots: snapshots.collect(), ending })
}

fn snapshot(
    file: &RulesFile,
    printer: &mut Printer,
    step: u64,
    rule: Option<String>,
    parts: &[Term],
) -> Snapshot {
    let fields = &file.definition().functions[0].inputs;
    let text = state(file, printer, parts);
    let columns =
        parts.iter().zip(fields).map(|(part, field)| column(file, printer, part, field.sort));
    let digest = parts.iter().fold(Digest::default(), |digest, part| digest.then(&part.digest()));
    Snapshot {
        step,
        rule,
        digest,
        text,
        picture: Picture { columns: columns.collect(), lit: None },
    }
}

/// A list has an entry for each item, a map for each key, and any other part is one entry.
fn column(file: &RulesFile, printer: &mut Printer, part: &Term, sort: SortId) -> Column {
    let sort_of_part = &file.definition().syntax[sort];
    let mut entry =
        |term: &Term, sort| Entry { text: printer.term(term, sort), digest: term.digest() };
    let (entries, length) = match sort_of_part.kind {
        SortKind::List { of, .. } => {
            let cells = std::iter::successors(Some(part), |list| list.fields().get(1));
            let items = cells.filter_map(|list| list.fields().first());
            (items.clone().take(ENTRIES_DRAWN).map(|item| entry(item, of)).collect(), items.count())
        }
        SortKind::Map { from, to } => {
            let binding = |(key, value): (&Term, &Term)| {
                let (key, value) = (entry(key, from), entry(value, to));
                Entry {
                    text: format!("{} ↦ {}", key.text, value.text),
                    digest: key.digest.then(&value.digest),
                }
            };
            let map = part.as_map();
            (map.sorted().into_iter().take(ENTRIES_DRAWN).map(binding).collect(), map.len())
        }
        _ => (vec![entry(part, sort)], 1),
    };
    let (title, more) = (sort_of_part.name.clone(), length.saturating_sub(ENTRIES_DRAWN));
    Column { title, entries, more, digest: part.digest() }
}
