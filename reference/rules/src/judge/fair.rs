//! Whether every right answer does the same on a program.
//!
//! A run that gives a result derives the same premises in any order. For one that fails, each
//! failing subgoal is tried again without stopping at its first fault, to see if it has another.

use super::compare::{Question, begins_with};
use super::goals;
use crate::definition::{Clause, Conclusion, Definition, ErrorId, FunctionId, Operation};
use crate::limits::{Limit, Limits};
use crate::run::{Derivation, Runner, Semantics, Stop, operations, slots};
use crate::term::Term;

/// Whether a program may be a case. It may not if its run meets `limits` in a judgement, gets stuck
/// with no error for that, or has two faults. A machine that steps on to the limit is fair.
pub fn is_fair(semantics: &Semantics, program: &Term, limits: Limits) -> bool {
    let definition = &**semantics.definition();
    let mut runner = semantics.runner(limits);
    let is_fair = |derivation: &Derivation| {
        let top = Question::of(&derivation.subgoals[0]);
        !recovers(definition, derivation) && fails_fairly(semantics, &top, limits)
    };
    let (goals, runs_machine) = goals(&mut runner, definition, program);
    for goal in goals {
        runner.spent = 0;
        if !is_fair(&runner.derivation(goal.function, &goal.inputs)) {
            return false;
        }
    }
    if definition.run.stuck.is_none()
        && runner.goals(program).last().is_some_and(|goal| goal.outcome == Err(Stop::Stuck))
    {
        return false;
    }
    let Some(machine) = definition.run.machine.as_ref().filter(|_| runs_machine) else {
        return true;
    };
    let mut state = machine.start(program);
    loop {
        let spent = runner.spent;
        if runner.done(&state) != Ok(None) {
            return true;
        }
        let mut derivation = runner.derivation(machine.function, &state);
        if derivation.subgoals[0].outcome == Err(Stop::Limit(Limit::Steps)) {
            // It is the machine that is endless, unless this one step took most of the budget.
            return spent > limits.steps / 2;
        } else if !is_fair(&derivation) {
            return false;
        }
        match derivation.subgoals.swap_remove(0).outcome {
            Ok(next) => state = next,
            Err(_) => return true,
        }
    }
}

/// Whether no rule applying is an answer that a caller goes on from, as for a test or a step.
fn may_be_stuck(definition: &Definition, function: FunctionId) -> bool {
    definition[function].outputs.is_empty() || definition.is_step(function)
}

/// Whether a later clause applies after a premise got stuck. A student's function may well raise
/// the error there instead.
pub(crate) fn recovers(definition: &Definition, derivation: &Derivation) -> bool {
    derivation.subgoals.iter().any(|subgoal| {
        let error = subgoal.outcome.as_ref().err().map(|stop| stop.error(definition));
        error != Some(definition.run.stuck)
            && subgoal.asked.iter().map(|&at| &derivation.subgoals[at]).any(|asked| {
                asked.outcome == Err(Stop::Stuck) && !may_be_stuck(definition, asked.function)
            })
    })
}

/// What a clause meets when it goes on past its faults.
#[derive(Default)]
struct Attempt {
    /// The premises that fail.
    failures: Vec<Question>,
    /// The inputs of all its premises, and of those whose outputs do not match.
    asked: Vec<Vec<Term>>,
    mismatched: Vec<Vec<Term>>,
    is_refuted: bool,
}

/// True if the question has outputs, or all its faults are the same error.
pub(crate) fn fails_fairly(semantics: &Semantics, question: &Question, limits: Limits) -> bool {
    let definition = &**semantics.definition();
    let Err(stop) = &question.expected else { return true };
    let Some(due) = stop.error(definition) else { return false };
    let is_due = |error: ErrorId| begins_with(&definition[error].words, &definition[due].words);
    let mut runner = semantics.runner(limits);
    let mut pending = vec![question.clone()];
    while let Some(Question { function, inputs, expected }) = pending.pop() {
        if !expected.is_err_and(|stop| stop.error(definition).is_some_and(is_due)) {
            return false;
        }
        let clauses = definition.clauses_of(function);
        let mut attempts: Vec<(&Clause, Attempt)> =
            clauses.filter_map(|it| Some((it, attempt(&mut runner, it, &inputs)?))).collect();
        let chosen = attempts.iter().position(|(_, attempt)| !attempt.is_refuted);
        match chosen.map(|at| (at, &attempts[at].0.conclusion)) {
            Some((at, Conclusion::Outputs(_))) => attempts = vec![attempts.swap_remove(at)],
            Some((at, Conclusion::Error(error, _))) => {
                let has_other_error = attempts[at..].iter().any(|(clause, attempt)| {
                    !attempt.is_refuted
                        && matches!(clause.conclusion, Conclusion::Error(it, _) if !is_due(it))
                });
                // As in `f / 0`, where the clause for the zero never looks at the function.
                let mut mismatched = attempts.iter().flat_map(|(_, it)| &it.mismatched);
                let overlooks = mismatched.any(|inputs| !attempts[at].1.asked.contains(inputs));
                if !is_due(*error) || has_other_error && overlooks {
                    return false;
                }
            }
            None if may_be_stuck(definition, function) => {}
            None if definition.run.stuck.is_some_and(is_due) => {}
            None => return false,
        }
        let before = pending.len();
        for failure in attempts.into_iter().flat_map(|(_, attempt)| attempt.failures) {
            let is_same =
                |it: &Question| it.function == failure.function && it.inputs == failure.inputs;
            if !pending[before..].iter().any(is_same) {
                pending.push(failure);
            }
        }
    }
    true
}

fn attempt(runner: &mut Runner, clause: &Clause, inputs: &[Term]) -> Option<Attempt> {
    let definition = runner.definition();
    let (syntax, mut attempt) = (&definition.syntax, Attempt::default());
    let mut slots = vec![None; clause.variables.len()];
    slots::matches(syntax, &clause.inputs, inputs, &mut slots).then_some(())?;
    for condition in &clause.conditions {
        let mut needed = condition.inputs.iter().flat_map(|input| input.variables());
        if needed.any(|variable| slots[variable.0].is_none()) {
            continue;
        }
        let Operation::Premise(id) = condition.operation else {
            let digits = runner.limits.digits;
            let holds = operations::holds(syntax, condition, &mut slots, digits, &mut runner.spent);
            attempt.is_refuted |= holds != Ok(true);
            continue;
        };
        let inputs = condition.inputs.iter().map(|input| slots::build(input, &slots)).collect();
        let premise = Question::new(runner, id, inputs);
        attempt.asked.push(premise.inputs.clone());
        for (at, pattern) in condition.outputs.chunks(1).enumerate() {
            let function = &definition[id];
            if let Ok(outputs) = &premise.expected {
                if !slots::matches(syntax, pattern, &outputs[at..=at], &mut slots) {
                    attempt.is_refuted = true;
                    attempt.mismatched.push(premise.inputs.clone());
                }
            } else if let sort = function.outputs[at].sort
                && !syntax[sort].in_programs
                && let Some(input) = function.inputs.iter().position(|it| it.sort == sort)
            {
                // A store goes on unchanged, so that the later premises can be tried.
                slots::matches(syntax, pattern, &premise.inputs[input..=input], &mut slots);
            }
        }
        match premise.expected {
            Err(Stop::Stuck) if may_be_stuck(definition, id) => attempt.is_refuted = true,
            Err(_) => attempt.failures.push(premise),
            Ok(_) => {}
        }
    }
    Some(attempt)
}
