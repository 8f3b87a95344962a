//! Programs that are aimed at the clauses which chance has not reached.

use super::pool::Pool;
use super::program_run::ProgramRun;
use crate::definition::{Clause, Definition};
use crate::generate::{Places, Random, Terms};
use crate::syntax::{Pattern, SortId};
use crate::term::Term;

const MOST_NEAR: usize = 40;

/// For each clause, the most of its pattern that any step has matched, and programs with such a step.
pub(super) struct Missed(Vec<(usize, Vec<Term>)>);

impl Missed {
    pub fn new(definition: &Definition) -> Missed {
        Missed(vec![(0, Vec::new()); definition.clauses.len()])
    }

    pub fn note(&mut self, definition: &Definition, pool: &Pool, run: &ProgramRun) {
        for clause in definition.clauses.iter().filter(|it| !pool.reached[it.id.0]) {
            let function = definition[definition.rule_of(clause.id)].function;
            let own = run.asked.iter().filter(|it| it.question.function == function);
            let count = own.map(|it| matched(&clause.inputs, &it.question.inputs)).max();
            let (most, near) = &mut self.0[clause.id.0];
            if count > Some(*most) {
                (*most, *near) = (count.unwrap_or(0), vec![run.program.clone()]);
            } else if count == Some(*most) {
                near.push(run.program.clone());
                near.sort_by_key(Term::size);
                near.truncate(MOST_NEAR);
            }
        }
    }

    /// A change to a program that came near to a missed clause, or one built from its pattern.
    pub fn aim(
        &self,
        definition: &Definition,
        pool: &Pool,
        terms: &Terms,
        random: &mut Random,
    ) -> Option<Term> {
        let missed: Vec<_> =
            definition.clauses.iter().filter(|it| !pool.reached[it.id.0]).collect();
        let clause = *random.pick(&missed)?;
        let built = match random.below(4) {
            0 => None,
            1 => filled(definition, clause, |sort| terms.counter(definition, sort, 2, random)),
            _ => filled(definition, clause, |sort| {
                let known = Places::of(definition, &random.pick(&pool.runs)?.program);
                Some(known.0[*random.pick(&known.of_sort(sort))?].term.clone())
            }),
        };
        built.or_else(|| {
            let near = random.pick(&self.0[clause.id.0].1)?;
            Some(terms.change(definition, near, &random.pick(&pool.runs)?.program, random))
        })
    }
}

/// How many of the constructors and literals in `patterns` are in their places.
fn matched(patterns: &[Pattern], terms: &[Term]) -> usize {
    let count = |(pattern, term): (&Pattern, &Term)| match pattern {
        Pattern::Constructor(id, fields) if term.constructor() == Some(*id) => {
            1 + matched(fields, term.fields())
        }
        Pattern::Literal(literal) => usize::from(literal == term),
        _ => 0,
    };
    patterns.iter().zip(terms).map(count).sum()
}

/// The construct that a clause is about, with parts from `part`. There is none if the clause also
/// needs a shape elsewhere, such as on a stack.
pub(super) fn filled(
    definition: &Definition,
    clause: &Clause,
    mut part: impl FnMut(SortId) -> Option<Term>,
) -> Option<Term> {
    let mut shapes = clause.inputs.iter().filter(|it| !matches!(it, Pattern::Variable(_)));
    let (Some(pattern @ Pattern::Constructor(id, _)), None) = (shapes.next(), shapes.next()) else {
        return None;
    };
    (definition.syntax[*id].sort == definition.program_sort()).then_some(())?;
    let mut values = vec![Term::default(); clause.variables.len()];
    for variable in pattern.variables() {
        values[variable.0] = (0..8).find_map(|_| part(clause.variables[variable.0].sort))?;
    }
    Some(pattern.build(&|variable| values[variable.0].clone()))
}
