//! The search for small programs that do different things.
//!
//! It changes programs that it has at random, and keeps the smallest fair one for each feature.
//! So it needs to know nothing of a language's scopes, types or stacks.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::binders::{Binders, annotate};
use super::features::{features, repeats};
use super::trial::Trial;
use crate::generate::{Dice, Terms};
use crate::limits::{Limit, Limits};
use crate::print::Alphabet;
use crate::run::{Semantics, Stop};
use crate::term::Term;

/// The programs tried for each clause of the file, and the bounds on their total.
const TRIES: (usize, usize, usize) = (500, 4_000, 20_000);
/// The programs tried before a clause is said to be out of reach.
const MOST_TRIES: usize = 100_000;
/// If so many programs in a row have a text, the rest are only checked when they are used.
const PRINTED: usize = 60;

#[derive(Default)]
pub(super) struct Pool {
    /// Fair programs that end, the smallest first.
    pub trials: Vec<Trial>,
    /// For each clause, whether it applied in any run at all.
    pub reached: Vec<bool>,
    pub has_result: bool,
    /// Programs that get stuck with no error for that, and ones that met the limit on steps.
    pub stuck: Vec<Term>,
    pub long: Vec<Term>,
}

impl Pool {
    pub fn search(semantics: &Semantics, terms: &mut Terms, dice: &mut Dice) -> Pool {
        let definition = &**semantics.definition();
        let clauses = definition.clauses.len();
        let mut pool = Pool { reached: vec![false; clauses], ..Pool::default() };
        let mut runner = semantics.runner(Limits::SMALL);
        // For each clause, programs to change: those that reach it, with a result if possible.
        let mut parents: Vec<Vec<Term>> = vec![Vec::new(); clauses];
        let mut binders = Binders::new(definition);
        let mut best: HashMap<u64, usize> = HashMap::new();
        let (mut seen, mut found, mut printed) = (HashSet::new(), Vec::new(), Some(0));
        let (enough, mut work) = ((TRIES.0 * clauses).clamp(TRIES.1, TRIES.2), 0);
        for tries in 0..MOST_TRIES {
            let is_hard = tries >= enough;
            if is_hard
                && (pool.has_result && pool.reached.iter().all(|it| *it)
                    || work > 20 * MOST_TRIES as u64)
            {
                break;
            }
            runner.limits.steps = Limits::SMALL.steps * if is_hard { 10 } else { 1 };
            let mut parent = || dice.pick(&parents).and_then(|it| dice.pick_small(it)).cloned();
            let program = match (parent(), parent()) {
                (Some(mut program), Some(other)) if tries % 8 > 0 => {
                    for _ in 0..=dice.below(if is_hard { 4 } else { 2 }) {
                        program = terms.change(definition, &program, &other, dice);
                    }
                    program
                }
                _ => terms.random(definition.program_sort(), dice.below(5), dice),
            };
            let size = program.size();
            if size > if is_hard { 80 } else { 40 } || !seen.insert(program.digest().0) {
                continue;
            }
            let trial = Trial::new(&mut runner, &program);
            work += trial.spent;
            let mut is_new = false;
            for clause in (0..clauses).filter(|&it| trial.applied[it]) {
                if !std::mem::replace(&mut pool.reached[clause], true) {
                    is_new = true;
                    parents[clause].push(program.clone());
                }
            }
            pool.note(semantics, &trial);
            // Late in a long search, few runs are worth a close look.
            let ends = trial.stop.iter().all(|stop| stop.error(definition).is_some());
            if !ends || tries > 2 * enough && !is_new && tries % 4 > 0 {
                continue;
            }
            found.clear();
            let mut loops = Vec::new();
            for derivation in trial.derivations(&mut runner) {
                features(definition, &derivation, &terms.names, &mut found);
                repeats(&derivation, &mut loops);
                annotate(definition, &derivation, terms);
            }
            // A loop that ends is rare, so the first few are changed far more often.
            let is_rare = trial.stop.is_none() && loops.iter().any(|it| !best.contains_key(it));
            found.extend(loops);
            // A feature counts again in a run with a result, where it is likelier to show.
            found.iter_mut().for_each(|feature| *feature ^= u64::from(trial.stop.is_some()));
            found.retain(|it| best.get(it).is_none_or(|&at| size < pool.trials[at].program.size()));
            if found.is_empty() || !trial.is_fair(semantics) {
                continue;
            }
            if printed.is_none_or(|count| count < PRINTED) {
                printed = printed.map(|count| count + 1);
                if definition.print_program(&program, Alphabet::Unicode).is_none() {
                    printed = None;
                    continue;
                }
            }
            best.extend(found.iter().map(|&feature| (feature, pool.trials.len())));
            for clause in (0..clauses).filter(|&it| trial.applied[it]) {
                if trial.stop.is_none() || parents[clause].len() < 8 {
                    parents[clause]
                        .extend(std::iter::repeat_n(program.clone(), if is_rare { 12 } else { 1 }));
                }
            }
            if trial.stop.is_none() && binders.add(&trial, &mut runner) {
                terms.binders =
                    binders.0.iter().flat_map(|it| &it.1).map(|it| it.program.clone()).collect();
            }
            pool.trials.push(trial);
        }
        let kept: BTreeSet<usize> = best.into_values().collect();
        pool.trials = kept.into_iter().map(|at| pool.trials[at].clone()).collect();
        pool.trials.sort_by_key(|trial| trial.program.size());
        pool.stuck.sort_by_key(Term::size);
        pool.long.sort_by_key(Term::size);
        pool
    }

    fn note(&mut self, semantics: &Semantics, trial: &Trial) {
        self.has_result |= trial.stop.is_none();
        match trial.stop {
            Some(Stop::Stuck) if semantics.definition().run.stuck.is_none() => {
                self.stuck.push(trial.program.clone());
            }
            Some(Stop::Limit(Limit::Steps)) => self.long.push(trial.program.clone()),
            _ => {}
        }
    }
}
