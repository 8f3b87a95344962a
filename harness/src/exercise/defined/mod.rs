//! Exercises that come from a rules file.

mod derivation;
mod derived;
mod explain;
mod file;
mod follow;
mod reference;
mod run;
mod show;
mod student;

use std::sync::Arc;

use ::reference::{Family, Random};
use kit::ParseError;
use kit::worker::Ending;
use rules::{Alphabet, Limits, Term};

use self::reference::DefinedRun;
pub use derived::{DerivedCase, DerivedPrograms};
pub use file::RulesFile;

use super::{Exercise, Expected, Kind, Probe, ReferenceRun};
use crate::report::{Rule, RuleId};

/// Far more than a generated or shrunk program takes.
const SMALL_RUN: Limits = Limits { steps: 20_000, depth: 20_000, digits: 2_000 };

struct Defined(Arc<RulesFile>);

impl Exercise {
    pub fn defined_by(file: RulesFile) -> Exercise {
        let file = Arc::new(file);
        let (kind, definition) = (Defined(file.clone()), file.definition());
        let functions = definition.functions.iter().filter(|function| !function.given);
        Exercise {
            name: file.name.clone(),
            topic: rules::handout::one_line(&definition.title),
            functions: functions.map(|function| function.name.clone()).collect(),
            rules: kind.rules(),
            kind: Box::new(kind),
            file: Some(file),
        }
    }
}

impl Defined {
    fn parse(&self, program: &str) -> Result<Term, ParseError> {
        self.0.definition().parse_program(program).map_err(|fault| {
            let help = fault.help.map(|help| format!("\nhelp: {help}")).unwrap_or_default();
            ParseError::new(fault.span.start, fault.message + &help)
        })
    }
}

impl Kind for Defined {
    fn rules(&self) -> Vec<Rule> {
        let definition = self.0.definition();
        let rule = |&id: &rules::RuleId| {
            let clauses = definition[id].clauses.iter().map(|&clause| &definition[clause].text);
            let lines: Vec<_> = clauses.map(|text| rules::handout::one_line(text)).collect();
            Rule { name: (*definition[id].label).into(), text: lines.join("\n").into() }
        };
        self.0.written_rules.iter().map(rule).collect()
    }

    fn prepare(&self, program: &str, steps: u64) -> Result<Box<dyn ReferenceRun>, ParseError> {
        Ok(Box::new(DefinedRun::of_program(&self.0, &self.parse(program)?, steps)))
    }

    fn evaluate(&self, program: &str, steps: u64) -> Result<Expected, ParseError> {
        let expected = reference::evaluate(&self.0, &self.parse(program)?, steps);
        match expected.ending {
            Ending::Stuck => Err(ParseError::new(0, self.0.stuck())),
            _ => Ok(expected),
        }
    }

    fn usual_steps(&self) -> u64 {
        10_000_000
    }

    fn generate(&self, random: &mut Random, programs: usize, size: usize) -> Vec<String> {
        self.0.random(programs, size, random.below(u32::MAX as usize) as u64)
    }

    fn every(&self, family: Family) -> Vec<String> {
        self.0.every(family)
    }

    /// A program on which right answers differ would show a fault that is none.
    fn simpler(&self, program: &str) -> Box<dyn Iterator<Item = String>> {
        let file = self.0.clone();
        let candidates = self.parse(program).map(|term| rules::simpler(file.definition(), &term));
        Box::new(candidates.into_iter().flatten().filter_map(move |candidate| {
            let is_fair =
                candidate.size() > 1_000 || rules::is_fair(&file.semantics, &candidate, SMALL_RUN);
            file.definition().print_program(is_fair.then_some(&candidate)?, Alphabet::Unicode)
        }))
    }

    fn probes(&self, _programs: &[&str]) -> Vec<Probe> {
        let of_rule = |(place, &rule)| {
            self.0.derived().probes(rule).into_iter().map(move |question| Probe {
                rule: RuleId(place),
                reference: Box::new(DefinedRun::of_question(&self.0, question.clone())),
            })
        };
        self.0.written_rules.iter().enumerate().flat_map(of_rule).collect()
    }
}
