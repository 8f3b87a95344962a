//! Exercises in which the student writes a function from terms to terms.

mod ask;
mod explain;
mod run;
mod show;

use kit::ParseError;
use kit::flow::Expr;
use reference::flow::{self, Budget, Run};
use reference::translations::{Task, Translation, with_uncaught};
use reference::{Family, Random};

use super::{Expected, Kind, Probe, ReferenceRun};
use crate::exercise::tables;
use crate::report::{Rule, RuleId};
use run::TranslationRun;

pub struct Translating(pub &'static Translation);

impl Kind for Translating {
    fn rules(&self) -> Vec<Rule> {
        tables::rules(self.0.rules)
    }

    fn prepare(&self, program: &str, steps: u64) -> Result<Box<dyn ReferenceRun>, ParseError> {
        Ok(Box::new(TranslationRun::new(Task::new(self.0, program, steps)?)))
    }

    /// Takes all of Flow, so that what a translation gives can be run too.
    fn evaluate(&self, program: &str, steps: u64) -> Result<Expected, ParseError> {
        let program: Expr = program.parse()?;
        let run = flow::run(&with_uncaught(&program), Budget::steps(steps));
        Ok(expected(&run, program.size(), Vec::new()))
    }

    fn generate(&self, random: &mut Random, programs: usize, size: usize) -> Vec<String> {
        tables::sizes(programs, size)
            .map(|size| self.0.generate(random, size).to_string())
            .collect()
    }

    fn every(&self, family: Family) -> Vec<String> {
        self.0.every(family)
    }

    fn simpler(&self, program: &str) -> Box<dyn Iterator<Item = String>> {
        let mut candidates =
            program.parse().map(|program| flow::simpler(&program)).unwrap_or_default();
        candidates.sort_by_key(Expr::size);
        Box::new(candidates.into_iter().map(|candidate| candidate.to_string()))
    }

    /// A rule is tried on terms made for it, since a case's subterms need other rules.
    fn probes(&self, _programs: &[&str]) -> Vec<Probe> {
        let probe = |(rule, task): (&reference::Rule, _)| {
            let rule = tables::rule_id(self.0.rules, rule.name)?;
            Some(Probe { rule, reference: Box::new(TranslationRun::new(task)) })
        };
        self.0.probes().filter_map(probe).collect()
    }
}

fn expected(run: &Run, nodes: u64, rules: Vec<RuleId>) -> Expected {
    Expected {
        ending: run.outcome.ending(),
        prints: run.prints.clone(),
        steps: run.steps,
        nodes,
        rules,
    }
}
