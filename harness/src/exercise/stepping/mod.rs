//! Exercises whose runs are sequences of states: machines and interpreters.

mod locate;
mod record;
mod run;

use anyhow::Result;
use kit::ParseError;
use kit::digest::Digested;
use kit::worker::{End, Ending, Subject};
use reference::stepping::Next as Step;
use reference::{Family, Random};

use super::{Kind, Probe, ReferenceRun, Stated};
use crate::exercise::tables;
use crate::report::{Alphabet, Capture, Explanation, NamedPart, Numbering, Picture, Rule, RuleId};
use crate::worker::{Death, Stop};
use run::SteppedRun;

/// The first cases show every rule in enough ways, and each further program costs time.
const PROGRAMS_FOR_PROBES: usize = 400;

/// The [`Kind`] of a [`Stepper`].
pub struct Stepped<S>(pub S);

pub trait Stepper: Copy + Send + Sync + 'static {
    /// The reference solution in the middle of a run.
    type Reference: Subject;
    /// What is seen of a run between two steps.
    type State: Digested;

    fn rules(self) -> &'static [reference::Rule];

    /// See [`Kind::stated`].
    fn stated(self) -> Option<Stated> {
        None
    }

    fn start(self, program: &str) -> Result<Start<Self::Reference>, ParseError>;

    /// The reference, from the bytes of a [`Start`] or of a [`ProbeStart`].
    fn load(self, start: &[u8]) -> Option<Self::Reference>;

    /// Where the rule that makes the next step stands in [`Stepper::rules`].
    fn rule(self, reference: &Self::Reference) -> Option<usize>;

    /// The rule behind a wrong state, if it is not the one whose turn it was.
    /// `yours` fetches that state, at the cost of another run.
    fn culprit(
        self,
        _yours: impl FnOnce() -> Result<Option<Self::State>>,
    ) -> Result<Option<usize>> {
        Ok(None)
    }

    fn state(self, reference: &Self::Reference) -> Self::State;

    /// Reads what a worker's `Subject::encode` wrote. The bytes are not trusted.
    fn decode(self, bytes: &[u8]) -> Option<Self::State>;

    /// The state as a case pins it, unless it is too long.
    fn spelled_out(self, state: &Self::State) -> Option<String>;

    /// For the run whose first state is `start`.
    fn formatter(self, start: &Self::State, alphabet: Alphabet) -> impl Formatter<Self::State>;

    fn explain(self, difference: &Difference<Self::State>) -> Explanation;

    /// See [`Kind::generate`].
    fn generate(self, random: &mut Random, size: usize) -> Option<String>;

    /// See [`Kind::every`].
    fn every(self, family: Family) -> Vec<String>;

    /// See [`Kind::simpler`].
    fn simpler(self, program: &str) -> Box<dyn Iterator<Item = String>>;

    /// See [`Kind::probes`].
    fn probes(self, programs: &[&str]) -> Vec<ProbeStart>;
}

pub struct Start<Reference> {
    /// What a worker starts from.
    pub bytes: Vec<u8>,
    pub reference: Reference,
    pub nodes: u64,
}

pub struct ProbeStart {
    pub rule: RuleId,
    pub bytes: Vec<u8>,
    pub steps: u64,
}

/// The first step at which two runs differ.
pub struct Difference<State> {
    pub before: State,
    pub expected: Next<State>,
    pub yours: Next<State>,
}

/// What came of a step.
pub enum Next<State> {
    State(State),
    Stop(Stop),
}

/// Shows several states with one set of names, so that equal parts look equal.
pub trait Formatter<State> {
    fn text(&mut self, state: &State) -> String;

    /// Up to `most` of the names that were first used since the last call.
    fn definitions(&mut self, most: usize) -> Vec<NamedPart>;

    fn numbering(&mut self) -> &mut Numbering;

    fn picture(&mut self, state: &State) -> Picture;

    /// The continuations that were met as values in the pictures so far.
    fn captures(&mut self) -> Vec<Capture> {
        Vec::new()
    }

    /// The text that pictures point into.
    fn program(&self) -> Option<String>;
}

impl<State> Next<State> {
    fn into_state(self) -> Option<State> {
        if let Next::State(state) = self { Some(state) } else { None }
    }

    /// The step as a hint is chosen for it. Unwritten code gets none.
    pub fn as_step(&self) -> Option<Step<State>>
    where
        State: Clone,
    {
        match self {
            Next::State(state) => Some(Step::State(state.clone())),
            Next::Stop(Stop::Ended(End { ending: Ending::Stub { .. }, .. })) => None,
            Next::Stop(Stop::Ended(end)) => Some(Step::Ended(end.ending.clone())),
            Next::Stop(Stop::Died { death, .. }) => {
                matches!(death, Death::Timeout | Death::StackOverflow).then_some(Step::NoReturn)
            }
        }
    }

    pub fn text(&self, formatter: &mut impl Formatter<State>) -> String {
        match self {
            Next::State(state) => formatter.text(state),
            Next::Stop(stop) => stop.describe(),
        }
    }
}

impl<S: Stepper> Kind for Stepped<S> {
    fn rules(&self) -> Vec<Rule> {
        tables::rules(self.0.rules())
    }

    fn stated(&self) -> Option<Stated> {
        self.0.stated()
    }

    fn prepare(&self, program: &str, steps: u64) -> Result<Box<dyn ReferenceRun>, ParseError> {
        Ok(Box::new(SteppedRun::new(self.0, self.0.start(program)?, steps)))
    }

    fn generate(&self, random: &mut Random, programs: usize, size: usize) -> Vec<String> {
        tables::sizes(programs, size).map_while(|size| self.0.generate(random, size)).collect()
    }

    fn every(&self, family: Family) -> Vec<String> {
        self.0.every(family)
    }

    fn simpler(&self, program: &str) -> Box<dyn Iterator<Item = String>> {
        self.0.simpler(program)
    }

    fn probes(&self, programs: &[&str]) -> Vec<Probe> {
        let probe = |ProbeStart { rule, bytes, steps }| {
            let start = Start { reference: self.0.load(&bytes)?, bytes, nodes: 0 };
            Some(Probe { rule, reference: Box::new(SteppedRun::new(self.0, start, steps)) })
        };
        let programs = &programs[..programs.len().min(PROGRAMS_FOR_PROBES)];
        self.0.probes(programs).into_iter().filter_map(probe).collect()
    }
}
