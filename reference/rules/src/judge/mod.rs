//! Whether an answer is right on a program, and where it first goes wrong.

mod compare;
mod fair;
mod general;
mod hint;
mod locate;
mod lowest;
mod probes;

use crate::definition::Definition;
use crate::run::{Runner, Stop};
use crate::term::Term;
pub use compare::{Answer, Question, Reply};
pub use fair::is_fair;
pub(crate) use fair::{fails_fairly, recovers};
pub use lowest::{Blame, is_askable, locate};
pub(crate) use probes::Probe;
pub use probes::Probes;

/// A question, and the wrong reply to it.
#[derive(Clone, Debug)]
pub struct Wrong {
    pub question: Question,
    pub reply: Reply,
    /// For a machine, how many steps were right before it.
    pub step: Option<u64>,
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
