//! Gathers failures by their cause, and explains each cause once.

use std::ops::Range;

use anyhow::Result;
use kit::worker::Ending;

use super::allowance::{allowance, brief_allowance};
use super::attempts::{Attempt, Failure};
use super::cause::Cause;
use super::rule_table::LoneFault;
use super::shrink::shrink;
use super::{Depth, Options, PreparedSuite, Program};
use crate::common::prose::abridge;
use crate::common::recover::try_to_explain;
use crate::course::suite::Input;
use crate::exercise::{Exercise, Fault, ReferenceRun};
use crate::report::{
    Alphabet, Counterexample, Example, ExerciseReport, Explanation, Finding, Numbering, Trace,
    Verdict,
};
use crate::worker::{Audience, Death, Executable, Worker};

/// Only the first causes are shrunk. The student has enough to do.
const CAUSES_SHRUNK: usize = 4;
const PROGRAM_CHARS: usize = 240;

enum Evidence<'a> {
    Cases(Vec<(&'a Attempt<'a>, &'a Failure<'a>)>),
    Alone(LoneFault<'a>),
}

pub fn add(
    suite: &PreparedSuite,
    executable: &Executable,
    attempts: &[Attempt],
    lone_faults: Vec<LoneFault>,
    options: Options,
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
    causes.sort_by_key(|(cause, _)| {
        (cause.verdict == Verdict::Todo, cause.rule.map_or(usize::MAX, |rule| rule.0))
    });
    report.findings = options.parallelism.map(&causes, 0, |index, (_, evidence)| {
        let worker = executable.worker(Audience::Student);
        let mut explainer =
            Explainer { suite, worker, depth: options.depth, shrinks: index < CAUSES_SHRUNK };
        try_to_explain(|| explainer.finding(evidence))
            .unwrap_or_else(|| evidence.unexplained(&suite.exercise))
    });
    for (index, (_, evidence)) in causes.iter().enumerate() {
        let Evidence::Cases(cases) = evidence else { continue };
        cases.iter().for_each(|(attempt, _)| report.cases[attempt.index].finding = Some(index));
    }
}

impl Evidence<'_> {
    fn unexplained(&self, exercise: &Exercise) -> Finding {
        let (fault, example, cases) = match self {
            Evidence::Alone(lone) => (&lone.fault, None, 0),
            Evidence::Cases(cases) => {
                let (attempt, Failure { program, fault }) = cases[0];
                (fault, Some(example(attempt, program, attempt.output.clone())), cases.len())
            }
        };
        let notes = vec!["reductio failed while explaining this. The verdict stands.".to_owned()];
        Finding {
            example,
            cases,
            ..bare(exercise, fault, Explanation { notes, ..Explanation::default() })
        }
    }
}

fn is_generated(attempt: &Attempt) -> bool {
    matches!(attempt.prepared.case.input, Input::Generated(_))
}

fn example(attempt: &Attempt, shown: &Program, output: String) -> Example {
    let case = &attempt.prepared.case;
    Example {
        id: case.shown_id.clone(),
        name: (!is_generated(attempt)).then(|| case.name.clone()),
        program: abridge(shown.text.trim(), PROGRAM_CHARS),
        hint: case.hint.clone(),
        output,
    }
}

struct Explainer<'a> {
    suite: &'a PreparedSuite,
    worker: Worker<'a>,
    depth: Depth,
    shrinks: bool,
}

impl Explainer<'_> {
    fn finding(&mut self, evidence: &Evidence) -> Result<Finding> {
        let cases = match evidence {
            Evidence::Cases(cases) => cases,
            Evidence::Alone(LoneFault { reference, fault }) => {
                self.worker.allowance = brief_allowance(&[*reference], self.worker.executable);
                return Ok(Finding {
                    step: None,
                    ..explain(
                        &self.suite.exercise,
                        *reference,
                        fault,
                        &mut self.worker,
                        self.depth,
                    )?
                });
            }
        };
        let (attempt, Failure { program, fault }) = *cases
            .iter()
            .min_by_key(|(attempt, failure)| (is_generated(attempt), difficulty(failure.program)))
            .expect("a cause has a case");
        let case = &attempt.prepared.case;
        let shrunk = match self.shrinks && is_shrinkable(fault) {
            true => shrink(self.suite, &mut self.worker, case.check, (program, fault))?,
            false => None,
        };
        let smallest =
            shrunk.as_ref().map_or((*program, fault), |(program, fault)| (program, fault));
        // A generated program has nothing that its smallest form lacks.
        let (shown, fault) = if is_generated(attempt) { smallest } else { (*program, fault) };
        self.worker.allowance = allowance(std::slice::from_ref(shown), self.worker.executable);
        let output = match is_generated(attempt) && is_shrinkable(fault) {
            true => self.worker.run(&shown.reference.tasks(case.check))?.output,
            false => attempt.output.clone(),
        };
        let is_small = self.shrinks && is_shrinkable(fault) && smallest.0.text.len() <= 1000;
        Ok(Finding {
            example: Some(example(attempt, shown, output)),
            cases: cases.len(),
            smallest: is_small.then(|| counterexample(smallest.0)),
            ..explain(&self.suite.exercise, &*shown.reference, fault, &mut self.worker, self.depth)?
        })
    }
}

/// A short program with a value is the easiest to follow.
fn difficulty(program: &Program) -> u64 {
    let expected = program.expected();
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

fn counterexample(program: &Program) -> Counterexample {
    let expected = program.expected();
    let steps = (expected.ending == Ending::OutOfSteps).then_some(program.steps);
    Counterexample { program: program.text.trim().to_owned(), nodes: expected.nodes, steps }
}

/// The finding of one fault, with no case to it.
pub fn explain(
    exercise: &Exercise,
    reference: &dyn ReferenceRun,
    fault: &Fault,
    worker: &mut Worker,
    depth: Depth,
) -> Result<Finding> {
    let is_traced = depth == Depth::Traces && fault.verdict != Verdict::Todo;
    let explanation = reference.explain(fault, worker)?;
    let trace =
        is_traced.then(|| trace(reference, fault, &explanation.numbering, worker)).transpose()?;
    Ok(Finding { trace, ..bare(exercise, fault, explanation) })
}

fn bare(exercise: &Exercise, fault: &Fault, explanation: Explanation) -> Finding {
    Finding {
        verdict: fault.verdict,
        rule: exercise.rule(fault.rule),
        step: fault.step,
        line: fault.line(),
        example: None,
        cases: 0,
        explanation,
        smallest: None,
        trace: None,
    }
}

/// Code that hangs or dies at the fault is not run again, which would cost its whole allowance.
fn trace(
    reference: &dyn ReferenceRun,
    fault: &Fault,
    names: &Numbering,
    worker: &mut Worker,
) -> Result<Trace> {
    let steps = around(reference, fault.step.unwrap_or(0));
    if fault.verdict == Verdict::WrongState || fault.stop.death().is_none() {
        return reference.trace(steps, Alphabet::Unicode, names, Some(worker));
    }
    let trace = reference.trace(steps, Alphabet::Unicode, names, None)?;
    Ok(match fault.step {
        Some(step) => trace.stopping_at(step, fault.stop.describe()),
        None => trace,
    })
}

/// The steps to show of a run that goes wrong at `step`. Each of the student's
/// states crosses whole, so the larger they are, the fewer are shown.
pub fn around(reference: &dyn ReferenceRun, step: u64) -> Range<u64> {
    let (before, after) =
        if reference.expected().nodes.max(step) > 5_000 { (3, 3) } else { (60, 12) };
    step.saturating_sub(before)..(step + after).max(before)
}
