//! A suite with the reference's answers, and the judging of one file against it.

mod allowance;
mod attempts;
mod batch;
mod cause;
mod check;
mod compare;
mod expectation;
mod findings;
mod program;
mod retries;
mod rule_table;
mod shrink;

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anyhow::Result;
use rayon::prelude::*;

pub use check::check;
pub use compare::{Comparison, compare, reference_traces};
pub use expectation::{MAX_PINNED_STATES, fits, programs, same_state};
pub use program::Program;

use crate::common::recover::try_to_explain;
use crate::course::settings::Settings;
use crate::course::suite::{Case, Suite};
use crate::exercise::{Exercise, Probe};
use crate::languages::Built;
use crate::report::{
    CaseKind, CaseReport, Divergence, ExerciseReport, Rule, RuleReport, RuleStatus, Unchecked,
    Verdict,
};
use crate::worker::Executable;
use attempts::Attempt;

/// Prepared once, and shared by every file that is judged.
pub struct PreparedSuite {
    pub exercise: Arc<Exercise>,
    pub cases: Vec<PreparedCase>,
    unchecked: Unchecked,
    /// Made when the first file needs them. One that passes does not.
    probes: OnceLock<Vec<Probe>>,
}

pub struct PreparedCase {
    pub case: Case,
    /// One, unless the case's programs are generated.
    pub programs: Vec<Program>,
}

#[derive(Clone, Copy)]
pub struct Options {
    pub depth: Depth,
    pub parallelism: Parallelism,
}

/// How much is found out about failures. Verdicts and points never depend on it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Findings,
    /// With the steps around each fault, for a page.
    Traces,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parallelism {
    /// One file's cases run in parallel.
    Cores,
    /// For when several files are judged at once.
    OneThread,
}

impl PreparedSuite {
    /// Runs the reference. An `Err` is a broken case.
    pub fn prepare(suite: Suite, settings: &Settings) -> Result<PreparedSuite> {
        let Suite { exercise, cases, unchecked } = suite;
        let prepared = |case: Case| {
            let programs = programs(&exercise, &case, settings.seed)?;
            expectation::confirm(&case, &programs[0])?;
            Ok(PreparedCase { case, programs })
        };
        // Collected whole, so that the error is always that of the first broken case.
        let cases: Vec<Result<PreparedCase>> =
            cases.into_par_iter().with_max_len(1).map(prepared).collect();
        let cases = cases.into_iter().collect::<Result<_>>()?;
        Ok(PreparedSuite { exercise, cases, unchecked, probes: OnceLock::new() })
    }

    /// `file` is the path that reports show. An `Err` is the machine's fault.
    pub fn judge(&self, file: &str, built: &Built, options: Options) -> Result<ExerciseReport> {
        // `run` replaces the verdict of every case.
        let verdict = built.as_ref().map_or_else(|problem| problem.verdict, |_| Verdict::Timeout);
        let unchecked =
            |rule: &Rule| RuleReport { rule: rule.clone(), status: RuleStatus::Unchecked };
        let mut report = ExerciseReport {
            name: self.exercise.name.clone(),
            file: file.to_owned(),
            problem: built.as_ref().err().cloned(),
            warnings: None,
            notes: built.as_ref().map(|executable| executable.notes.clone()).unwrap_or_default(),
            cases: self.cases.iter().map(|prepared| unrun(&prepared.case, verdict)).collect(),
            rules: self.exercise.rules.iter().map(unchecked).collect(),
            findings: Vec::new(),
            unchecked: self.unchecked,
        };
        if let Ok(executable) = built {
            self.run(executable, options, &mut report)?;
        }
        Ok(report)
    }

    /// Whether `executable` would pass every case if only outcomes were judged.
    pub fn passes_on_results(&self, executable: &Executable) -> Result<bool> {
        attempts::passes_on_results(self, executable)
    }

    fn run(
        &self,
        executable: &Executable,
        options: Options,
        report: &mut ExerciseReport,
    ) -> Result<()> {
        let mut attempts = attempts::attempt_all(self, executable, options.parallelism)?;
        for (case, attempt) in report.cases.iter_mut().zip(&attempts) {
            case.verdict = attempt.fault().map_or(Verdict::Pass, |fault| fault.verdict);
        }
        // From here on nothing is known of hidden cases, so nothing of them can be shown.
        attempts.retain(|attempt| attempt.prepared.case.kind != CaseKind::Hidden);
        for Attempt { index, failure, output, time, .. } in &attempts {
            let fault = failure.as_ref().map(|failure| &failure.fault);
            let placed = fault.filter(|fault| fault.step.is_some() || fault.rule.is_some());
            let case = &mut report.cases[*index];
            case.divergence = placed
                .map(|fault| Divergence { step: fault.step, rule: self.exercise.rule(fault.rule) });
            case.output.clone_from(output);
            case.time = *time;
        }
        let lone =
            try_to_explain(|| rule_table::fill(self, executable, &attempts, &mut report.rules));
        findings::add(self, executable, &attempts, lone.unwrap_or_default(), options, report);
        report.warnings.clone_from(&executable.warnings);
        Ok(())
    }
}

fn unrun(case: &Case, verdict: Verdict) -> CaseReport {
    CaseReport {
        id: case.shown_id.clone(),
        name: case.shown_name.clone(),
        group: if case.kind == CaseKind::Hidden { "hidden".into() } else { case.group.clone() },
        kind: case.kind,
        verdict,
        max_score: case.points,
        divergence: None,
        output: String::new(),
        time: Duration::ZERO,
        finding: None,
    }
}

impl Parallelism {
    /// Starts the work in order, and gives its results in order. On several cores the
    /// `longest` starts first, so that none is left waiting for it at the end.
    fn map<T: Sync, R: Send>(
        self,
        inputs: &[T],
        longest: usize,
        work: impl Fn(usize, &T) -> R + Sync,
    ) -> Vec<R> {
        let numbered = inputs.iter().enumerate();
        if self == Parallelism::OneThread {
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
