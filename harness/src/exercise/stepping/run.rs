//! Judges and shows one run of a [`Stepper`].

use std::ops::Range;

use anyhow::Result;
use kit::digest::{Digest, Digested};
use kit::worker::{DENSE_STEPS, End, Ending, Job, Plan, Subject};

use super::locate::{Location, locate};
use super::record::{Record, record};
use super::{Difference, Formatter, Next, Start, Stepper};
use crate::common::recover::try_to_explain;
use crate::exercise::fault::same_outcome;
use crate::exercise::kind::at_another_pace;
use crate::exercise::{Check, Expected, Fault, ReferenceRun, describe, tables};
use crate::report::{
    Alphabet, Contrast, Explanation, Line, Numbering, RuleId, Snapshot, Trace, TracedRun, Verdict,
};
use crate::worker::{Run, Stop, Task, Worker};

/// How many names a short trace defines.
const TRACE_DEFINITIONS: usize = 200;

pub struct SteppedRun<S> {
    stepper: S,
    start: Vec<u8>,
    budget: u64,
    marks: Vec<Digest>,
    /// The rules of the first steps, so that blaming one needs no new run.
    dense_rules: Vec<Option<usize>>,
    end: End,
    expected: Expected,
}

impl<S: Stepper> SteppedRun<S> {
    pub fn new(stepper: S, start: Start<S::Reference>, budget: u64) -> Self {
        let Record { marks, rules, dense_rules, end, .. } =
            record(stepper, start.reference, &Plan::up_to(budget));
        let used = (0..rules.len()).filter(|&rule| rules[rule]);
        let expected = Expected {
            ending: end.ending.clone(),
            prints: Vec::new(),
            steps: end.steps,
            nodes: start.nodes,
            rules: used.map(RuleId).collect(),
        };
        SteppedRun { stepper, start: start.bytes, budget, marks, dense_rules, end, expected }
    }

    fn reference(&self) -> S::Reference {
        self.stepper.load(&self.start).expect("the reference wrote these bytes")
    }

    /// A wrong run goes on for a while, to see whether its result is right all the same.
    fn job(&self, check: Check) -> Job<'_> {
        let steps = match check {
            Check::States => (self.end.steps * 2 + 100).min(self.budget),
            Check::Result if self.end.ending == Ending::OutOfSteps => self.budget,
            Check::Result => at_another_pace(self.end.steps),
        };
        Job { start: &self.start, plan: Plan::up_to(steps) }
    }

    fn replay(&self, plan: &Plan) -> Record<S::State> {
        record(self.stepper, self.reference(), plan)
    }

    fn rerun(&self, plan: &Plan, worker: &mut Worker) -> Result<Run> {
        worker.run_one(Job { start: &self.start, plan: plan.clone() })
    }

    /// Whether the reference, which was cut short, would have come to the same end.
    fn ends_so_later(&self, yours: &Stop) -> bool {
        let Stop::Ended(yours) = yours else { return false };
        let longer = Plan::up_to(at_another_pace(yours.steps));
        self.end.ending == Ending::OutOfSteps
            && matches!(yours.ending, Ending::Value(_) | Ending::Error { .. })
            && same_outcome(&self.replay(&longer).end.ending, &yours.ending)
    }

    /// What the student's `step` comes to.
    fn state_after(&self, step: u64, worker: &mut Worker) -> Result<Next<S::State>> {
        let run = self.rerun(&Plan { show: step..step + 1, ..Plan::up_to(step) }, worker)?;
        let state = run.states.first().and_then(|bytes| self.stepper.decode(bytes));
        Ok(state.map_or(Next::Stop(run.stop), Next::State))
    }

    /// Where `run` parts from the reference, and the rule whose turn it is there.
    fn find_difference(&self, run: &Run, worker: &mut Worker) -> Result<(Location, Option<usize>)> {
        let location = locate(&self.job(Check::States).plan, &self.marks, &self.end, run);
        let Location::After(agreed) = location else {
            return Ok(self.with_rule(location, 0, &self.dense_rules));
        };
        let steps = (agreed + DENSE_STEPS).min(self.budget);
        let closer = Plan { steps, dense_after: agreed, show: 0..0 };
        let (reference, again) = (self.replay(&closer), self.rerun(&closer, worker)?);
        // Code that acts differently the second time has no step to blame.
        if agrees(&reference.end, &again.stop) {
            return Ok((Location::Nowhere, None));
        }
        let location = locate(&closer, &reference.marks, &reference.end, &again);
        Ok(self.with_rule(location, agreed, &reference.dense_rules))
    }

    /// `known` has the rules of the steps that follow `after`. A step past the
    /// reference's end has the rule of its last.
    fn with_rule(
        &self,
        location: Location,
        after: u64,
        known: &[Option<usize>],
    ) -> (Location, Option<usize>) {
        let (Location::WrongState(step) | Location::Stopped(step)) = location else {
            return (location, None);
        };
        let rule = step.checked_sub(after + 1).and_then(|index| known.get(index as usize));
        let rule = rule.copied().or_else(|| {
            let last_steps = Plan { dense_after: step.saturating_sub(2), ..Plan::up_to(step) };
            self.replay(&last_steps).dense_rules.pop()
        });
        (location, rule.flatten())
    }

    fn track(
        states: impl Iterator<Item = (S::State, Option<String>)>,
        stop: &Stop,
        steps: &Range<u64>,
        formatter: &mut impl Formatter<S::State>,
    ) -> TracedRun {
        let snapshot = |((state, rule), step): ((S::State, _), u64)| Snapshot {
            step,
            rule,
            digest: state.digest(),
            text: formatter.text(&state),
            picture: formatter.picture(&state),
        };
        let ending = (stop.ending() != Some(&Ending::OutOfSteps)).then(|| stop.describe());
        TracedRun {
            listing: None,
            snapshots: states.zip(steps.clone()).map(snapshot).collect(),
            ending,
        }
    }

    fn rule_name(&self, index: Option<usize>) -> Option<String> {
        index.map(|index| self.stepper.rules()[index].name.to_owned())
    }
}

fn agrees(expected: &End, yours: &Stop) -> bool {
    matches!(yours, Stop::Ended(yours) if (yours.steps, yours.chain) == (expected.steps, expected.chain)
        && same_outcome(&expected.ending, &yours.ending))
}

impl<S: Stepper> ReferenceRun for SteppedRun<S> {
    fn expected(&self) -> &Expected {
        &self.expected
    }

    fn tasks(&self, check: Check) -> Vec<Task<'_>> {
        vec![self.job(check).into()]
    }

    fn judge(
        &self,
        mut runs: Vec<Run>,
        check: Check,
        worker: &mut Worker,
    ) -> Result<Option<Fault>> {
        let run = runs.remove(0);
        let ends_right = run.stop.ending().is_some_and(|end| same_outcome(&self.end.ending, end));
        let (location, rule) = match check {
            Check::States if agrees(&self.end, &run.stop) => return Ok(None),
            Check::Result if ends_right || self.ends_so_later(&run.stop) => return Ok(None),
            Check::States => try_to_explain(|| self.find_difference(&run, worker))
                .unwrap_or((Location::Nowhere, None)),
            Check::Result => (Location::Nowhere, None),
        };
        let mut fault =
            Fault::of_stop(run.stop, |name| tables::rule_id(self.stepper.rules(), name));
        if matches!(location, Location::WrongState(_)) || ends_right {
            (fault.verdict, fault.rule) = (Verdict::WrongState, None);
        }
        if let Location::WrongState(step) | Location::Stopped(step) = location {
            fault.rule = fault.rule.or(rule.map(RuleId));
            fault.step = Some(step);
        }
        if let Location::WrongState(step) = location {
            let yours = || Ok(self.state_after(step, worker)?.into_state());
            let culprit = try_to_explain(|| self.stepper.culprit(yours)).flatten();
            fault.rule = culprit.map(RuleId).or(fault.rule);
        }
        Ok(Some(fault))
    }

    fn explain(&self, fault: &Fault, worker: &mut Worker) -> Result<Explanation> {
        let outcomes =
            Contrast { expected: describe(&self.end.ending), yours: fault.stop.describe() };
        let of_outcomes = Explanation { contrast: Some(outcomes), ..Explanation::default() };
        let Some(step) = fault.step else { return Ok(of_outcomes) };
        let mut reference = self.replay(&Plan { show: step - 1..step + 1, ..Plan::up_to(step) });
        let mut states = reference.states.drain(..).map(|(state, _)| state);
        let Some(before) = states.next() else { return Ok(of_outcomes) };
        let expected = states.next().map_or(Next::Stop(Stop::Ended(reference.end)), Next::State);
        let yours = if fault.verdict == Verdict::WrongState {
            self.state_after(step, worker)?
        } else {
            Next::Stop(fault.stop.clone())
        };
        let mut explanation = self.stepper.explain(&Difference { before, expected, yours });
        let stated = self.stepper.stated().filter(|_| worker.executable.adapter.is_some());
        if let Some((known, stated)) = explanation.misconception.as_mut().zip(stated) {
            known.hint = (stated.reword_hint)(&known.hint);
        }
        if let Some(ending @ Ending::Value(_)) = fault.stop.ending()
            && fault.verdict == Verdict::WrongState
        {
            let (yours, expected) = (describe(ending), describe(&self.end.ending));
            explanation.notes.push(match &self.end.ending {
                right if same_outcome(right, ending) => {
                    format!("The final value, {yours}, was right all the same.")
                }
                Ending::OutOfSteps => format!("Your run ends in {yours}; it should never end."),
                _ => format!("Your run ends in {yours}; it should end in {expected}."),
            });
        }
        Ok(explanation)
    }

    fn states(&self, most: usize) -> Option<Vec<String>> {
        let plan = Plan { show: 0..u64::MAX, ..Plan::up_to(self.budget) };
        let states = (self.end.steps < most as u64).then(|| self.replay(&plan).states)?;
        states.iter().map(|(state, _)| self.stepper.spelled_out(state)).collect()
    }

    fn lines(&self, alphabet: Alphabet, each: &mut dyn FnMut(Line) -> Result<()>) -> Result<()> {
        let mut reference = self.reference();
        let start = self.stepper.state(&reference);
        let mut formatter = self.stepper.formatter(&start, alphabet);
        for step in 0..=self.end.steps {
            let mut rule = None;
            if step > 0 {
                rule = self.rule_name(self.stepper.rule(&reference));
                reference.step().expect("this step was taken before");
            }
            let text = formatter.text(&self.stepper.state(&reference));
            each(Line::State { step, rule, text, definitions: formatter.definitions(6) })?;
        }
        Ok(())
    }

    fn trace(
        &self,
        steps: Range<u64>,
        alphabet: Alphabet,
        numbering: &Numbering,
        yours: Option<&mut Worker>,
    ) -> Result<Trace> {
        // One step further than is shown, so that an error right after the last state is seen.
        let plan = Plan { show: steps.clone(), ..Plan::up_to(steps.end.min(self.budget)) };
        let reference = self.reference();
        let start = self.stepper.state(&reference);
        let mut formatter = self.stepper.formatter(&start, alphabet);
        formatter.numbering().clone_from(numbering);
        let within = |stop: Stop| match stop {
            Stop::Ended(end) if end.steps >= steps.end => {
                Stop::Ended(End { ending: Ending::OutOfSteps, ..end })
            }
            stop => stop,
        };
        let Record { states, end, .. } = record(self.stepper, reference, &plan);
        let states = states.into_iter().map(|(state, rule)| (state, self.rule_name(rule)));
        let expected = Self::track(states, &within(Stop::Ended(end)), &steps, &mut formatter);
        let yours = yours.map(|worker| self.rerun(&plan, worker)).transpose()?.map(|run| {
            let states =
                run.states.iter().map_while(|bytes| Some((self.stepper.decode(bytes)?, None)));
            Self::track(states, &within(run.stop), &steps, &mut formatter)
        });
        let captures = formatter.captures();
        let definitions = formatter.definitions(TRACE_DEFINITIONS.max(expected.snapshots.len()));
        Ok(Trace {
            program: formatter.program(),
            expected,
            yours,
            definitions,
            captures,
            derivation: Vec::new(),
        })
    }
}
