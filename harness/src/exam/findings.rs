//! Gathers failures by their cause, and explains each cause once.

use std::ops::Range;

use anyhow::Result;
use kit::worker::Ending;

use super::attempts::{Attempt, Failure};
use super::cause::Cause;
use super::question::brief_allowance;
use super::rule_table::LoneFault;
use super::shrink::shrink;
use super::{Depth, Exam, Marking, Question};
use crate::kinds::{Alphabet, Explanation, Fault, Film, Numbering, Trial, try_to_explain};
use crate::prose::abridge;
use crate::report::{Counterexample, Example, ExerciseReport, Finding, Verdict};
use crate::suite::Input;
use crate::worker::{Audience, Death, Program, Worker};

/// Only the first causes are shrunk. The student has enough to do.
const CAUSES_SHRUNK: usize = 4;
const PROGRAM_CHARS: usize = 240;

enum Evidence<'a> {
    Cases(Vec<(&'a Attempt<'a>, &'a Failure<'a>)>),
    Alone(LoneFault<'a>),
}

pub fn add(
    exam: &Exam,
    program: &Program,
    attempts: &[Attempt],
    lone_faults: Vec<LoneFault>,
    marking: Marking,
    report: &mut ExerciseReport,
) {
    let mut causes = Vec::<(Cause, Evidence)>::new();
    for attempt in attempts {
        let Some(failure) = &attempt.failure else { continue };
        let cause = Cause::of(&failure.fault);
        match causes.iter_mut().find(|(known, _)| *known == cause) {
            Some((_, Evidence::Cases(cases))) => cases.push((attempt, failure)),
            _ => causes.push((cause, Evidence::Cases(vec![(attempt, failure)]))),
        }
    }
    causes.extend(
        lone_faults.into_iter().map(|lone| (Cause::of(&lone.fault), Evidence::Alone(lone))),
    );
    // What is wrong comes before what is unwritten, and each in the order of the rules.
    let rules = exam.exercise.kind.rules();
    let place = |cause: &Cause| rules.iter().position(|rule| Some(rule.name) == cause.rule);
    causes.sort_by_key(|(cause, _)| {
        (cause.verdict == Verdict::Todo, place(cause).unwrap_or(rules.len()))
    });
    report.findings = marking.spread.map(&causes, 0, |index, (_, evidence)| {
        let worker = program.worker(Audience::Student, brief_allowance(&[], &exam.limits));
        let mut examiner =
            Examiner { exam, worker, depth: marking.depth, shrinks: index < CAUSES_SHRUNK };
        try_to_explain(|| examiner.finding(evidence)).unwrap_or_else(|| evidence.unexplained())
    });
    for (index, (_, evidence)) in causes.iter().enumerate() {
        let Evidence::Cases(cases) = evidence else { continue };
        cases.iter().for_each(|(attempt, _)| report.cases[attempt.index].finding = Some(index));
    }
}

impl Evidence<'_> {
    fn unexplained(&self) -> Finding {
        let (fault, example, cases) = match self {
            Evidence::Alone(lone) => (&lone.fault, None, 0),
            Evidence::Cases(cases) => {
                let (attempt, Failure { question, fault }) = cases[0];
                (fault, Some(example(attempt, question, attempt.output.clone())), cases.len())
            }
        };
        let notes = vec!["reductio failed while explaining this. The verdict stands.".to_owned()];
        Finding { example, cases, ..bare(fault, Explanation { notes, ..Explanation::default() }) }
    }
}

fn is_generated(attempt: &Attempt) -> bool {
    matches!(attempt.item.case.input, Input::Generated(_))
}

fn example(attempt: &Attempt, shown: &Question, output: String) -> Example {
    let case = &attempt.item.case;
    Example {
        id: case.shown_id.clone(),
        name: (!is_generated(attempt)).then(|| case.name.clone()),
        program: abridge(shown.program.trim(), PROGRAM_CHARS),
        hint: case.hint.clone(),
        output,
    }
}

struct Examiner<'a> {
    exam: &'a Exam,
    worker: Worker<'a>,
    depth: Depth,
    shrinks: bool,
}

impl Examiner<'_> {
    fn finding(&mut self, evidence: &Evidence) -> Result<Finding> {
        let cases = match evidence {
            Evidence::Cases(cases) => cases,
            Evidence::Alone(LoneFault { trial, fault }) => {
                self.worker.allowance = brief_allowance(&[*trial], &self.exam.limits);
                return Ok(Finding {
                    step: None,
                    ..examine(*trial, fault, &mut self.worker, self.depth)?
                });
            }
        };
        let (attempt, Failure { question, fault }) = *cases
            .iter()
            .min_by_key(|(attempt, failure)| (is_generated(attempt), difficulty(failure.question)))
            .expect("a cause has a case");
        let case = &attempt.item.case;
        let shrunk = match self.shrinks && is_shrinkable(fault) {
            true => shrink(self.exam, &mut self.worker, case.check, (question, fault))?,
            false => None,
        };
        let smallest =
            shrunk.as_ref().map_or((*question, fault), |(question, fault)| (question, fault));
        // A generated program has nothing that its smallest form lacks.
        let (shown, fault) = if is_generated(attempt) { smallest } else { (*question, fault) };
        self.worker.allowance = shown.allowance(&self.exam.limits);
        let output = match is_generated(attempt) && is_shrinkable(fault) {
            true => self.worker.run(&[shown.trial.job(case.check)])?.output,
            false => attempt.output.clone(),
        };
        let is_small = self.shrinks && is_shrinkable(fault) && smallest.0.program.len() <= 1000;
        Ok(Finding {
            example: Some(example(attempt, shown, output)),
            cases: cases.len(),
            smallest: is_small.then(|| counterexample(smallest.0)),
            ..examine(&*shown.trial, fault, &mut self.worker, self.depth)?
        })
    }
}

/// A short program with a value is the easiest to follow.
fn difficulty(question: &Question) -> u64 {
    let expected = question.expected();
    expected.nodes * if matches!(expected.ending, Ending::Value(_)) { 1 } else { 3 }
}

/// Code that is unwritten fails on any program, and code that is only slow on no small one.
fn is_shrinkable(fault: &Fault) -> bool {
    match fault.stop.death() {
        Some(Death::Blocked) => false,
        Some(Death::Timeout) => fault.rule.is_some(),
        _ => fault.verdict != Verdict::Todo,
    }
}

fn counterexample(question: &Question) -> Counterexample {
    let expected = question.expected();
    let steps = (expected.ending == Ending::OutOfSteps).then_some(question.steps);
    Counterexample { program: question.program.trim().to_owned(), nodes: expected.nodes, steps }
}

/// The finding of one fault, with no case to it.
pub fn examine(
    trial: &dyn Trial,
    fault: &Fault,
    worker: &mut Worker,
    depth: Depth,
) -> Result<Finding> {
    let is_filmed = depth == Depth::Films && fault.verdict != Verdict::Todo;
    let explanation = trial.explain(fault, worker)?;
    let film = is_filmed.then(|| film(trial, fault, &explanation.numbering, worker)).transpose()?;
    Ok(Finding { film, ..bare(fault, explanation) })
}

fn bare(fault: &Fault, explanation: Explanation) -> Finding {
    Finding {
        verdict: fault.verdict,
        rule: fault.rule,
        step: fault.step,
        line: fault.line(),
        example: None,
        cases: 0,
        explanation,
        smallest: None,
        film: None,
    }
}

/// Code that hangs or dies at the fault is not run again, which would cost its whole allowance.
fn film(trial: &dyn Trial, fault: &Fault, names: &Numbering, worker: &mut Worker) -> Result<Film> {
    let steps = around(trial, fault.step.unwrap_or(0));
    if fault.verdict == Verdict::WrongState || fault.stop.death().is_none() {
        return trial.film(steps, Alphabet::Unicode, names, Some(worker));
    }
    let film = trial.film(steps, Alphabet::Unicode, names, None)?;
    Ok(match fault.step {
        Some(step) => film.stopping_at(step, fault.stop.describe()),
        None => film,
    })
}

/// The steps to show of a run that goes wrong at `step`. Each of the student's
/// states crosses whole, so the larger they are, the fewer are shown.
pub fn around(trial: &dyn Trial, step: u64) -> Range<u64> {
    let (before, after) = if trial.expected().nodes.max(step) > 5_000 { (3, 3) } else { (60, 12) };
    step.saturating_sub(before)..(step + after).max(before)
}
