//! The wrong step or the lowest wrong subgoal, as the rows of a report.

use anyhow::Result;
use rules::{Blame, Detail, FunctionId, Printer, Reply, Term};

use super::file::RulesFile;
use super::reference::{DefinedRun, ending_of};
use super::student::Student;
use crate::exercise::zoom::Lens;
use crate::exercise::{Fault, describe};
use crate::report::{Alphabet, Contrast, Explanation, Misconception};
use crate::worker::Worker;

const NAMES_DEFINED: usize = 6;

pub fn explain(run: &DefinedRun, fault: &Fault, worker: &mut Worker) -> Result<Explanation> {
    let (file, definition) = (&*run.file, run.file.definition());
    let wrong = match fault.step {
        Some(_) => run.wrong_step(fault, worker)?,
        None => run.wrong_goal(Some(&fault.stop), worker)?,
    };
    let Some(wrong) = wrong else {
        let yours = match fault.stop.ending() {
            Some(kit::worker::Ending::Value(_)) => "another result".to_owned(),
            _ => fault.stop.describe(),
        };
        let contrast = Some(Contrast { expected: describe(&run.expected.ending), yours });
        return Ok(Explanation { contrast, ..Explanation::default() });
    };
    let mut student = Student::after(definition, worker, fault);
    let blame = run.blame(&wrong, &mut student);
    let Blame { named, rule, question, reply, mutant, hint } = student.finish(blame)?;

    let mut printer = definition.printer(Alphabet::Unicode, Detail::Abridged);
    let before =
        definition.is_step(question.function).then(|| state(file, &mut printer, &question.inputs));
    let mut text = |reply: &Reply| match reply {
        Reply::Outputs(next) if before.is_some() => state(file, &mut printer, next),
        reply if before.is_some() => in_words(reply),
        reply => judgement(file, &mut printer, question.function, &question.inputs, reply),
    };
    let contrast = Contrast { expected: text(&due(file, &question)), yours: text(&reply) };
    let zoom = match (&question.expected, &reply) {
        (Ok(due), Reply::Outputs(given)) => {
            let mut scratch = definition.printer(Alphabet::Unicode, Detail::Abridged);
            let lens = Lens {
                syntax: &definition.syntax,
                may_rename: definition.syntax.has_binders() || due.iter().any(Term::has_addresses),
                open: &Term::clone,
                glance: &mut |term, sort| scratch.term(term, sort),
                show: &mut |term, sort| printer.term(term, sort),
            };
            lens.zoom(&definition[question.function].outputs, due, given)
        }
        _ => None,
    };
    let is_inner =
        (question.function, &question.inputs) != (wrong.question.function, &wrong.question.inputs);
    let note = named.filter(|_| is_inner && wrong.step.is_some()).map(|outer| {
        format!("This is a premise of that step, whose own rule is {}.", definition[outer].label)
    });
    // Class summaries group students by this name.
    let name = mutant.or(rule.map(|rule| format!("{}/other", definition[rule].label)));
    Ok(Explanation {
        before,
        contrast: Some(contrast),
        zoom,
        definitions: printer.definitions(NAMES_DEFINED),
        numbering: printer.numbering().clone(),
        notes: note.into_iter().collect(),
        misconception: hint
            .map(|hint| Misconception { name: name.unwrap_or("other".into()), hint }),
        ..Explanation::default()
    })
}

pub fn state(file: &RulesFile, printer: &mut Printer, parts: &[Term]) -> String {
    let machine = file.definition().run.machine.as_ref();
    machine.map(|machine| printer.fill(&machine.state, parts)).unwrap_or_default()
}

/// What the rules reply.
pub fn due(file: &RulesFile, question: &rules::Question) -> Reply {
    match &question.expected {
        Ok(outputs) => Reply::Outputs(outputs.clone()),
        Err(rules::Stop::Stuck) if file.definition()[question.function].outputs.is_empty() => {
            Reply::No
        }
        Err(stop) => match stop.message(file.definition()) {
            Some(message) => Reply::Error(message),
            None if *stop == rules::Stop::Stuck => Reply::Stopped("no rule applies".to_owned()),
            None => Reply::Stopped(describe(&ending_of(file, stop))),
        },
    }
}

/// A whole judgement, with `reply` in the place of its outputs.
pub fn judgement(
    file: &RulesFile,
    printer: &mut Printer,
    function: FunctionId,
    inputs: &[Term],
    reply: &Reply,
) -> String {
    let notation = &file.definition()[function].notation;
    match reply {
        Reply::Outputs(outputs) => printer.fill(notation, &[inputs, outputs].concat()),
        reply => format!("{} ({})", printer.fill(notation, inputs), in_words(reply)),
    }
}

fn in_words(reply: &Reply) -> String {
    match reply {
        Reply::Outputs(_) => "holds".to_owned(),
        Reply::No => "does not hold".to_owned(),
        Reply::Error(message) if message.is_empty() => "an error".to_owned(),
        Reply::Error(message) => format!("error: {}", crate::common::prose::abridge(message, 200)),
        Reply::Stub => "not written yet".to_owned(),
        Reply::Stopped(why) => why.clone(),
    }
}
