//! Programs that chance seldom builds: two operands that write to one cell, so that their order
//! shows, two names that nearly agree, a name that a substitution could capture, a loop that ends,
//! and parts that agree on a larger type.

use super::Derived;
use super::missed::filled;
use crate::definition::{Definition, Operation, RuleId};
use crate::generate::{Places, Random, telling_names};
use crate::limits::Limits;
use crate::run::Subgoal;
use crate::syntax::{Pattern, SortId};
use crate::term::Term;

const MOST_HOSTS: usize = 8;
const TRIES: usize = 300;
/// Most of these are the same as an earlier one, and are not run.
const LOOP_TRIES: usize = 6_000;

/// A program, and the place of a part that changes a cell which was there before it.
pub(super) type Writer = (Places, usize);

impl Derived {
    /// If `rule` looks a name up, its programs with two of their names made nearly alike.
    pub(super) fn with_near_names(&self, rule: RuleId) -> Vec<Term> {
        let definition = self.semantics.definition();
        let mut conditions =
            definition[rule].clauses.iter().flat_map(|&id| &definition[id].conditions);
        let looks_up = conditions.any(|condition| condition.operation == Operation::Lookup);
        let [plain, _, upper, longer] = telling_names(&definition.syntax);
        let mut programs = Vec::new();
        for run in
            self.pool.runs.iter().filter(|it| looks_up && it.stop.is_none() && it.rules[rule.0])
        {
            let places = Places::of(definition, &run.program);
            let names = places.of_sort(SortId::NAME);
            let is_first = |at: usize| places.0[at].term == places.0[names[0]].term;
            if programs.len() < TRIES && !names.iter().all(|&at| is_first(at)) {
                for [a, b] in
                    [[&plain, &upper], [&upper, &plain], [&plain, &longer], [&longer, &plain]]
                {
                    let news: Vec<_> =
                        names.iter().map(|&at| (at, if is_first(at) { a } else { b })).collect();
                    programs.push(places.replace_all(&news));
                }
            }
        }
        programs
    }

    /// If `rule` substitutes, its programs with a variable put under another binder, and that
    /// binder's name free in some other part.
    pub(super) fn captures(&self, rule: RuleId, random: &mut Random) -> Vec<Term> {
        let definition = self.semantics.definition();
        let sort = definition.program_sort();
        let mut conditions =
            definition[rule].clauses.iter().flat_map(|&id| &definition[id].conditions);
        let variable = conditions.find_map(|it| match it.operation {
            Operation::Substitute(id) if definition.syntax[id].sort == sort => Some(id),
            _ => None,
        });
        let Some(variable) = variable else { return Vec::new() };
        let uses = |places: &Places| {
            let mut found = places.of_sort(sort);
            found.retain(|&at| places.0[at].term.constructor() == Some(variable));
            found
        };
        let hosts = self.pool.runs.iter().filter(|it| it.stop.is_none() && it.rules[rule.0]);
        let hosts = hosts.map(|it| Places::of(definition, &it.program));
        let hosts: Vec<_> = hosts.filter(|it| !uses(it).is_empty()).take(MOST_HOSTS).collect();
        let mut capture = || {
            let host = random.pick(&hosts)?;
            let (used, parts) = (*random.pick(&uses(host))?, host.of_sort(sort));
            let name = &host.0[used].term.fields()[0];
            let other = self.terms.names.iter().find(|it| *it != name)?;
            let binder = Places::of(definition, &host.0[*random.pick(&parts)?].term);
            let hole = *random.pick(&uses(&binder))?;
            let under = |bound: &Term, free: &Term| {
                let renamed = binder.renamed(&binder.0[hole].term.fields()[0], bound);
                Places::of(definition, &renamed).replace(hole, Term::new(variable, [free.clone()]))
            };
            let argument = *random.pick(&parts)?;
            let mut above = std::iter::successors(Some(used), |&at| Some(host.0[at].parent?.0));
            let news = [(used, &under(other, name)), (argument, &under(name, other))];
            above.all(|at| at != argument).then(|| host.replace_all(&news))
        };
        (0..TRIES).filter_map(|_| capture()).collect()
    }

    /// The programs of `rule` with one term of another type for all their constants, since parts
    /// whose types must agree cannot be changed one at a time.
    pub(super) fn retyped(&self, rule: RuleId) -> Vec<Term> {
        let definition = self.semantics.definition();
        let sort = definition.program_sort();
        let hosts = self.pool.runs.iter().filter(|it| it.stop.is_none() && it.rules[rule.0]);
        let mut programs = Vec::new();
        for host in hosts.take(MOST_HOSTS).map(|it| Places::of(definition, &it.program)) {
            let mut constants = host.of_sort(sort);
            constants.retain(|&at| host.0[at].term.fields().iter().all(|it| it.as_int().is_some()));
            for (_, typical) in &self.terms.typical {
                let news: Vec<_> = constants.iter().map(|&at| (at, typical)).collect();
                programs.push(host.replace_all(&news));
            }
        }
        programs
    }

    /// Loops that count, for each clause of `rule` that has its own construct in a premise.
    pub(super) fn loops(&self, rule: RuleId, random: &mut Random) -> Vec<Term> {
        let definition = self.semantics.definition();
        let mut programs = Vec::new();
        for clause in definition[rule].clauses.iter().map(|&id| &definition[id]) {
            let mut asked = clause.conditions.iter().flat_map(|it| &it.inputs);
            if asked.any(|it| matches!(it, Pattern::Constructor(..)) && clause.inputs.contains(it))
            {
                let mut part = |sort| self.terms.counter(definition, sort, 2, random);
                programs
                    .extend((0..LOOP_TRIES).filter_map(|_| filled(definition, clause, &mut part)));
            }
        }
        programs
    }

    pub(super) fn writers(&self) -> Vec<Writer> {
        let definition = self.semantics.definition();
        let mut runner = self.semantics.runner(Limits::SMALL);
        let results = self.pool.runs.iter().filter(|run| run.stop.is_none());
        let writers = results.filter_map(|run| {
            let subgoals = run.derivations(&mut runner).flat_map(|it| it.subgoals);
            let writing = subgoals.filter(|it| overwrites(definition, it)).last()?;
            let places = Places::of(definition, &run.program);
            let mut parts = places.of_sort(definition.program_sort()).into_iter();
            let at = parts.find(|&at| writing.inputs.contains(&places.0[at].term))?;
            Some((places, at))
        });
        writers.take(MOST_HOSTS).collect()
    }

    /// The construct of `rule` in the place of a writer, with a write before each of its operands.
    pub(super) fn conflicts(
        &self,
        rule: RuleId,
        writers: &[Writer],
        random: &mut Random,
    ) -> Vec<Term> {
        let definition = self.semantics.definition();
        let is_its = |program: &Term| {
            let mut inputs = definition[definition[rule].clauses[0]].inputs.iter();
            inputs.any(|it| matches!(it, Pattern::Constructor(id, _) if Some(*id) == program.constructor()))
        };
        let using = self.pool.runs.iter().filter(|it| it.stop.is_none() && is_its(&it.program));
        let using: Vec<&Term> = using.map(|run| &run.program).take(MOST_HOSTS).collect();
        let mut conflict = || {
            let ((host, at), construct) = (random.pick(writers)?, *random.pick(&using)?);
            let write = Places::of(definition, &host.0[*at].term);
            let number = *random.pick(&write.of_sort(SortId::INT))?;
            let (id, choice) = (construct.constructor()?, random.below(usize::MAX) as u64);
            let fields = construct.fields().iter().zip(&definition.syntax[id].fields).zip(11..);
            let fields = fields.map(|((operand, field), value)| {
                if field.sort != definition.program_sort() {
                    return Some(operand.clone());
                }
                let write = write.replace(number, Term::int(value));
                self.terms.sequence(definition, &write, operand, &mut Random::new(choice))
            });
            Some(host.replace(*at, Term::new(id, fields.collect::<Option<Vec<_>>>()?)))
        };
        (0..TRIES).filter_map(|_| conflict()).collect()
    }
}

fn overwrites(definition: &Definition, subgoal: &Subgoal) -> bool {
    let (function, Ok(outputs)) = (&definition[subgoal.function], &subgoal.outcome) else {
        return false;
    };
    subgoal.inputs.iter().zip(&function.inputs).any(|(before, input)| {
        let mut alike = outputs.iter().zip(&function.outputs).filter(|it| it.1.sort == input.sort);
        alike.any(|(after, _)| {
            before.as_map().iter().any(|(key, old)| after.as_map().get(key) != Some(old))
        })
    })
}
