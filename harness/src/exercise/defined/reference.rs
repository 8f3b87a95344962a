//! What the rules make of one program.

use std::sync::Arc;

use kit::worker::Ending;
use rules::wire::Start;
use rules::{ClauseId, Limit, Limits, Question, Runner, Stop, Term};

use super::file::RulesFile;
use super::follow::MachineRun;
use crate::exercise::Expected;

pub struct DefinedRun {
    pub file: Arc<RulesFile>,
    /// A probe has none.
    pub program: Option<Term>,
    /// The goals that the student derives, in order.
    pub goals: Vec<(Question, Start)>,
    pub machine: Option<MachineRun>,
    pub expected: Expected,
    /// The most steps that it was allowed.
    pub budget: u64,
    /// The steps and subgoals of the goals and the machine together.
    pub spent: u64,
}

impl DefinedRun {
    pub fn of_program(file: &Arc<RulesFile>, program: &Term, budget: u64) -> DefinedRun {
        let (definition, mut runner) = (file.definition(), file.semantics.runner(limits(budget)));
        let (mut goals, runs_machine) = rules::goals(&mut runner, definition, program);
        goals.retain(|goal| {
            let is_decided = goal.expected.as_ref().err().is_none_or(|stop| match stop {
                Stop::Stuck if definition[goal.function].outputs.is_empty() => true,
                stop => stop.error(definition).is_some(),
            });
            is_decided && !definition[goal.function].given
        });
        let for_goals = runner.spent;
        let ended = runner.run_for(program, budget);
        let spent = for_goals + if runs_machine { runner.spent } else { 0 };
        let expected = expected(file, &runner, program, &ended);
        let machine = definition.run.machine.as_ref().filter(|_| runs_machine).map(|machine| {
            let (function, first) = (machine.function, machine.start(program));
            runner.spent = 0;
            let end = ended.result.and_then(|_| Ok(runner.done(&ended.state)?.unwrap_or_default()));
            let start = Start::steps(definition, function, &first, ended.steps);
            MachineRun { function, first, steps: ended.steps, end, start }
        });
        let goals = goals.into_iter().map(|goal| with_start(file, goal)).collect();
        let program = Some(program.clone());
        DefinedRun { file: file.clone(), program, goals, machine, expected, budget, spent }
    }

    pub fn of_question(file: &Arc<RulesFile>, question: Question) -> DefinedRun {
        let nodes = question.inputs.iter().map(Term::size).sum::<usize>() as u64;
        let (prints, rules, ending) = (Vec::new(), Vec::new(), Ending::OutOfSteps);
        DefinedRun {
            file: file.clone(),
            program: None,
            goals: vec![with_start(file, question)],
            machine: None,
            expected: Expected { ending, prints, steps: 1, nodes, rules },
            budget: 1,
            spent: nodes,
        }
    }
}

/// What `run` prints.
pub fn evaluate(file: &RulesFile, program: &Term, steps: u64) -> Expected {
    let mut runner = file.semantics.runner(limits(steps));
    if file.definition().run.machine.is_none() {
        runner.limits.steps = steps;
    }
    let ended = runner.run_for(program, steps);
    expected(file, &runner, program, &ended)
}

pub fn ending_of(file: &RulesFile, stop: &Stop) -> Ending {
    let definition = file.definition();
    match (stop, stop.error(definition).zip(stop.message(definition))) {
        (_, Some((error, message))) => {
            Ending::Error { kind: definition[error].words.clone(), message }
        }
        (Stop::Limit(Limit::Steps), _) => Ending::OutOfSteps,
        (Stop::Limit(Limit::Digits), _) => Ending::TooLarge(kit::limit::Limit::Digits),
        (Stop::Limit(Limit::Depth), _) => Ending::TooLarge(kit::limit::Limit::Depth),
        _ => Ending::Stuck,
    }
}

/// The engine counts a step's premises too, so a short run is given room for many.
pub fn limits(steps: u64) -> Limits {
    let usual = Limits::default();
    Limits {
        steps: steps.saturating_add(1).max(steps.saturating_mul(200).min(usual.steps)),
        ..usual
    }
}

fn expected(file: &RulesFile, runner: &Runner, program: &Term, ended: &rules::Ending) -> Expected {
    let definition = file.definition();
    let applied = (0..definition.clauses.len()).filter(|&clause| runner.applied[clause]);
    let mut rules: Vec<_> =
        applied.filter_map(|it| file.rule_id(definition.rule_of(ClauseId(it)))).collect();
    rules.dedup();
    let ending = match &ended.result {
        Ok(values) => Ending::Value(definition.print_result(values)),
        Err(stop) => ending_of(file, stop),
    };
    let steps =
        if ended.state.is_empty() { runner.spent.min(runner.limits.steps) } else { ended.steps };
    Expected { ending, prints: Vec::new(), steps, nodes: program.size() as u64, rules }
}

fn with_start(file: &RulesFile, question: Question) -> (Question, Start) {
    let start = Start::call(file.definition(), question.function, &question.inputs);
    (question, start)
}
