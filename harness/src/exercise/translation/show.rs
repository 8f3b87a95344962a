//! A translated program and its run, for `trace` and for pages.

use anyhow::Result;
use kit::digest::Digest;
use kit::flow::Expr;
use kit::flow::grader::{Translated, laid_out};
use reference::flow::{self, Run};
use reference::translations::{Task, common_prints};

use super::ask;
use crate::exercise::describe;
use crate::report::{Alphabet, Line, Listing, Picture, Snapshot, Trace, TracedRun};
use crate::worker::Worker;

const WIDTH: usize = 76;
const TRACE_CHARS: usize = 6000;
const TRACE_ACTIONS: usize = 40;
/// How many prints a trace shows on each side of the first that differs.
const TRACE_PRINTS: usize = 12;

pub fn lines(
    task: &Task,
    alphabet: Alphabet,
    each: &mut dyn FnMut(Line) -> Result<()>,
) -> Result<()> {
    let output = task.translation.translate(&task.source());
    each(Line::Listing(spelled(laid_out(&output, WIDTH, usize::MAX), alphabet)))?;
    let (mut step, mut written) = (0, Ok(()));
    flow::run_observed(&task.runnable(&output), task.budget(), &mut |event| {
        if let Some((rule, text)) = event.action() {
            step += 1;
            let text = spelled(text, alphabet);
            written =
                each(Line::State { step, rule: Some(rule.into()), text, definitions: Vec::new() });
        }
        written.is_ok()
    });
    written
}

/// Two right translations may run quite differently, so only what they print stands
/// side by side. The start of each run follows its listing.
pub fn trace(task: &Task, alphabet: Alphabet, worker: Option<&mut Worker>) -> Result<Trace> {
    let source = task.source();
    let expected = Shown::of(task, &task.translation.translate(&source));
    let yours = worker.map(|worker| ask::ask(&source, worker, None)).transpose()?;
    let yours = yours.map(|answer| match answer {
        Ok(Translated::Term(output, _)) => Ok(Shown::of(task, &output)),
        Ok(Translated::TooLarge(_)) => Err("the output is too large to show".to_owned()),
        Err(stop) => Err(stop.describe()),
    });
    let agreed =
        yours.iter().flatten().map(|yours| common_prints(&expected.run, &yours.run)).next();
    let first = agreed.unwrap_or(0).saturating_sub(TRACE_PRINTS);
    let unrun = |why| TracedRun { ending: Some(why), ..TracedRun::default() };
    Ok(Trace {
        program: Some(spelled(laid_out(&source, WIDTH, TRACE_CHARS), alphabet)),
        yours: yours.map(|yours| yours.map_or_else(unrun, |yours| yours.track(first, alphabet))),
        expected: expected.track(first, alphabet),
        ..Trace::default()
    })
}

struct Shown {
    program: String,
    actions: Vec<String>,
    run: Run,
}

impl Shown {
    fn of(task: &Task, output: &Expr) -> Shown {
        let (mut actions, mut step) = (Vec::new(), 0);
        let run = flow::run_observed(&task.runnable(output), task.budget(), &mut |event| {
            if let Some((rule, text)) = (step <= TRACE_ACTIONS).then(|| event.action()).flatten() {
                step += 1;
                actions.push(if step > TRACE_ACTIONS {
                    "…".to_owned()
                } else {
                    format!("{step:>2} {rule:<6} {text}")
                });
            }
            true
        });
        Shown { program: laid_out(output, WIDTH, TRACE_CHARS), actions, run }
    }

    fn track(self, first_print: usize, alphabet: Alphabet) -> TracedRun {
        let snapshot = |(value, step): (&String, u64)| Snapshot {
            step,
            rule: Some("Print".to_owned()),
            digest: Digest::of(if value.starts_with('<') { "<function>" } else { value }),
            text: crate::common::prose::abridge(value, 100),
            picture: Picture::default(),
        };
        let prints = self.run.prints.iter().zip(1..).skip(first_print).take(2 * TRACE_PRINTS);
        TracedRun {
            snapshots: prints.map(snapshot).collect(),
            listing: Some(Listing {
                program: spelled(self.program, alphabet),
                actions: self.actions.into_iter().map(|line| spelled(line, alphabet)).collect(),
            }),
            ending: Some(describe(&self.run.outcome.ending())),
        }
    }
}

/// In ASCII, `k₁` is written `k'1`, which no other name can be.
fn spelled(text: String, alphabet: Alphabet) -> String {
    if alphabet == Alphabet::Unicode {
        return text;
    }
    let mut ascii = String::new();
    let mut in_subscript = false;
    for c in text.chars() {
        let digit = char::from_digit(u32::from(c).wrapping_sub('₀'.into()), 10);
        match (c, digit) {
            (_, Some(digit)) if in_subscript => ascii.push(digit),
            (_, Some(digit)) => ascii.extend(['\'', digit]),
            ('…', _) => ascii.push_str("..."),
            ('⟨', _) => ascii.push('<'),
            ('⟩', _) => ascii.push('>'),
            _ => ascii.push(c),
        }
        in_subscript = digit.is_some();
    }
    ascii
}
