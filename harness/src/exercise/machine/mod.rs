//! KFAE's machine, where the student writes one reduction step.

mod adapter;
mod format;
mod part;
mod probes;
mod records;
mod rules_file;
mod terms;

use kit::ParseError;
use kit::kfae::Expr;
use kit::kfae::grader::{Machine, Notation, State};
use reference::kfae::{self, Dialect, RULES, RuleId};
use reference::solutions::kfae::reduce;
use reference::{Family, Random};

use super::stepping::{Difference, Formatter, Next, ProbeStart, Start, Stepper};
use crate::exercise::{Stated, tables};
use crate::report::{Alphabet, Contrast, Explanation};
use format::StateFormatter;

#[derive(Clone, Copy)]
pub struct Kfae;

impl Stepper for Kfae {
    type Reference = Machine;
    type State = State;

    fn rules(self) -> &'static [reference::Rule] {
        RULES
    }

    fn stated(self) -> Option<Stated> {
        Some(Stated {
            definition: rules_file::definition,
            adapter: adapter::adapt,
            reword_hint: adapter::in_any_language,
        })
    }

    fn start(self, program: &str) -> Result<Start<Machine>, ParseError> {
        let program: Expr = program.parse()?;
        let nodes = program.size();
        let state = State::start(program);
        Ok(Start { bytes: state.encode(), reference: Machine::new(reduce, state), nodes })
    }

    fn load(self, start: &[u8]) -> Option<Machine> {
        Some(Machine::new(reduce, State::decode(start)?))
    }

    #[inline]
    fn rule(self, reference: &Machine) -> Option<usize> {
        RuleId::of(reference.state()).map(|rule| rule as usize)
    }

    fn state(self, reference: &Machine) -> State {
        reference.state().clone()
    }

    fn decode(self, bytes: &[u8]) -> Option<State> {
        State::decode(bytes)
    }

    fn spelled_out(self, state: &State) -> Option<String> {
        Notation::spelled_out(&state.k, &state.s)
    }

    fn formatter(self, start: &State, alphabet: Alphabet) -> impl Formatter<State> {
        StateFormatter::new(start, alphabet)
    }

    fn explain(self, Difference { before, expected, yours }: &Difference<State>) -> Explanation {
        let mut formatter = StateFormatter::new(before, Alphabet::Unicode);
        Explanation {
            before: Some(formatter.text(before)),
            contrast: Some(Contrast {
                expected: expected.text(&mut formatter),
                yours: yours.text(&mut formatter),
            }),
            zoom: match (expected, yours) {
                (Next::State(expected), Next::State(yours)) => {
                    rules_file::zoom(expected, yours, &mut formatter.notation)
                }
                _ => None,
            },
            definitions: formatter.definitions(6),
            numbering: formatter.numbering().clone(),
            misconception: yours
                .as_step()
                .and_then(|yours| {
                    kfae::diagnose(before, &yours, rules_file::mistake(before, &yours))
                })
                .map(tables::misconception),
            ..Explanation::default()
        }
    }

    fn generate(self, random: &mut Random, size: usize) -> Option<String> {
        Some(kfae::generate(random, size, Dialect::Kfae).to_string())
    }

    fn every(self, family: Family) -> Vec<String> {
        kfae::every(family, Dialect::Kfae)
    }

    fn simpler(self, program: &str) -> Box<dyn Iterator<Item = String>> {
        let mut candidates =
            program.parse().map(|program| kfae::simpler(&program)).unwrap_or_default();
        candidates.sort_by_key(Expr::size);
        Box::new(candidates.into_iter().map(|candidate| candidate.to_string()))
    }

    fn probes(self, programs: &[&str]) -> Vec<ProbeStart> {
        probes::from_traces(programs)
    }
}
