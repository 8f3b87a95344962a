//! Whether an answer is right on a program, and where it first goes wrong.

mod compare;
mod fair;
mod general;
mod hint;
mod locate;

use crate::definition::{Definition, FunctionId};
use crate::limits::Limits;
use crate::run::{Runner, Semantics, Stop};
use crate::term::Term;
pub use compare::{Answer, Question, Reply};
pub use fair::is_fair;
pub(crate) use fair::{fails_fairly, recovers};
pub(crate) use hint::Explainer;
pub use hint::{Blame, is_askable};

/// A question, and the wrong reply to it.
#[derive(Clone, Debug)]
pub struct Wrong {
    pub question: Question,
    pub reply: Reply,
    /// For a machine, how many steps were right before it.
    pub step: Option<u64>,
}

/// The first wrong goal or step of `answer` on a fair program. A machine is followed for at most
/// `steps` steps, from the answer's own states, so its choice of addresses and names stands.
/// Judging also ends, with nothing found, where the rules meet `limits`.
pub fn first_wrong(
    semantics: &Semantics,
    program: &Term,
    limits: Limits,
    steps: u64,
    answer: &mut dyn Answer,
) -> Option<Wrong> {
    let definition = semantics.definition();
    let mut runner = semantics.runner(limits);
    let (goals, runs_machine) = goals(&mut runner, definition, program);
    for question in goals.into_iter().filter(|goal| !definition[goal.function].given) {
        if matches!(question.expected, Err(Stop::Limit(_))) {
            return None;
        }
        let reply = answer.ask(question.function, &question.inputs);
        if !question.accepts(definition, &reply) {
            return Some(Wrong { question, reply, step: None });
        }
    }
    let machine = definition.run.machine.as_ref().filter(|_| runs_machine)?;
    let mut state = machine.start(program);
    for step in 0..steps {
        if runner.done(&state) != Ok(None) {
            break;
        }
        let question = Question::new(&mut runner, machine.function, state);
        if matches!(question.expected, Err(Stop::Limit(_))) {
            break;
        }
        match answer.ask(question.function, &question.inputs) {
            reply if !question.accepts(definition, &reply) => {
                return Some(Wrong { question, reply, step: Some(step) });
            }
            Reply::Outputs(next) => state = next,
            _ => break,
        }
    }
    None
}

/// The lowest wrong subgoal and its rule. This needs no search, and tries no mutant for a hint.
pub fn locate(semantics: &Semantics, wrong: &Wrong, answer: &mut dyn Answer) -> Blame {
    Explainer { semantics, mutants: Vec::new(), questions: Vec::new() }.blame(wrong, answer)
}

fn is_step(definition: &Definition, function: FunctionId) -> bool {
    definition.run.machine.as_ref().is_some_and(|machine| machine.function == function)
}

/// A program's goals, and whether the machine runs after them: not if the result needs a goal
/// that failed.
pub fn goals(
    runner: &mut Runner,
    definition: &Definition,
    program: &Term,
) -> (Vec<Question>, bool) {
    let (run, goals) = (&definition.run, runner.goals(program));
    let failed = goals.last().is_some_and(|goal| goal.outcome.is_err());
    let runs_machine = run.machine.as_ref().is_some_and(|machine| {
        !failed || run.shown().all(|it| it.0 == 0 || machine.gives.contains(&it))
    });
    let questions = goals.into_iter().map(|goal| match goal.outcome {
        // Its outputs do not fit the goal's pattern, but they are what the function must give.
        Err(Stop::Stuck) if goal.clause.is_some() => {
            Question::new(runner, goal.function, goal.inputs)
        }
        expected => Question { function: goal.function, inputs: goal.inputs, expected },
    });
    (questions.collect(), runs_machine)
}
