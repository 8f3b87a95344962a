//! The exercises in which the student writes a function in CPS.

mod format;

use std::marker::PhantomData;

use anyhow::Result;
use kit::ParseError;
use kit::bounce::{self, State, Trampoline};
use kit::digest::Digested;
use reference::interpreters::{self, Interpreter, Probe, StatePrinter, reference};
use reference::{Family, Random};

use super::stepping::{Difference, Formatter, Next, ProbeStart, Start, Stepper};
use crate::exercise::tables;
use crate::report::{Alphabet, Contrast, Explanation, RuleId};
use format::StateFormatter;

#[derive(Clone, Copy)]
pub struct Cps<L>(PhantomData<fn() -> L>);

impl<L> Cps<L> {
    pub const STEPPER: Self = Cps(PhantomData);
}

impl<L: Interpreter> Stepper for Cps<L> {
    type Reference = Trampoline<L>;
    type State = State<L>;

    fn rules(self) -> &'static [reference::Rule] {
        L::RULES
    }

    fn start(self, program: &str) -> Result<Start<Trampoline<L>>, ParseError> {
        let start = L::start(program.parse()?);
        Ok(Start {
            bytes: start.encode(),
            nodes: L::nodes(&start.call),
            reference: reference(start),
        })
    }

    fn load(self, start: &[u8]) -> Option<Trampoline<L>> {
        bounce::Start::decode(start).map(reference)
    }

    #[inline]
    fn rule(self, reference: &Trampoline<L>) -> Option<usize> {
        Some(L::rule(reference.actor()))
    }

    fn culprit(self, yours: impl FnOnce() -> Result<Option<State<L>>>) -> Result<Option<usize>> {
        Ok(yours()?.as_ref().and_then(State::detour).map(|entry| L::rule(&entry.call)))
    }

    fn state(self, reference: &Trampoline<L>) -> State<L> {
        reference.state()
    }

    fn decode(self, bytes: &[u8]) -> Option<State<L>> {
        let mut state = State::decode(bytes)?;
        // A continuation is described by its maker's rule, which the student's may not follow.
        state.maker.take_if(|maker| !maker.detour);
        Some(state)
    }

    fn spelled_out(self, state: &State<L>) -> Option<String> {
        StatePrinter::spelled_out(state)
    }

    fn formatter(self, start: &State<L>, alphabet: Alphabet) -> impl Formatter<State<L>> {
        StateFormatter::new(start, alphabet)
    }

    fn explain(self, Difference { before, expected, yours }: &Difference<State<L>>) -> Explanation {
        let mut formatter = StateFormatter::new(before, Alphabet::Unicode);
        let shown = formatter.text(before);
        let contrast =
            Contrast { expected: expected.text(&mut formatter), yours: yours.text(&mut formatter) };
        let is_hidden = contrast.expected == contrast.yours
            && matches!((expected, yours), (Next::State(a), Next::State(b)) if a.digest() != b.digest());
        let steps = expected.as_step().zip(yours.as_step());
        Explanation {
            before: Some(shown),
            contrast: Some(contrast),
            definitions: formatter.definitions(6),
            numbering: formatter.numbering().clone(),
            notes: Vec::from_iter(
                is_hidden.then(|| "They differ in a part too long to show.".into()),
            ),
            misconception: steps
                .and_then(|(expected, yours)| interpreters::diagnose(before, &expected, &yours))
                .map(tables::misconception),
            ..Explanation::default()
        }
    }

    fn generate(self, random: &mut Random, size: usize) -> Option<String> {
        Some(L::source(&L::generate(random, size)))
    }

    fn every(self, family: Family) -> Vec<String> {
        L::every(family)
    }

    fn simpler(self, program: &str) -> Box<dyn Iterator<Item = String>> {
        let candidates = program.parse().map(|program| L::simpler(&program)).unwrap_or_default();
        Box::new(candidates.into_iter().map(|candidate| L::source(&candidate)))
    }

    fn probes(self, programs: &[&str]) -> Vec<ProbeStart> {
        let as_bytes = |Probe { rule, start, steps }: Probe<L>| ProbeStart {
            rule: RuleId(rule),
            bytes: start.encode(),
            steps,
        };
        interpreters::probes(programs).into_iter().map(as_bytes).collect()
    }
}
