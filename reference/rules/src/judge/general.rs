//! Hints that are true by construction, for a reply that no mutant explains.

use super::{Question, Reply, is_step};
use crate::definition::Definition;
use crate::limits::Limits;
use crate::run::{Semantics, Stop};

/// How many steps past the right state a wrong one is looked for.
const MOST_AHEAD: usize = 16;

/// For a machine that took no step, or several.
pub(super) fn miscounted(
    semantics: &Semantics,
    question: &Question,
    reply: &Reply,
) -> Option<String> {
    let Reply::Outputs(given) = reply else { return None };
    is_step(semantics.definition(), question.function).then_some(())?;
    if *given == question.inputs {
        return Some("You gave back the state that you were given.".into());
    }
    let (mut runner, mut later) =
        (semantics.runner(Limits::SMALL), question.expected.clone().ok()?);
    for steps in 2..MOST_AHEAD + 2 {
        runner.step(&mut later).ok()?;
        if later == *given {
            return Some(format!(
                "This is the state after {steps} steps, but a call takes only one."
            ));
        }
    }
    None
}

/// What can be said from the reply alone.
pub(super) fn general(
    definition: &Definition,
    question: &Question,
    reply: &Reply,
) -> Option<String> {
    let function = &definition[question.function];
    let error = |stop: &Stop| stop.error(definition).map(|error| &definition[error]);
    Some(match (&question.expected, reply) {
        (Err(Stop::Stuck), _) if function.outputs.is_empty() => {
            "No rule applies here, so the answer is no.".into()
        }
        (Ok(_), Reply::No) => "A rule applies here, so the answer is yes.".into(),
        (Ok(_), Reply::Error(_)) => "You raised an error, but the rule applies here.".into(),
        (Err(stop), Reply::Error(_)) => {
            format!(
                "An error is due here, but its message must begin with `{}`.",
                error(stop)?.words
            )
        }
        (Err(stop), _) => format!("The rules give the error {} here.", error(stop)?.name),
        (Ok(due), Reply::Outputs(given)) if due.len() == given.len() && due.len() > 1 => {
            let differs = |&at: &usize| {
                let outputs = Reply::Outputs(vec![given[at].clone()]);
                !question.fits(definition, &Ok(vec![due[at].clone()]), &outputs)
            };
            let sort = |at: usize| definition.syntax[function.outputs[at].sort].name.as_str();
            let sorts: Vec<&str> = (0..due.len()).filter(differs).map(sort).collect();
            match &sorts[..] {
                [] => "Your outputs do not agree with each other on their addresses.".into(),
                [one] => format!("Your {one} is not the rule's, though the rest is."),
                _ => format!("Your {} are not the rule's.", sorts.join(" and ")),
            }
        }
        (Ok(_), Reply::Outputs(_)) => "Compare your output with the rule's conclusion.".into(),
        (Ok(_), Reply::Stub | Reply::Stopped(_)) => return None,
    })
}
