//! Hints that are true by construction, for a reply that no mutant explains.

use super::{Question, Reply};
use crate::definition::{Clause, ClauseId, Conclusion, Definition};
use crate::limits::Limits;
use crate::mutate::pattern_text;
use crate::run::{Semantics, Stop};
use crate::syntax::Pattern;
use crate::term::Term;
use crate::wire::Misuse;

/// How many steps past the right state a wrong one is looked for.
const MOST_AHEAD: usize = 16;

/// For a machine that took no step, or several.
pub(super) fn miscounted(
    semantics: &Semantics,
    question: &Question,
    reply: &Reply,
) -> Option<String> {
    let Reply::Outputs(given) = reply else { return None };
    semantics.definition().is_step(question.function).then_some(())?;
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

/// What can be said from the reply and the clause that applies.
pub(super) fn general(
    definition: &Definition,
    clause: Option<ClauseId>,
    question: &Question,
    reply: &Reply,
) -> Option<String> {
    let function = &definition[question.function];
    let error = |stop: &Stop| stop.error(definition).map(|error| &definition[error]);
    let is_misuse = |it: &Misuse| matches!(reply, Reply::Stopped(why) if why == it.message());
    if let Some(misuse) = Misuse::ALL.into_iter().find(is_misuse) {
        return Some(misused(misuse).into());
    }
    Some(match (&question.expected, reply) {
        (_, Reply::Stub) | (Ok(_), Reply::Stopped(_)) => return None,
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
        (Err(stop), Reply::Stopped(_)) => format!(
            "The rules give the error {} here, so your code must raise it. A crash or a failed match does not count.",
            error(stop)?.name
        ),
        (Err(stop), _) => format!("The rules give the error {} here.", error(stop)?.name),
        (Ok(due), Reply::Outputs(given)) => {
            let clause = &definition[clause?];
            let Conclusion::Outputs(outputs) = &clause.conclusion else { return None };
            let mut parts = Vec::new();
            differing(definition, question, outputs, [due, given], &mut parts);
            mismatched(definition, clause, &parts)
        }
    })
}

fn misused(misuse: Misuse) -> &'static str {
    match misuse {
        Misuse::NotCalled => "Hand the output to the continuation, and return what that gives.",
        Misuse::CalledTwice => "Call the continuation once, and return what it gives.",
        Misuse::AnswerDropped => {
            "Return what the continuation gives, unchanged. Any work that is left belongs inside a new continuation."
        }
    }
}

/// Adds the innermost parts of a conclusion for which a reply has something else than is due.
fn differing<'a>(
    definition: &Definition,
    question: &Question,
    patterns: &'a [Pattern],
    [due, given]: [&[Term]; 2],
    found: &mut Vec<&'a Pattern>,
) {
    for ((pattern, due), given) in patterns.iter().zip(due).zip(given) {
        if question.fits(definition, &Ok(vec![due.clone()]), &Reply::Outputs(vec![given.clone()])) {
            continue;
        }
        let before = found.len();
        if let Pattern::Constructor(id, fields) = pattern
            && given.constructor() == Some(*id)
        {
            differing(definition, question, fields, [due.fields(), given.fields()], found);
        }
        found.extend((found.len() == before).then_some(pattern));
    }
}

fn mismatched(definition: &Definition, clause: &Clause, parts: &[&Pattern]) -> String {
    let mut texts: Vec<String> = Vec::new();
    for text in parts.iter().map(|part| pattern_text(definition, clause, part)) {
        texts.extend((!texts.contains(&text)).then_some(text));
    }
    let Some((last, others)) = texts.split_last() else {
        return "Your outputs do not agree with each other on their addresses.".into();
    };
    let said = "Your answer differs where the rule's conclusion has";
    if !others.is_empty() {
        return format!("{said} {} and {last}.", others.join(", "));
    }
    let holds = |patterns: &[Pattern]| {
        let mut variables = patterns.iter().flat_map(Pattern::variables);
        variables.any(|variable| *parts[0] == Pattern::Variable(variable))
    };
    match clause.conditions.iter().find(|it| holds(&it.outputs) && !holds(&clause.inputs)) {
        Some(condition) => format!("{said} {last}, which comes from `{}`.", condition.text),
        None => format!("{said} {last}."),
    }
}
