//! The search for small programs that do different things.
//!
//! It changes programs that it has at random, and keeps the smallest fair one for each feature.
//! So it needs to know nothing of a language's scopes, types or stacks.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::binders::{Binders, annotate};
use super::features::{features, repeats};
use super::missed::Missed;
use super::program_run::ProgramRun;
use crate::generate::{Random, Terms};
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
    pub runs: Vec<ProgramRun>,
    /// For each clause, whether it applied in any run at all.
    pub reached: Vec<bool>,
    pub has_result: bool,
    /// Programs that get stuck with no error for that, and ones that met the limit on steps.
    pub stuck: Vec<Term>,
    pub long: Vec<Term>,
}

impl Pool {
    pub fn search(semantics: &Semantics, terms: &mut Terms, random: &mut Random) -> Pool {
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
        let (mut missed, mut last_reached) = (Missed::new(definition), 0);
        for tries in 0..MOST_TRIES {
            let is_hard = tries >= enough;
            if is_hard
                && (pool.has_result
                    && pool.reached.iter().all(|it| *it)
                    && tries > last_reached + TRIES.1 / 2
                    || work > 20 * MOST_TRIES as u64)
            {
                break;
            }
            let is_aimed = is_hard && tries % 2 == 1;
            let aimed = is_aimed.then(|| missed.aim(definition, &pool, terms, random)).flatten();
            // Most of a long search's work goes to programs that never end.
            runner.limits.steps =
                Limits::SMALL.steps * if is_hard && tries % 16 == 2 { 10 } else { 1 };
            let mut parent = || random.pick(&parents).and_then(|it| random.pick_small(it)).cloned();
            let program = match (aimed, parent(), parent()) {
                (Some(program), ..) => program,
                (_, Some(mut program), Some(other)) if tries % 8 > 0 => {
                    for _ in 0..=random.below(if is_hard { 4 } else { 2 }) {
                        program = terms.change(definition, &program, &other, random);
                    }
                    program
                }
                _ => terms.random(definition.program_sort(), random.below(5), random),
            };
            let size = program.size();
            if size > if is_hard { 80 } else { 40 } || !seen.insert(program.digest().0) {
                continue;
            }
            let run = ProgramRun::new(&mut runner, &program);
            work += run.spent;
            let mut is_new = false;
            for clause in (0..clauses).filter(|&it| run.applied[it]) {
                if !std::mem::replace(&mut pool.reached[clause], true) {
                    (is_new, last_reached) = (true, tries);
                    parents[clause].push(program.clone());
                }
            }
            pool.note(semantics, &run);
            if is_hard {
                missed.note(definition, &pool, &run);
            }
            // Late in a long search, few runs are worth a close look.
            let ends = run.stop.iter().all(|stop| stop.error(definition).is_some());
            if !ends || tries > 2 * enough && !is_new && tries % 4 > 0 {
                continue;
            }
            found.clear();
            let mut loops = Vec::new();
            for derivation in run.derivations(&mut runner) {
                features(definition, &derivation, &terms.names, &mut found);
                repeats(&derivation, &mut loops);
                annotate(definition, &derivation, terms);
            }
            // A loop that ends is rare, so the first few are changed far more often.
            let is_rare = run.stop.is_none() && loops.iter().any(|it| !best.contains_key(it));
            found.extend(loops);
            // A feature counts again in a run with a result, where it is likelier to show.
            found.iter_mut().for_each(|feature| *feature ^= u64::from(run.stop.is_some()));
            found.retain(|it| best.get(it).is_none_or(|&at| size < pool.runs[at].program.size()));
            if found.is_empty() || !run.is_fair(semantics) {
                continue;
            }
            if printed.is_none_or(|count| count < PRINTED) {
                printed = printed.map(|count| count + 1);
                if definition.print_program(&program, Alphabet::Unicode).is_none() {
                    printed = None;
                    continue;
                }
            }
            best.extend(found.iter().map(|&feature| (feature, pool.runs.len())));
            for clause in (0..clauses).filter(|&it| run.applied[it]) {
                if run.stop.is_none() || parents[clause].len() < 8 {
                    parents[clause]
                        .extend(std::iter::repeat_n(program.clone(), if is_rare { 12 } else { 1 }));
                }
            }
            if run.stop.is_none() && binders.add(&run, &mut runner) {
                terms.binders =
                    binders.0.iter().flat_map(|it| &it.1).map(|it| it.program.clone()).collect();
            }
            pool.runs.push(run);
        }
        let kept: BTreeSet<usize> = best.into_values().collect();
        pool.runs = kept.into_iter().map(|at| pool.runs[at].clone()).collect();
        pool.runs.sort_by_key(|run| run.program.size());
        pool.stuck.sort_by_key(Term::size);
        pool.long.sort_by_key(Term::size);
        pool
    }

    fn note(&mut self, semantics: &Semantics, run: &ProgramRun) {
        self.has_result |= run.stop.is_none();
        match run.stop {
            Some(Stop::Stuck) if semantics.definition().run.stuck.is_none() => {
                self.stuck.push(run.program.clone());
            }
            Some(Stop::Limit(Limit::Steps)) => self.long.push(run.program.clone()),
            _ => {}
        }
    }
}
