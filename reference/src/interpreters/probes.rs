//! Calls from the reference's runs, each with a script that answers the calls it
//! makes. So each needs one rule of the student's and no other.

use std::collections::{BTreeMap, HashSet};

use kit::bounce::{Event, Start};
use kit::digest::Digested;
use kit::worker::Ending;

use super::{Interpreter, reference, run};

const LONGEST_PROGRAM: usize = 2_000;
const STEPS_OF_EACH_RUN: u64 = 120;
const PROBES_OF_EACH_SHAPE: usize = 2;

pub struct Probe<L: Interpreter> {
    /// Where its rule stands in [`Interpreter::RULES`].
    pub rule: usize,
    pub start: Start<L>,
    /// As far as the script reaches.
    pub steps: u64,
}

/// In the order of the rules.
pub fn probes<L: Interpreter>(programs: &[&str]) -> Vec<Probe<L>> {
    let mut seen = HashSet::new();
    let mut by_shape = BTreeMap::<_, Vec<Probe<L>>>::new();
    let short = programs.iter().filter(|program| program.len() <= LONGEST_PROGRAM);
    let starts = short.filter_map(|program| program.parse().ok()).map(L::start);
    // A program with a script of its own has one because its whole run is too long.
    let whole = starts.filter(|start| start.script.is_none()).map(|start| start.call);
    for call in whole.flat_map(calls_of::<L>) {
        if L::nodes(&call) > LONGEST_PROGRAM as u64 || !seen.insert(call.digest()) {
            continue;
        }
        let probe = scripted::<L>(call);
        let answers = probe.start.script.iter().flatten();
        let answers: Vec<_> = answers.map(|(port, value)| (*port as u8, L::sort(value))).collect();
        let alike = by_shape.entry((probe.rule, L::shape(&probe.start.call), answers)).or_default();
        if alike.len() < PROBES_OF_EACH_SHAPE {
            alike.push(probe);
        }
    }
    by_shape.into_values().flatten().collect()
}

/// The calls at the start of the reference's run.
pub(super) fn calls_of<L: Interpreter>(program: L::Call) -> Vec<L::Call> {
    let (mut whole, mut calls) = (reference::<L>(Start::whole(program)), Vec::new());
    for _ in 0..STEPS_OF_EACH_RUN {
        if let Event::Call(entry) = whole.state().event {
            calls.push(entry.call);
        }
        if run(&mut whole, 1).ending != Ending::OutOfSteps {
            break;
        }
    }
    calls
}

/// The script stops at a call that fails or takes long.
fn scripted<L: Interpreter>(call: L::Call) -> Probe<L> {
    let mut script = Vec::new();
    loop {
        let start = Start { call: call.clone(), script: Some(script.clone()) };
        // Two steps for each call that is answered, and one for what follows.
        let steps = 2 * script.len() as u64 + 1;
        let mut rule = reference(start.clone());
        let is_waiting = run(&mut rule, steps).ending == Ending::OutOfSteps;
        if is_waiting && let Event::Call(asked) = rule.state().event {
            let mut inner = reference::<L>(Start::whole(asked.call));
            run(&mut inner, STEPS_OF_EACH_RUN);
            if let Some((port, value)) = inner.outcome() {
                script.push((port, value.clone()));
                continue;
            }
        }
        return Probe { rule: L::rule(&call), start, steps };
    }
}
