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

use std::collections::VecDeque;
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
/// A simpler program with more terms is not run before it is offered.
const LARGE: usize = 1_000;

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

    /// A program on which right answers differ would show a fault that is none. One with a result
    /// is the easiest to follow, so an error takes its place only last, and only if far smaller.
    fn simpler(&self, program: &str) -> Box<dyn Iterator<Item = String>> {
        let Ok(program) = self.parse(program) else { return Box::new(std::iter::empty()) };
        let has_result = |file: &RulesFile, program: &Term| {
            program.size() > LARGE || file.semantics.runner(SMALL_RUN).run(program).result.is_ok()
        };
        let file = self.0.clone();
        let most_for_an_error =
            if has_result(&file, &program) { program.size() / 3 } else { usize::MAX };
        let (mut candidates, mut errors) =
            (rules::simpler(file.definition(), &program).fuse(), VecDeque::new());
        Box::new(std::iter::from_fn(move || {
            let text = |program: &Term| {
                let is_fair =
                    program.size() > LARGE || rules::is_fair(&file.semantics, program, SMALL_RUN);
                file.definition().print_program(is_fair.then_some(program)?, Alphabet::Unicode)
            };
            for candidate in &mut candidates {
                if most_for_an_error < usize::MAX && !has_result(&file, &candidate) {
                    errors.extend((candidate.size() <= most_for_an_error).then_some(candidate));
                } else if let Some(text) = text(&candidate) {
                    return Some(text);
                }
            }
            std::iter::from_fn(|| errors.pop_front()).find_map(|program| text(&program))
        }))
    }

    fn probes(&self, _programs: &[&str]) -> Vec<Probe> {
        let of_rule = |(place, &rule)| {
            self.0.probes().of(rule).map(move |question| Probe {
                rule: RuleId(place),
                reference: Box::new(DefinedRun::of_question(&self.0, question)),
            })
        };
        self.0.written_rules.iter().enumerate().flat_map(of_rule).collect()
    }
}
