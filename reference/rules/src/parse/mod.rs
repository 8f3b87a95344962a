//! Text in the file's notation, to a term.
//!
//! Rules are parsed as programs are, into terms with a few more constructors: see `grammar`.

mod chart;
mod grammar;
mod no_reading;
mod tokens;
mod two_readings;
mod values;

use crate::fault::Fault;
use crate::limits::MAX_PROGRAM_SIZE;
use crate::syntax::{SortId, Syntax};
use crate::term::Term;
use chart::Chart;
pub(crate) use grammar::{Action, FIRST_FORM, Grammar, Token, UPDATE};
use grammar::{END, INT};
use tokens::{Candidate, Scanner};
pub(crate) use two_readings::metavariable_span;

/// The work that a text may take, at first and for each token. A text that has a single reading
/// at nearly every point takes far less.
const WORK: (usize, usize) = (1_000_000, 1_000);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Exactly the file's notation, with comments.
    Program,
    /// What the printer writes for any term: also addresses, and round brackets around any sort.
    Term,
    /// With metavariables. Only a word that starts with `_` is a name, so that slips are found.
    Rule,
    /// With metavariables and names.
    Meaning,
}

impl Mode {
    fn has_metavariables(self) -> bool {
        matches!(self, Mode::Rule | Mode::Meaning)
    }
}

/// Why a text was refused. A span counts from the text's start.
pub(crate) enum Refusal {
    NoReading(Fault),
    TwoReadings(Fault),
}

impl Refusal {
    pub fn fault(self) -> Fault {
        let (Refusal::NoReading(fault) | Refusal::TwoReadings(fault)) = self;
        fault
    }
}

/// Reads `text` as the first of `starts` for which it has a reading.
pub(crate) fn parse(
    syntax: &Syntax,
    grammar: &Grammar,
    text: &str,
    starts: &[SortId],
    mode: Mode,
) -> Result<Term, Refusal> {
    let scanner = Scanner::new(syntax, grammar, text, mode);
    let mut furthest: Vec<(usize, Chart)> = Vec::new();
    for spares in [false, true].into_iter().take(if mode == Mode::Program { 1 } else { 2 }) {
        for &start in starts {
            let mut chart = Chart::new(grammar, start);
            (chart.spares, chart.keeps_updates) = (spares, mode.has_metavariables());
            let at = read(&scanner, &mut chart)?;
            match &chart.readings[..] {
                [] => {}
                [only] if only.term.size() > MAX_PROGRAM_SIZE => {
                    let message = format!("this has more than {MAX_PROGRAM_SIZE} terms");
                    return Err(Refusal::NoReading(Fault::new(0..0, message)));
                }
                [only] => return Ok(only.term.clone()),
                [first, second, ..] => {
                    return Err(Refusal::TwoReadings(two_readings::fault(&scanner, first, second)));
                }
            }
            furthest.retain(|(other, _)| *other >= at);
            if furthest.iter().all(|(other, _)| *other == at && !spares) {
                furthest.push((at, chart));
            }
        }
    }
    Err(Refusal::NoReading(no_reading::fault(&scanner, furthest)))
}

/// Feeds the chart until the text ends or no token fits, and tells where that was.
fn read(scanner: &Scanner, chart: &mut Chart) -> Result<usize, Refusal> {
    let (mut at, mut allowed, mut candidates) = (0, WORK.0, Vec::new());
    loop {
        at = scanner.skip_blank(at).map_err(Refusal::NoReading)?;
        scanner.candidates(at, &mut candidates);
        let Some((ready, chosen)) = choose(scanner, chart, at, &candidates) else { return Ok(at) };
        let mut values = Vec::new();
        for &found in chosen {
            let value = scanner.value(at, found).map_err(Refusal::NoReading)?;
            values.extend(value.map(|value| (found.token, value)));
        }
        at += chosen[0].length;
        chart.shift(ready, at, |token| {
            values.iter().find(|(other, _)| *other == token).map(|(_, value)| value.clone())
        });
        allowed += WORK.1;
        if chart.work > allowed {
            let fault = Fault::new(
                at - chosen[0].length..at,
                "the text up to here can be read in too many ways",
            );
            return Err(Refusal::TwoReadings(
                fault.help("Put in brackets, or give the constructors levels."),
            ));
        }
    }
}

/// The longest candidates that fit, with the items that read them. But `a -1` is a subtraction.
fn choose<'a>(
    scanner: &Scanner,
    chart: &mut Chart,
    at: usize,
    candidates: &'a [Candidate],
) -> Option<(Vec<chart::Item>, &'a [Candidate])> {
    if let [number, minus] = candidates
        && number.token == INT
        && scanner.text[at..].starts_with('-')
    {
        let ready = chart.ready_for(&[minus.token], at);
        if ready.iter().any(|&item| chart.is_infix(item)) {
            return Some((ready, &candidates[1..]));
        }
    }
    candidates.chunk_by(|a, b| (a.length, a.last_resort) == (b.length, b.last_resort)).find_map(
        |equals| {
            let tokens: Vec<usize> = equals.iter().map(|found| found.token).collect();
            let ready = chart.ready_for(&tokens, at);
            (!ready.is_empty() && tokens != [END]).then_some((ready, equals))
        },
    )
}
