//! Gathers failures by their cause, and explains each cause once.

use std::ops::Range;

use anyhow::Result;
use kit::worker::Ending;

use super::attempts::{Attempt, Failure};
use super::question::brief_allowance;
use super::rule_table::LoneFault;
use super::shrink::shrink;
use super::{Depth, Exam, Marking, Question};
use crate::kinds::{Alphabet, Fault, Film, Trial};
use crate::prose::abridge;
use crate::report::{Counterexample, Example, ExerciseReport, Finding, Verdict};
use crate::suite::Input;
use crate::worker::{Audience, Death, Program, Worker};

/// Only the first causes are shrunk. The student has enough to do.
const CAUSES_SHRUNK: usize = 4;
const PROGRAM_CHARS: usize = 240;

/// A wrong state and a wrong result of one rule come from the same code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cause {
    verdict: Verdict,
    rule: Option<&'static str>,
}

impl Cause {
    pub fn of(fault: &Fault) -> Cause {
        let verdict =
            if fault.verdict.is_wrong_answer() { Verdict::WrongState } else { fault.verdict };
        Cause { verdict, rule: fault.rule.map(|rule| rule.name) }
    }
}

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
) -> Result<()> {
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
    let findings = marking.spread.map(&causes, 0, |index, (_, evidence)| {
        let worker = program.worker(Audience::Student, brief_allowance(&[], &exam.limits));
        Examiner { exam, worker, depth: marking.depth, shrinks: index < CAUSES_SHRUNK }
            .finding(evidence)
    });
    report.findings = findings.into_iter().collect::<Result<_>>()?;
    for (index, (_, evidence)) in causes.iter().enumerate() {
        let Evidence::Cases(cases) = evidence else { continue };
        cases.iter().for_each(|(attempt, _)| report.cases[attempt.index].finding = Some(index));
    }
    Ok(())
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
        let is_generated =
            |attempt: &Attempt| matches!(attempt.item.case.input, Input::Generated(_));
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
        let example = Example {
            id: case.shown_id.clone(),
            name: (!is_generated(attempt)).then(|| case.name.clone()),
            program: abridge(shown.program.trim(), PROGRAM_CHARS),
            hint: case.hint.clone(),
            output,
        };
        let is_small = self.shrinks && is_shrinkable(fault) && smallest.0.program.len() <= 1000;
        Ok(Finding {
            example: Some(example),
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
    Ok(Finding {
        verdict: fault.verdict,
        rule: fault.rule,
        step: fault.step,
        line: fault.line(),
        example: None,
        cases: 0,
        explanation: trial.explain(fault, worker)?,
        smallest: None,
        film: is_filmed.then(|| film(trial, fault, worker)).transpose()?,
    })
}

/// Code that hangs or dies at the fault is not run again, which would cost its whole allowance.
fn film(trial: &dyn Trial, fault: &Fault, worker: &mut Worker) -> Result<Film> {
    let steps = around(trial, fault.step.unwrap_or(0));
    if fault.verdict == Verdict::WrongState || fault.stop.death().is_none() {
        return trial.film(steps, Alphabet::Unicode, Some(worker));
    }
    let film = trial.film(steps, Alphabet::Unicode, None)?;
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
