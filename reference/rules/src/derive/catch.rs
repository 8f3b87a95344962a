//! The search for a program that tells each mutant from the rules.

use std::collections::{BTreeMap, HashSet};

use super::Derived;
use super::trial::Trial;
use crate::definition::RuleId;
use crate::generate::{Dice, shrink};
use crate::limits::Limits;
use crate::mutate::Mutant;
use crate::run::Semantics;
use crate::term::Term;

/// The programs that are tried for a clause whose mutants the pool does not all catch.
const TRIES: usize = 1_500;
/// A bound on those tries for all clauses together.
const MOST_TRIES: usize = 30_000;
/// The search begins again, so many times at most, as long as it catches a mutant.
const MOST_ROUNDS: usize = 6;

impl Derived {
    /// For each mutant, the place in the pool of a program that catches it. Adds to the pool.
    pub(super) fn catch_all(&mut self, dice: &mut Dice) -> Vec<Option<usize>> {
        let mut has_text = vec![None; self.pool.trials.len()];
        let mut caught = Vec::new();
        for mutant in &self.mutants {
            let mut runner = mutant.semantics.runner(Limits::SMALL);
            caught.push(self.pool.trials.iter().zip(&mut has_text).position(
                |(trial, has_text)| {
                    trial.catches(mutant, &mut runner)
                        && *has_text.get_or_insert_with(|| self.text(&trial.program).is_some())
                },
            ));
        }
        let left = |caught: &[Option<usize>]| caught.iter().filter(|it| it.is_none()).count();
        for _ in 0..MOST_ROUNDS {
            let before = left(&caught);
            self.search_by_clause(&mut caught, dice);
            self.search_by_mutant(&mut caught, dice);
            if left(&caught) == before {
                break;
            }
        }
        caught
    }

    fn search_by_clause(&mut self, caught: &mut [Option<usize>], dice: &mut Dice) {
        let mut groups: BTreeMap<(RuleId, u128), Vec<usize>> = BTreeMap::new();
        for (at, mutant) in self.mutants.iter().enumerate().filter(|it| caught[it.0].is_none()) {
            groups.entry((mutant.rule, mutant.clauses)).or_default().push(at);
        }
        let (writers, tries) = (self.writers(), TRIES.min(MOST_TRIES / groups.len().max(1)));
        for ((rule, clauses), left) in groups {
            let mut is_parent = |trial: &Trial| trial.rules[rule.0] && trial.tried & clauses != 0;
            let built = [self.conflicts(rule, &writers, dice), self.with_near_names(rule)].concat();
            let found = self.search(left, built, tries, &mut is_parent, dice);
            self.keep(found, caught);
        }
    }

    fn search_by_mutant(&mut self, caught: &mut [Option<usize>], dice: &mut Dice) {
        // A mutant that asks other subgoals, such as with another environment, is close to showing.
        let semantics = self.semantics.clone();
        let mut left: Vec<(usize, Mutant)> = self.mutants.iter().cloned().enumerate().collect();
        left.retain(|(at, mutant)| {
            caught[*at].is_none() && self.pool.trials.iter().any(asks_otherwise(&semantics, mutant))
        });
        for (at, mutant) in &left {
            let tries = (2 * TRIES).min(MOST_TRIES / 2 / left.len());
            let found = self.search(
                vec![*at],
                Vec::new(),
                tries,
                &mut asks_otherwise(&semantics, mutant),
                dice,
            );
            self.keep(found, caught);
        }
    }

    fn keep(&mut self, found: Vec<(usize, Trial)>, caught: &mut [Option<usize>]) {
        for (at, trial) in found {
            caught[at] = Some(self.pool.trials.len());
            self.pool.trials.push(trial);
        }
    }

    /// Tries the `built` programs, then changes those fit to be parents, to catch the mutants that are `left`.
    fn search(
        &self,
        left: Vec<usize>,
        mut built: Vec<Term>,
        tries: usize,
        is_parent: &mut dyn FnMut(&Trial) -> bool,
        dice: &mut Dice,
    ) -> Vec<(usize, Trial)> {
        let definition = self.semantics.definition();
        let fit = self.pool.trials.iter().filter(|trial| !left.is_empty() && is_parent(trial));
        let mut parents: Vec<Term> = fit.map(|trial| trial.program.clone()).collect();
        let results: Vec<_> = self
            .pool
            .trials
            .iter()
            .filter(|it| it.stop.is_none())
            .map(|it| it.program.clone())
            .collect();
        let mut runner = self.semantics.runner(Limits::SMALL);
        let with_runner = |at: usize| (at, self.mutants[at].semantics.runner(Limits::SMALL));
        let mut left: Vec<_> = left.into_iter().map(with_runner).collect();
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        for _ in 0..tries + built.len() {
            let (Some(parent), Some(other), false) =
                (dice.pick_small(&parents), dice.pick_small(&results), left.is_empty())
            else {
                break;
            };
            let program =
                built.pop().unwrap_or_else(|| self.terms.change(definition, parent, other, dice));
            if program.size() > 60 || !seen.insert(program.digest().0) {
                continue;
            }
            let trial = Trial::new(&mut runner, &program);
            if trial.stop.is_none() && program.size() < 30 && is_parent(&trial) {
                parents.push(program);
            }
            let mut is_usable = None;
            left.retain_mut(|(at, runner)| {
                let check =
                    || trial.is_fair(&self.semantics) && self.text(&trial.program).is_some();
                let is_caught = is_usable != Some(false)
                    && trial.catches(&self.mutants[*at], runner)
                    && *is_usable.get_or_insert_with(check);
                found.extend(is_caught.then(|| (*at, self.smallest(&self.mutants[*at], &trial))));
                !is_caught
            });
        }
        found
    }

    fn smallest(&self, mutant: &Mutant, trial: &Trial) -> Trial {
        let mut runner = self.semantics.runner(Limits::SMALL);
        let mut wrong = mutant.semantics.runner(Limits::SMALL);
        let program = shrink(self.semantics.definition(), &trial.program, 200, |program| {
            let trial = Trial::new(&mut runner, program);
            trial.catches(mutant, &mut wrong) && trial.is_fair(&self.semantics)
        });
        Trial::new(&mut runner, &program)
    }

    /// The mutants that none of `programs` catches, each with a program that would. One that no
    /// program was found to tell from the rules is left out.
    pub fn survivors(&self, programs: &[Term]) -> Vec<(&Mutant, &Term)> {
        let mut left: Vec<_> = self.told().collect();
        let mut runner = self.semantics.runner(Limits { steps: 100_000, ..Limits::default() });
        let mut programs: Vec<&Term> = programs.iter().collect();
        programs.sort_by_key(|program| program.size());
        for program in programs {
            if left.is_empty() {
                break;
            }
            let trial = Trial::new(&mut runner, program);
            left.retain(|(it, _)| !trial.catches(it, &mut it.semantics.runner(Limits::SMALL)));
        }
        left.into_iter().map(|(mutant, at)| (mutant, &self.pool.trials[at].program)).collect()
    }
}

fn asks_otherwise<'a>(semantics: &'a Semantics, mutant: &'a Mutant) -> impl FnMut(&Trial) -> bool {
    let [mut right, mut wrong] = [semantics, &mutant.semantics].map(|it| it.runner(Limits::SMALL));
    move |trial| {
        trial.stop.is_none()
            && trial.rules[mutant.rule.0]
            && trial.subgoals(&mut right) != trial.subgoals(&mut wrong)
    }
}
