//! What a runner can be asked: a step, a goal, or a whole program.

use super::derivation::{Derivation, Stop, Subgoal};
use super::engine::Runner;
use super::slots::{Slots, build, matches};
use crate::definition::{ClauseId, FunctionId, Machine};
use crate::limits::Limit;
use crate::syntax::Pattern;
use crate::term::Term;

/// How a program's run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ending {
    /// The values that the result's text shows: see `Definition::print_result`.
    pub result: Result<Vec<Term>, Stop>,
    /// The machine's steps, without one that failed.
    pub steps: u64,
    /// The machine's last state.
    pub state: Vec<Term>,
}

impl<'a> Runner<'a> {
    /// Runs the machine if there is one, and the goals if the result needs them.
    pub fn run(&mut self, program: &Term) -> Ending {
        self.run_for(program, u64::MAX)
    }

    /// The same, with at most so many steps of the machine, whatever their premises cost.
    pub fn run_for(&mut self, program: &Term, most: u64) -> Ending {
        let run = &self.semantics.definition.run;
        let mut slots = self.program_slots(program);
        let mut ending = Ending { result: Ok(Vec::new()), steps: 0, state: Vec::new() };
        let from_goals = |machine: &Machine| {
            run.shown().any(|variable| variable.0 > 0 && !machine.gives.contains(&variable))
        };
        if run.machine.as_ref().is_none_or(from_goals)
            && let Some(Subgoal { outcome: Err(stop), .. }) = self.goals_with(&mut slots).pop()
        {
            return Ending { result: Err(stop), ..ending };
        }
        if let Some(machine) = &run.machine {
            ending.state = machine.start(program);
            match self.finish(&mut ending.state, &mut ending.steps, most) {
                Ok(values) => machine
                    .gives
                    .iter()
                    .zip(values)
                    .for_each(|(variable, value)| slots[variable.0] = Some(value)),
                Err(stop) => return Ending { result: Err(stop), ..ending },
            }
        }
        Ending {
            result: Ok(run.shown().filter_map(|variable| slots[variable.0].clone()).collect()),
            ..ending
        }
    }

    /// Derives a program's goals in order, up to the first that fails. Each is given without its
    /// premises. One whose outputs do not match the goal's is stuck.
    pub fn goals(&mut self, program: &Term) -> Vec<Subgoal> {
        let mut slots = self.program_slots(program);
        self.goals_with(&mut slots)
    }

    /// Takes one step of the machine, and tells its outermost clause. If it fails, `state` stays.
    #[inline]
    pub fn step(&mut self, state: &mut Vec<Term>) -> Result<ClauseId, Stop> {
        let table = self.semantics.functions.first().ok_or(Stop::Stuck)?;
        if let Some(clause) = self.step_in_place(table, state) {
            return Ok(clause);
        }
        let parts = state.len();
        std::mem::swap(&mut self.values, state);
        let result = self.solve(table);
        state.extend(self.values.drain(if result.is_ok() {
            parts..self.values.len()
        } else {
            0..parts
        }));
        self.values.clear();
        result
    }

    /// If `state` is the last, the values of the machine's `gives`.
    #[inline]
    pub fn done(&mut self, state: &[Term]) -> Result<Option<Vec<Term>>, Stop> {
        let may_match = |(pattern, part): (&Pattern, &Term)| !matches!(pattern, Pattern::Constructor(id, _) if part.constructor() != Some(*id));
        let done = &self.semantics.done;
        if !done
            .candidates(state)
            .iter()
            .any(|compiled| compiled.clause.inputs.iter().zip(state).all(may_match))
        {
            return Ok(None);
        }
        // Asking is no step, though its premises are.
        let spent = self.spent;
        self.spent = spent.saturating_sub(1);
        let result = self.apply(done, state);
        self.spent -= u64::from(spent == 0);
        match result {
            Ok((_, values)) => Ok(Some(values)),
            Err(Stop::Stuck) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// The outputs of a judgement, or the next state, for any inputs.
    pub fn derive(&mut self, function: FunctionId, inputs: &[Term]) -> Result<Vec<Term>, Stop> {
        self.apply(&self.semantics.functions[function.0], inputs).map(|(_, outputs)| outputs)
    }

    /// The same with every subgoal. Its memory grows with the steps spent.
    pub fn derivation(&mut self, function: FunctionId, inputs: &[Term]) -> Derivation {
        self.record = Some(Derivation::default());
        // The record has the outcome.
        let _ = self.derive(function, inputs);
        self.record.take().unwrap_or_default()
    }

    fn finish(
        &mut self,
        state: &mut Vec<Term>,
        steps: &mut u64,
        most: u64,
    ) -> Result<Vec<Term>, Stop> {
        loop {
            if let Some(values) = self.done(state)? {
                return Ok(values);
            } else if *steps == most {
                return Err(Stop::Limit(Limit::Steps));
            }
            self.step(state)?;
            *steps += 1;
        }
    }

    fn program_slots(&mut self, program: &Term) -> Vec<Option<Term>> {
        self.spent = 0;
        let mut slots = vec![None; self.semantics.definition.run.variables.len()];
        slots[0] = Some(program.clone());
        slots
    }

    fn goals_with(&mut self, slots: &mut Slots) -> Vec<Subgoal> {
        let definition = &self.semantics.definition;
        let mut derived: Vec<Subgoal> = Vec::new();
        for goal in &definition.run.goals {
            let inputs: Vec<Term> = goal.inputs.iter().map(|input| build(input, slots)).collect();
            let (clause, outcome) =
                match self.apply(&self.semantics.functions[goal.function.0], &inputs) {
                    Ok((clause, outputs))
                        if matches(&definition.syntax, &goal.outputs, &outputs, slots) =>
                    {
                        (Some(clause), Ok(outputs))
                    }
                    Ok((clause, _)) => (Some(clause), Err(Stop::Stuck)),
                    Err(stop) => (None, Err(stop)),
                };
            let failed = outcome.is_err();
            derived.push(Subgoal {
                function: goal.function,
                inputs,
                outcome,
                clause,
                asked: Vec::new(),
                premises: Vec::new(),
            });
            if failed {
                break;
            }
        }
        derived
    }

    fn apply(
        &mut self,
        table: &'a super::Table,
        inputs: &[Term],
    ) -> Result<(ClauseId, Vec<Term>), Stop> {
        self.values.extend_from_slice(inputs);
        let result = self.solve(table).map(|clause| (clause, self.values.split_off(inputs.len())));
        self.values.clear();
        result
    }
}
