//! A suite with the reference's answers, and the marking of one file against it.

mod attempts;
mod cause;
mod expectation;
mod findings;
mod question;
mod retries;
mod rule_table;
mod shrink;

use std::sync::OnceLock;

use anyhow::Result;
use rayon::prelude::*;

pub use expectation::{MAX_PINNED_STATES, fits, questions, same_state};
pub use findings::{around, examine};
pub use question::Question;

use crate::build::Built;
use crate::kinds::{Probe, try_to_explain};
use crate::registry::Exercise;
use crate::report::{
    CaseReport, Divergence, ExerciseReport, RuleReport, RuleStatus, Standing, Unchecked, Verdict,
};
use crate::settings::{Limits, Settings};
use crate::suite::{Case, Suite};
use crate::worker::Program;
use attempts::Attempt;

/// Prepared once, and shared by every file that is marked.
pub struct Exam {
    pub exercise: &'static Exercise,
    pub items: Vec<Item>,
    limits: Limits,
    unchecked: Unchecked,
    /// Made when the first file needs them. One that passes does not.
    probes: OnceLock<Vec<Probe>>,
}

pub struct Item {
    pub case: Case,
    /// One, unless the case's programs are generated.
    pub questions: Vec<Question>,
}

#[derive(Clone, Copy)]
pub struct Marking {
    pub depth: Depth,
    pub spread: Spread,
}

/// How much is found out about failures. Verdicts and points never depend on it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Findings,
    /// With the steps around each fault, for a page.
    Films,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spread {
    /// One file's cases run in parallel.
    Cores,
    /// For when several files are marked at once.
    OneThread,
}

impl Exam {
    /// Runs the reference. An `Err` is a broken case.
    pub fn prepare(suite: Suite, settings: &Settings) -> Result<Exam> {
        let Suite { exercise, cases, unchecked } = suite;
        let item = |case: Case| {
            let questions = questions(exercise, &case, settings.seed)?;
            expectation::confirm(&case, &questions[0])?;
            Ok(Item { case, questions })
        };
        // Collected whole, so that the error is always that of the first broken case.
        let items: Vec<Result<Item>> = cases.into_par_iter().with_max_len(1).map(item).collect();
        let items = items.into_iter().collect::<Result<_>>()?;
        Ok(Exam { exercise, items, limits: settings.limits, unchecked, probes: OnceLock::new() })
    }

    /// `file` is the path that reports show. An `Err` is the machine's fault.
    pub fn mark(&self, file: &str, built: &Built, marking: Marking) -> Result<ExerciseReport> {
        // `run` replaces the verdict of every case.
        let verdict = built.as_ref().map_or_else(|problem| problem.verdict, |_| Verdict::Timeout);
        let unchecked = |rule| RuleReport { rule, status: RuleStatus::Unchecked };
        let mut report = ExerciseReport {
            exercise: self.exercise,
            file: file.to_owned(),
            problem: built.as_ref().err().cloned(),
            warnings: None,
            cases: self.items.iter().map(|item| unrun(&item.case, verdict)).collect(),
            rules: self.exercise.kind.rules().iter().map(unchecked).collect(),
            findings: Vec::new(),
            unchecked: self.unchecked,
        };
        if let Ok(program) = built {
            self.run(program, marking, &mut report)?;
        }
        Ok(report)
    }

    /// Whether `program` would pass every case if only outcomes were judged.
    pub fn passes_on_results(&self, program: &Program) -> Result<bool> {
        attempts::passes_on_results(self, program)
    }

    fn run(&self, program: &Program, marking: Marking, report: &mut ExerciseReport) -> Result<()> {
        let mut attempts = attempts::attempt_all(self, program, marking.spread)?;
        for (case, attempt) in report.cases.iter_mut().zip(&attempts) {
            case.verdict = attempt.fault().map_or(Verdict::Pass, |fault| fault.verdict);
        }
        // From here on nothing is known of hidden cases, so nothing of them can be shown.
        attempts.retain(|attempt| attempt.item.case.standing != Standing::Hidden);
        for Attempt { index, failure, output, .. } in &attempts {
            let fault = failure.as_ref().map(|failure| &failure.fault);
            let placed = fault.filter(|fault| fault.step.is_some() || fault.rule.is_some());
            let case = &mut report.cases[*index];
            case.divergence = placed.map(|fault| Divergence { step: fault.step, rule: fault.rule });
            case.output.clone_from(output);
        }
        let lone = try_to_explain(|| rule_table::fill(self, program, &attempts, &mut report.rules));
        findings::add(self, program, &attempts, lone.unwrap_or_default(), marking, report);
        report.warnings.clone_from(&program.warnings);
        Ok(())
    }
}

fn unrun(case: &Case, verdict: Verdict) -> CaseReport {
    CaseReport {
        id: case.shown_id.clone(),
        name: case.shown_name.clone(),
        group: if case.standing == Standing::Hidden { "hidden".into() } else { case.group.clone() },
        standing: case.standing,
        verdict,
        max_score: case.points,
        divergence: None,
        output: String::new(),
        finding: None,
    }
}

impl Spread {
    /// Starts the work in order, and gives its results in order. On several cores the
    /// `longest` starts first, so that none is left waiting for it at the end.
    fn map<T: Sync, R: Send>(
        self,
        inputs: &[T],
        longest: usize,
        work: impl Fn(usize, &T) -> R + Sync,
    ) -> Vec<R> {
        let numbered = inputs.iter().enumerate();
        if self == Spread::OneThread {
            return numbered.map(|(index, input)| work(index, input)).collect();
        }
        let is_longest = |(index, _): &(usize, &T)| *index == longest;
        let queue =
            numbered.clone().filter(is_longest).chain(numbered.filter(|it| !is_longest(it)));
        let mut results: Vec<_> =
            queue.par_bridge().map(|(index, input)| (index, work(index, input))).collect();
        results.sort_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}
