//! Judges one program's translation.

use std::ops::Range;

use anyhow::Result;
use kit::flow::grader::Translated;
use reference::Rule;
use reference::translations::{Flaw, Stage, Strictness, Task};

use super::{ask, explain, show};
use crate::common::recover::try_to_explain;
use crate::exercise::{Check, Expected, Fault, ReferenceRun, tables};
use crate::report::{Alphabet, Explanation, Line, Numbering, Trace, Verdict};
use crate::worker::{self, Death, Run, Stop, Worker};

pub struct TranslationRun {
    task: Task,
    expected: Expected,
}

impl TranslationRun {
    pub fn new(task: Task) -> Self {
        let id = |rule: &&Rule| tables::rule_id(task.translation.rules, rule.name);
        let expected =
            super::expected(&task.run, task.nodes, task.rules.iter().filter_map(id).collect());
        TranslationRun { task, expected }
    }
}

fn strictness(check: Check) -> Strictness {
    if check == Check::States { Strictness::Form } else { Strictness::Behaviour }
}

impl ReferenceRun for TranslationRun {
    fn expected(&self) -> &Expected {
        &self.expected
    }

    /// A right answer may walk the whole of each subterm, to see which names or calls it has.
    fn work(&self) -> u64 {
        const VISITS_IN_A_STEP: u64 = 8;
        self.task.nodes + self.task.nodes.pow(2) / VISITS_IN_A_STEP
    }

    fn tasks(&self, check: Check) -> Vec<worker::Task<'_>> {
        let request = self.task.request(strictness(check));
        vec![ask::job(&request.bytes, request.terms).into()]
    }

    fn judge(
        &self,
        mut runs: Vec<Run>,
        check: Check,
        worker: &mut Worker,
    ) -> Result<Option<Fault>> {
        let run = runs.remove(0);
        let mut requested = 0..self.task.request(strictness(check)).terms as usize;
        // How the last run ended. A renamed program is translated in a run of its own.
        let mut stop = Ok(run.stop);
        let verdict = self.task.judge(strictness(check), &mut |term| match requested.next() {
            Some(index) => Translated::decode(term, run.states.get(index)?),
            None => {
                let answer = ask::ask(term, worker, None).map_err(|error| stop = Err(error));
                answer.ok()?.map_err(|stopped| stop = Ok(stopped)).ok()
            }
        });
        let stop = stop?;
        let Err(flaw) = verdict else { return Ok(None) };
        let mut fault = fault_of(&flaw, stop, self.task.translation.rules);
        if fault.rule.is_none() {
            let blame = try_to_explain(|| ask::blame(&self.task, &fault, worker)).flatten();
            let rules = self.task.translation.rules;
            fault.rule = blame.and_then(|blame| tables::rule_id(rules, blame.rule?.name));
        }
        Ok(Some(fault))
    }

    fn explain(&self, fault: &Fault, worker: &mut Worker) -> Result<Explanation> {
        Ok(explain::explain(ask::blame(&self.task, fault, worker)?, fault))
    }

    /// A translation has no states that every right answer shares.
    fn states(&self, _most: usize) -> Option<Vec<String>> {
        None
    }

    fn lines(&self, alphabet: Alphabet, each: &mut dyn FnMut(Line) -> Result<()>) -> Result<()> {
        show::lines(&self.task, alphabet, each)
    }

    fn trace(
        &self,
        _steps: Range<u64>,
        alphabet: Alphabet,
        _numbering: &Numbering,
        yours: Option<&mut Worker>,
    ) -> Result<Trace> {
        show::trace(&self.task, alphabet, yours)
    }
}

fn fault_of(flaw: &Flaw, stop: Stop, rules: &[Rule]) -> Fault {
    let verdict = match flaw.stage() {
        _ if flaw.is_of_behaviour() => Verdict::WrongResult,
        Stage::Reading | Stage::Running => Verdict::WrongState,
        Stage::Translating => {
            let fault = Fault::of_stop(stop, |name| tables::rule_id(rules, name));
            // A worker that says it has finished has sent every answer, unless it was tampered with.
            let garbled = Stop::Died { death: Death::Garbled, at_last_mark: false };
            return if fault.verdict.is_wrong_answer() {
                Fault::of_stop(garbled, |_| None)
            } else {
                fault
            };
        }
    };
    Fault { verdict, step: None, rule: None, stop }
}
