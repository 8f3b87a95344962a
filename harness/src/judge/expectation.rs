//! Runs the reference on a case, and holds the case's author to the result.

use std::sync::Arc;

use anyhow::{Error, Result};
use kit::ParseError;
use kit::worker::Ending;
use reference::Random;
use toml::Spanned;

use super::Program;
use crate::common::prose::{abridge, count};
use crate::common::source::Source;
use crate::course::suite::{Case, Generated, Input, Outcome};
use crate::exercise::{Exercise, describe};

pub const MAX_PINNED_STATES: usize = 10_000;
const DEFAULT_STEPS: u64 = 10_000_000;
const DIVERGING_STEPS: u64 = 100_000;
const GENERATED_STEPS: u64 = 1_000;

/// The case's programs, at least one, with what the reference makes of them.
pub fn programs(exercise: &Exercise, case: &Case, seed: u64) -> Result<Vec<Program>> {
    match &case.input {
        Input::Program(text) => Ok(vec![written(exercise, case, text)?]),
        &Input::Generated(generated) => {
            let steps = case.steps.unwrap_or(GENERATED_STEPS);
            let texts = match generated {
                Generated::Every(family) => exercise.kind.every(family),
                Generated::Random { programs, size } => {
                    exercise.kind.generate(&mut Random::new(seed, &case.id), programs, size)
                }
            };
            let prepare = |text: String| Program::new(&*exercise.kind, text.into(), steps).ok();
            let mut programs: Vec<_> = texts.into_iter().filter_map(prepare).collect();
            programs.retain(|program| program.reference.why_unfit().is_none());
            if programs.is_empty() {
                return Err(case.error(format!("{} has no programs to generate", exercise.name)));
            }
            Ok(programs)
        }
    }
}

fn written(exercise: &Exercise, case: &Case, text: &Spanned<Arc<str>>) -> Result<Program> {
    let run = |steps| {
        let program = Program::new(&*exercise.kind, text.get_ref().clone(), steps);
        program.map_err(|error| unparsed(&case.source, text, &error))
    };
    let program = match (case.steps, case.outcome.as_ref().map(Spanned::get_ref)) {
        (Some(steps), _) => run(steps)?,
        (None, Some(Outcome::Diverges)) => run(DIVERGING_STEPS)?,
        (None, Some(_)) => run(DEFAULT_STEPS)?,
        (None, None) => match run(DEFAULT_STEPS)? {
            ended if matches!(ended.expected().ending, Ending::Value(_) | Ending::Error { .. }) => {
                ended
            }
            endless if endless.expected().steps < DIVERGING_STEPS => endless,
            _ => run(DIVERGING_STEPS)?,
        },
    };
    if let Some(why) = program.reference.why_unfit() {
        let message = format!("the reference cannot run this program: {why}");
        return Err(case.source.error(text.span(), message));
    }
    Ok(program)
}

fn unparsed(source: &Source, program: &Spanned<Arc<str>>, error: &ParseError) -> Error {
    let (span, text) = (program.span(), &**program.get_ref());
    let message = format!("the program does not parse: {}", error.message);
    // After the opening quote, so that an empty program points between the two.
    match source.text[span.start + 1..span.end].find(text) {
        Some(start) => {
            let at = span.start + 1 + start + error.offset;
            source.error(at..at, message)
        }
        // It is written with escapes or in pieces, so the place is shown in the text itself.
        None => {
            let inner = Source::new("program", text).error(error.offset..error.offset, "here");
            anyhow::anyhow!("{}\n{inner}", source.error(span, message))
        }
    }
}

/// An `Err` says which expectation the reference contradicts.
pub(super) fn confirm(case: &Case, program: &Program) -> Result<()> {
    let expected = program.expected();
    if let Some(outcome) =
        case.outcome.as_ref().filter(|one| !fits(one.get_ref(), &expected.ending))
    {
        let found = match &expected.ending {
            Ending::OutOfSteps => format!("is still running after {} steps", expected.steps),
            Ending::Error { kind, .. } => format!("stops with the error `{kind}`"),
            ending => format!("gives {}", describe(ending)),
        };
        return Err(case
            .source
            .error(outcome.span(), format!("broken case: the reference {found}")));
    }
    if let Some(prints) = case.prints.as_ref().filter(|prints| *prints.get_ref() != expected.prints)
    {
        let printed = abridge(&format!("{:?}", expected.prints), 200);
        return Err(case
            .source
            .error(prints.span(), format!("broken case: the reference prints {printed}")));
    }
    case.states.as_ref().map_or(Ok(()), |pinned| confirm_states(&case.source, pinned, program))
}

pub fn fits(outcome: &Outcome, ending: &Ending) -> bool {
    match (outcome, ending) {
        (Outcome::Value(expected), Ending::Value(value)) => expected == value,
        (Outcome::Error(expected), Ending::Error { kind, .. }) => expected == kind,
        (Outcome::Diverges, ending) => *ending == Ending::OutOfSteps,
        (Outcome::Ends, ending) => *ending != Ending::OutOfSteps,
        _ => false,
    }
}

/// Blanks are ignored.
pub fn same_state(written: &str, state: &str) -> bool {
    let bare = |text: &str| text.split_whitespace().collect::<String>();
    bare(written) == bare(state)
}

fn confirm_states(
    source: &Source,
    pinned: &Spanned<Vec<Spanned<String>>>,
    program: &Program,
) -> Result<()> {
    let broken = |span, message: String| Err(source.error(span, format!("broken case: {message}")));
    let Some(states) = program.reference.states(MAX_PINNED_STATES) else {
        return broken(pinned.span(), "this run's states are too many or too long to pin".into());
    };
    for (step, (written, state)) in pinned.get_ref().iter().zip(&states).enumerate() {
        if !same_state(written.get_ref(), state) {
            let when =
                if step == 0 { "starts in".into() } else { format!("after step {step} is in") };
            return broken(written.span(), format!("the reference {when} the state {state}"));
        }
    }
    if pinned.get_ref().len() != states.len() {
        let (has, pins) = (count(states.len(), "state"), pinned.get_ref().len());
        return broken(
            pinned.span(),
            format!("the reference's run has {has}, and this pins {pins}"),
        );
    }
    Ok(())
}
