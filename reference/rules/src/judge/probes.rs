//! What a search leaves for explaining wrong answers. It can be kept as bytes.

use std::sync::OnceLock;

use kit::wire::{Reader, Writer};

use super::Question;
use crate::definition::{FunctionId, RuleId};
use crate::limits::Limits;
use crate::mutate::{Mutant, mutants};
use crate::run::Semantics;
use crate::term::Term;
use crate::wire;

/// A small, fair question.
pub(crate) struct Probe {
    pub function: FunctionId,
    pub inputs: Vec<Term>,
    /// The clauses that it tries: see `Runner::tried`.
    pub tried: u128,
}

pub struct Probes {
    pub(super) semantics: Semantics,
    /// The simplest first.
    pub(super) all: Vec<Probe>,
    /// For each rule, the places in `all` of its own.
    of_rule: Vec<Vec<usize>>,
    mutants: OnceLock<Vec<Mutant>>,
}

impl Probes {
    pub(crate) fn new(semantics: &Semantics, all: Vec<Probe>, of_rule: Vec<Vec<usize>>) -> Probes {
        Probes { semantics: semantics.clone(), all, of_rule, mutants: OnceLock::new() }
    }

    /// A few questions that need little but this rule, and that catch its mutants.
    pub fn of(&self, rule: RuleId) -> impl Iterator<Item = Question> {
        self.of_rule[rule.0].iter().map(|&at| self.question(&self.all[at]))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let (definition, mut out) = (self.semantics.definition(), Writer::default());
        let mut parts = Vec::new();
        out.number(self.all.len() as u64);
        for Probe { function, inputs, tried } in &self.all {
            for number in [function.0 as u64, (tried >> 64) as u64, *tried as u64] {
                out.number(number);
            }
            parts.extend(inputs.iter().zip(definition[*function].inputs.iter().map(|it| it.sort)));
        }
        for places in &self.of_rule {
            out.number(places.len() as u64);
            places.iter().for_each(|&at| out.number(at as u64));
        }
        wire::pack(&definition.syntax, &parts, &mut out);
        out.0
    }

    /// Reads what `to_bytes` wrote for the same rules.
    pub fn from_bytes(semantics: &Semantics, bytes: &[u8]) -> Option<Probes> {
        let (definition, mut input) = (semantics.definition(), Reader(bytes));
        let (mut all, mut sorts) = (Vec::new(), Vec::new());
        for _ in 0..input.number()? {
            let function = FunctionId(input.number()? as usize);
            let tried = u128::from(input.number()?) << 64 | u128::from(input.number()?);
            sorts.extend(definition.functions.get(function.0)?.inputs.iter().map(|it| it.sort));
            all.push(Probe { function, inputs: Vec::new(), tried });
        }
        let places = |_| {
            let count = input.number()?;
            (0..count)
                .map(|_| Some(input.number()? as usize).filter(|&at| at < all.len()))
                .collect()
        };
        let of_rule = definition.rules.iter().map(places).collect::<Option<_>>()?;
        let mut terms = wire::unpack(&definition.syntax, sorts, input.0)?.into_iter();
        for probe in &mut all {
            probe.inputs.extend(terms.by_ref().take(definition[probe.function].inputs.len()));
        }
        Some(Probes::new(semantics, all, of_rule))
    }

    pub(super) fn question(&self, probe: &Probe) -> Question {
        let mut runner = self.semantics.runner(Limits::SMALL);
        Question::new(&mut runner, probe.function, probe.inputs.clone())
    }

    pub(super) fn mutants(&self) -> &[Mutant] {
        self.mutants.get_or_init(|| mutants(&self.semantics))
    }
}
