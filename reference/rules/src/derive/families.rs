//! Generated programs: random ones, every pair, and every nesting. All are fair, end, and have a text.

use std::collections::HashSet;

use super::Derived;
use super::program_run::ProgramRun;
use crate::generate::{Places, Random};
use crate::limits::Limits;
use crate::syntax::SortId;
use crate::term::{ConstructorId, Term};

/// The steps and subgoals that a family may take in all, since it runs on every save.
const FAMILY_STEPS: u64 = 9_000;
const DEPTH: usize = 200;

impl Derived {
    /// Programs of up to about `size` terms, most of which give a result. Each grows from a small
    /// one that reaches the next clause in turn, by changes that keep it doing so.
    pub fn random(&self, programs: usize, size: usize, seed: u64) -> Vec<Term> {
        let definition = self.semantics.definition();
        let mut random = Random::new(seed);
        let mut runner = self.semantics.runner(Limits::for_mutant(size as u64));
        let starts = |clause: usize| {
            let mut runs: Vec<&ProgramRun> = self.pool.runs.iter().collect();
            runs.retain(|run| run.applied[clause]);
            if runs.iter().any(|run| run.stop.is_none()) {
                runs.retain(|run| run.stop.is_none());
            }
            runs.truncate(runs.partition_point(|it| it.program.size() <= size).max(1));
            (!runs.is_empty()).then_some((clause, runs))
        };
        let mut starts: Vec<_> = (0..definition.clauses.len()).filter_map(starts).collect();
        random.shuffle(&mut starts);
        let mut errors = programs.div_ceil(5);
        starts.retain(|(_, runs)| {
            let is_kept = runs[0].stop.is_none() || errors > 0;
            errors -= usize::from(is_kept && runs[0].stop.is_some());
            is_kept
        });
        let again: Vec<_> = starts.iter().filter(|(_, runs)| runs[0].stop.is_none()).collect();
        let grow = |(clause, runs): &(usize, Vec<&ProgramRun>)| {
            let mut grown = vec![(*random.pick(runs)?).clone()];
            for _ in 0..size.saturating_mul(4).min(2_000) {
                let (old, other) = (grown.last()?, &random.pick(&self.pool.runs)?.program);
                let other = if random.below(4) == 0 { &old.program } else { other };
                let program = self.terms.change(definition, &old.program, other, &mut random);
                if !(old.program.size()..=size).contains(&program.size()) {
                    continue;
                }
                let new = ProgramRun::new(&mut runner, &program);
                // A part that is never run is welcome only now and then.
                let is_run =
                    new.spent > old.spent || new.spent == old.spent && random.below(4) == 0;
                let is_alike = new.stop == old.stop && new.applied[*clause];
                if is_run && is_alike && new.is_fair(&self.semantics) {
                    grown.push(new);
                }
            }
            grown.into_iter().rev().map(|it| it.program).find(|it| self.text(it).is_some())
        };
        starts
            .iter()
            .chain(again.into_iter().cycle())
            .take(programs.saturating_mul(4))
            .filter_map(grow)
            .take(programs)
            .collect()
    }

    /// For each constructor, its places in the pool's programs, those with a result first.
    fn hosts(&self, most: usize) -> Vec<(ConstructorId, Vec<(Places, usize)>)> {
        let definition = self.semantics.definition();
        let mut hosts: Vec<_> =
            definition.syntax.constructor_ids().map(|id| (id, Vec::new())).collect();
        let (results, errors): (Vec<_>, Vec<_>) =
            self.pool.runs.iter().partition(|run| run.stop.is_none());
        for run in results.into_iter().chain(errors) {
            for (at, place) in Places::of(definition, &run.program).0.iter().enumerate() {
                if let Some((_, found)) =
                    place.term.constructor().map(|id| &mut hosts[id.0 as usize])
                    && found.len() < most
                {
                    found.push((Places::of(definition, &run.program), at));
                }
            }
        }
        hosts
    }

    /// A program for each mutant that the listed cases leave, then, as far as the steps go, every
    /// constructor and telling value in every position, and each kind of value in each clause.
    pub fn pairs(&self) -> Vec<Term> {
        let syntax = &self.semantics.definition().syntax;
        let hosts = self.hosts(1);
        let mut parts = vec![Vec::new(); syntax.sorts.len()];
        parts[SortId::INT.0 as usize] = self.terms.numbers.clone();
        parts[SortId::NAME.0 as usize] = self.terms.names.clone();
        for (places, at) in hosts.iter().flat_map(|(_, found)| found) {
            let place = &places.0[*at];
            let of_sort = &mut parts[place.sort.0 as usize];
            of_sort.push(place.term.clone());
            if place.term.size() == 2 && place.term.fields()[0].as_int().is_some() {
                of_sort.extend(
                    self.terms.numbers.iter().map(|n| Places::with_field(&place.term, 0, n)),
                );
            }
        }
        let mut built = Vec::new();
        for (id, found) in &hosts {
            for ((places, at), (field, its)) in found
                .iter()
                .flat_map(|host| syntax[*id].fields.iter().enumerate().map(move |it| (host, it)))
            {
                let with = |part| {
                    places.replace(*at, Places::with_field(&places.0[*at].term, field, part))
                };
                built.extend(parts[its.sort.0 as usize].iter().map(with));
            }
        }
        Random::new(self.seed).shuffle(&mut built);
        let mut found: Vec<Term> = self.pool.runs.iter().map(|it| it.program.clone()).collect();
        Random::new(self.seed).shuffle(&mut found);
        let mut programs: Vec<Term> =
            self.plan().1.into_iter().map(|it| it.program.clone()).collect();
        let mut seen: HashSet<Term> = programs.iter().cloned().collect();
        let (mut runner, mut spent) = (self.semantics.runner(Limits::SMALL), 0);
        for program in built.into_iter().chain(found).filter(|it| seen.insert(it.clone())) {
            let run = ProgramRun::new(&mut runner, &program);
            if spent + run.spent <= FAMILY_STEPS
                && run.is_fair(&self.semantics)
                && self.text(&program).is_some()
            {
                spent += run.spent;
                programs.push(program);
            }
        }
        programs
    }

    /// Each constructor in each of its own positions, 200 deep or as deep as the steps allow.
    pub fn nestings(&self) -> Vec<Term> {
        let syntax = &self.semantics.definition().syntax;
        let hosts = self.hosts(40);
        let mut positions = Vec::new();
        for (id, found) in hosts.iter().filter(|(_, found)| !found.is_empty()) {
            let fields = syntax[*id].fields.iter().enumerate();
            positions.extend(
                fields.filter(|(_, it)| it.sort == syntax[*id].sort).map(|(at, _)| (found, at)),
            );
        }
        let steps = (FAMILY_STEPS * 3 / 2) / positions.len().max(1) as u64;
        let mut runner = self.semantics.runner(Limits { steps, ..Limits::SMALL });
        let mut nest = |(places, at): &(Places, usize), field, depth| {
            let level = &places.0[*at].term;
            let nested =
                (1..depth).fold(level.clone(), |inner, _| Places::with_field(level, field, &inner));
            let run = ProgramRun::new(&mut runner, &places.replace(*at, nested));
            (run.stop.is_none() && run.is_fair(&self.semantics)).then_some(run)
        };
        let nesting = |(found, field): (&Vec<(Places, usize)>, usize)| {
            // The best host is one in which each level is run, and once.
            let mut cost = |host| {
                let [a, b, c] = [2, 3, 4].map(|depth| nest(host, field, depth).map(|it| it.spent));
                Some((c? <= b?, c?.saturating_sub(a?)))
            };
            let mut hosts: Vec<_> = found.iter().filter_map(|it| Some((cost(it)?, it))).collect();
            hosts.sort_by_key(|(cost, _)| *cost);
            let is_idle = hosts.first()?.0.0;
            hosts.retain(|(cost, _)| cost.0 == is_idle);
            hosts.truncate(8);
            let mut depths =
                std::iter::successors(Some(DEPTH), |&it| (it > 4).then_some(it * 2 / 3));
            let run =
                depths.find_map(|depth| hosts.iter().find_map(|it| nest(it.1, field, depth)))?;
            self.text(&run.program).map(|_| run.program)
        };
        positions.into_iter().filter_map(nesting).collect()
    }
}
