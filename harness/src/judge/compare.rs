//! One program's run, as `trace` shows it.

use anyhow::{Result, bail};

use super::allowance::allowance;
use super::findings::{around, explain};
use super::{Depth, Program};
use crate::exercise::{Check, Exercise, ReferenceRun};
use crate::report::{Alphabet, Finding, Trace};
use crate::worker::{Audience, Executable};

/// A run of more steps is shown by its two ends.
const SHOWN_WHOLE: u64 = 1000;
const AT_EACH_END: u64 = 300;

pub struct Comparison {
    pub finding: Option<Finding>,
    /// Both runs around their first difference, or around their end.
    pub trace: Trace,
}

pub fn compare(
    exercise: &Exercise,
    program: &Program,
    executable: &Executable,
    alphabet: Alphabet,
) -> Result<Comparison> {
    if let Some(why) = program.reference.why_unfit() {
        bail!("there is no run to compare yours with: {why}");
    }
    let (reference, mut worker) = (&*program.reference, executable.worker(Audience::Student));
    worker.allowance = allowance(std::slice::from_ref(program), executable);
    let runs = worker.run(&reference.tasks(Check::States))?.runs;
    let fault = reference.judge(runs, Check::States, &mut worker)?;
    let finding = fault.map(|it| explain(exercise, reference, &it, &mut worker, Depth::Findings));
    let finding = finding.transpose()?;
    let focus = finding.as_ref().map_or(Some(reference.expected().steps), |finding| finding.step);
    let numbering = finding.as_ref().map(|it| it.explanation.numbering.clone()).unwrap_or_default();
    let steps = around(reference, focus.unwrap_or(0));
    Ok(Comparison {
        finding,
        trace: reference.trace(steps, alphabet, &numbering, Some(&mut worker))?,
    })
}

/// The reference's whole run, or its two ends.
pub fn reference_traces(reference: &dyn ReferenceRun, alphabet: Alphabet) -> Result<Vec<Trace>> {
    let steps = reference.expected().steps;
    let is_long = steps > SHOWN_WHOLE;
    let trace = |steps| reference.trace(steps, alphabet, &Default::default(), None);
    let start = trace(0..if is_long { AT_EACH_END } else { steps } + 1)?;
    if !is_long || start.expected.snapshots.is_empty() || start.expected.listing.is_some() {
        return Ok(vec![start]);
    }
    Ok(vec![start, trace(steps - AT_EACH_END..steps + 1)?])
}
