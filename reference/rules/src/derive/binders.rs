//! Programs that bind a name and use it, and the annotations that a binding may need.

use super::program_run::ProgramRun;
use crate::definition::{ClauseId, Condition, Definition, Operation};
use crate::generate::{Places, Terms};
use crate::run::{Derivation, Runner};
use crate::syntax::SortId;
use crate::term::Term;

const BINDERS: usize = 3;

/// For each clause that reads a name, the smallest programs that reach it, each by other clauses.
pub(super) struct Binders(pub Vec<(ClauseId, Vec<ProgramRun>)>);

impl Binders {
    pub fn new(definition: &Definition) -> Binders {
        let reads =
            |it: &Condition| matches!(it.operation, Operation::Lookup | Operation::Substitute(_));
        let clauses = definition.clauses.iter().filter(|it| it.conditions.iter().any(reads));
        Binders(clauses.map(|clause| (clause.id, Vec::new())).collect())
    }

    /// Whether it is kept.
    pub fn add(&mut self, run: &ProgramRun, runner: &mut Runner) -> bool {
        let (size, mut is_kept) = (run.program.size(), false);
        for (_, kept) in self.0.iter_mut().filter(|(id, _)| run.applied[id.0]) {
            let rival =
                kept.iter().position(|other| other.applied == run.applied).unwrap_or(BINDERS - 1);
            if kept.get(rival).is_none_or(|other| size < other.program.size())
                && (is_kept || names_a_part(&run.program, runner))
            {
                match kept.get_mut(rival) {
                    Some(other) => *other = run.clone(),
                    None => kept.push(run.clone()),
                }
                kept.sort_by_key(|other| other.program.size());
                is_kept = true;
            }
        }
        is_kept
    }
}

/// Whether one of its variables stands for one of its parts: the result is the same with the part in
/// the variable's place, though some clause no longer applies.
fn names_a_part(program: &Term, runner: &mut Runner) -> bool {
    let definition = runner.definition();
    let places = Places::of(definition, program);
    let mut run = |program: &Term| {
        runner.applied.fill(false);
        (runner.run(program).result, runner.applied.clone())
    };
    let (result, applied) = run(program);
    places.0.iter().enumerate().any(|(at, used)| {
        let variable = definition.syntax.variable_of(used.sort);
        let mut parts = places.0[1..]
            .iter()
            .filter(|it| it.sort == used.sort && it.term.constructor() != variable);
        variable.is_some()
            && used.term.constructor() == variable
            && parts.any(|part| {
                let (new, still) = run(&places.replace(at, part.term.clone()));
                let is_spared = applied.iter().zip(still).any(|(was, is)| *was && !is);
                new == result && (is_spared || definition.syntax.has_binders())
            })
    })
}

/// Notes each output that a program could hold as an annotation of the part that it is for.
pub(super) fn annotate(definition: &Definition, derivation: &Derivation, terms: &mut Terms) {
    for (number, subgoal) in derivation.subgoals.iter().enumerate() {
        let function = &definition[subgoal.function];
        if let (Some(field), Ok([output, ..])) =
            (function.outputs.first(), subgoal.outcome.as_deref())
            && field.sort > SortId::ADDR
            && definition.syntax[field.sort].in_programs
            && function.inputs.iter().all(|input| input.sort != field.sort)
            && let Some(at) =
                function.inputs.iter().position(|it| it.sort == definition.program_sort())
        {
            let part = subgoal.inputs[at].clone();
            if number == 0 && output.size() <= 3 {
                match terms.typical.iter_mut().find(|(annotation, _)| annotation == output) {
                    Some((_, known)) if part.size() < known.size() => *known = part.clone(),
                    Some(_) => {}
                    None => terms.typical.push((output.clone(), part.clone())),
                }
            }
            terms.annotations.entry(part).or_insert_with(|| (field.sort, output.clone()));
        }
    }
}
