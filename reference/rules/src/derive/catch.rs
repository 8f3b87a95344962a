//! The search for a program that tells each mutant from the rules.

use std::collections::{BTreeMap, HashSet};
use std::sync::OnceLock;

use super::Derived;
use super::parallel;
use super::program_run::ProgramRun;
use crate::definition::RuleId;
use crate::generate::{Random, shrink};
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
    pub(super) fn catch_all(&mut self, random: &mut Random) -> Vec<Option<usize>> {
        let has_text = vec![OnceLock::new(); self.pool.runs.len()];
        let mut caught = parallel::map(&self.mutants, |mutant| {
            let mut runner = mutant.semantics.runner(Limits::SMALL);
            self.pool.runs.iter().zip(&has_text).position(|(run, has_text)| {
                run.catches(mutant, &mut runner)
                    && *has_text.get_or_init(|| self.text(&run.program).is_some())
            })
        });
        let left = |caught: &[Option<usize>]| caught.iter().filter(|it| it.is_none()).count();
        for _ in 0..MOST_ROUNDS {
            let before = left(&caught);
            self.search_by_clause(&mut caught, random);
            self.search_by_mutant(&mut caught, random);
            if left(&caught) == before {
                break;
            }
        }
        caught
    }

    fn search_by_clause(&mut self, caught: &mut [Option<usize>], random: &mut Random) {
        let mut groups: BTreeMap<(RuleId, u128), Vec<usize>> = BTreeMap::new();
        for (at, mutant) in self.mutants.iter().enumerate().filter(|it| caught[it.0].is_none()) {
            groups.entry((mutant.rule, mutant.clauses)).or_default().push(at);
        }
        let (writers, tries) = (self.writers(), TRIES.min(MOST_TRIES / groups.len().max(1)));
        let groups: Vec<_> = groups.into_iter().map(|group| (group, random.fork())).collect();
        let found = parallel::map(&groups, |(((rule, clauses), left), random)| {
            let random = &mut random.clone();
            let mut is_parent = |run: &ProgramRun| run.rules[rule.0] && run.tried & clauses != 0;
            let built = [
                self.conflicts(*rule, &writers, random),
                self.with_near_names(*rule),
                self.captures(*rule, random),
                self.loops(*rule, random),
                self.retyped(*rule),
            ]
            .concat();
            self.search(left.clone(), built, tries, &mut is_parent, random)
        });
        self.keep(found, caught);
    }

    fn search_by_mutant(&mut self, caught: &mut [Option<usize>], random: &mut Random) {
        // A mutant that asks other subgoals, such as with another environment, is close to showing.
        let is_close = |at: usize| asks_otherwise(&self.semantics, &self.mutants[at]);
        let left: Vec<usize> = (0..caught.len()).filter(|&at| caught[at].is_none()).collect();
        let close =
            parallel::map(&left, |&at| self.pool.runs.iter().any(is_close(at)).then_some(at));
        let left: Vec<_> = close.into_iter().flatten().map(|at| (at, random.fork())).collect();
        let found = parallel::map(&left, |(at, random)| {
            let tries = (2 * TRIES).min(MOST_TRIES / 2 / left.len());
            self.search(vec![*at], Vec::new(), tries, &mut is_close(*at), &mut random.clone())
        });
        self.keep(found, caught);
    }

    fn keep(&mut self, found: Vec<Vec<(usize, ProgramRun)>>, caught: &mut [Option<usize>]) {
        for (at, run) in found.into_iter().flatten() {
            caught[at] = Some(self.pool.runs.len());
            self.pool.runs.push(run);
        }
    }

    /// Tries the `built` programs, then changes those fit to be parents, to catch the mutants that are `left`.
    fn search(
        &self,
        left: Vec<usize>,
        mut built: Vec<Term>,
        tries: usize,
        is_parent: &mut dyn FnMut(&ProgramRun) -> bool,
        random: &mut Random,
    ) -> Vec<(usize, ProgramRun)> {
        let definition = self.semantics.definition();
        let fit = self.pool.runs.iter().filter(|run| !left.is_empty() && is_parent(run));
        let mut parents: Vec<Term> = fit.map(|run| run.program.clone()).collect();
        let results: Vec<_> = self
            .pool
            .runs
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
                (random.pick_small(&parents), random.pick_small(&results), left.is_empty())
            else {
                break;
            };
            let program =
                built.pop().unwrap_or_else(|| self.terms.change(definition, parent, other, random));
            if program.size() > 60 || !seen.insert(program.digest().0) {
                continue;
            }
            let run = ProgramRun::new(&mut runner, &program);
            if run.stop.is_none() && program.size() < 30 && is_parent(&run) {
                parents.push(program);
            }
            let mut is_usable = None;
            left.retain_mut(|(at, runner)| {
                let check = || run.is_fair(&self.semantics) && self.text(&run.program).is_some();
                let is_caught = is_usable != Some(false)
                    && run.catches(&self.mutants[*at], runner)
                    && *is_usable.get_or_insert_with(check);
                found.extend(is_caught.then(|| (*at, self.smallest(&self.mutants[*at], &run))));
                !is_caught
            });
        }
        found
    }

    fn smallest(&self, mutant: &Mutant, run: &ProgramRun) -> ProgramRun {
        let mut runner = self.semantics.runner(Limits::SMALL);
        let mut wrong = mutant.semantics.runner(Limits::SMALL);
        let program = shrink(self.semantics.definition(), &run.program, 200, |program| {
            let run = ProgramRun::new(&mut runner, program);
            run.catches(mutant, &mut wrong) && run.is_fair(&self.semantics)
        });
        ProgramRun::new(&mut runner, &program)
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
            let run = ProgramRun::new(&mut runner, program);
            left.retain(|(it, _)| !run.catches(it, &mut it.semantics.runner(Limits::SMALL)));
        }
        left.into_iter().map(|(mutant, at)| (mutant, &self.pool.runs[at].program)).collect()
    }
}

fn asks_otherwise<'a>(
    semantics: &'a Semantics,
    mutant: &'a Mutant,
) -> impl FnMut(&ProgramRun) -> bool {
    let [mut right, mut wrong] = [semantics, &mutant.semantics].map(|it| it.runner(Limits::SMALL));
    move |run| {
        run.stop.is_none()
            && run.rules[mutant.rule.0]
            && run.subgoals(&mut right) != run.subgoals(&mut wrong)
    }
}
