//! Judges one program's translation.

use std::ops::Range;

use anyhow::Result;
use kit::flow::grader::Answer;
use reference::translations::{Flaw, Stage, Strictness, Task};

use super::{explain, interview, show};
use crate::kinds::{Alphabet, Check, Expected, Explanation, Fault, Film, Line, Numbering, Trial};
use crate::report::Verdict;
use crate::worker::{Death, Run, Stop, Worker};

pub struct TranslationTrial {
    task: Task,
    expected: Expected,
}

impl TranslationTrial {
    pub fn new(task: Task) -> Self {
        let expected = super::expected(&task.run, task.nodes, task.rules.clone());
        TranslationTrial { task, expected }
    }
}

fn strictness(check: Check) -> Strictness {
    if check == Check::States { Strictness::Form } else { Strictness::Behaviour }
}

impl Trial for TranslationTrial {
    fn expected(&self) -> &Expected {
        &self.expected
    }

    /// A right answer may walk the whole of each subterm, to see which names or calls it has.
    fn work(&self) -> u64 {
        const VISITS_IN_A_STEP: u64 = 16;
        self.task.nodes + self.task.nodes.pow(2) / VISITS_IN_A_STEP
    }

    fn job(&self, check: Check) -> kit::worker::Job<'_> {
        let request = self.task.request(strictness(check));
        interview::job(&request.bytes, request.terms)
    }

    fn judge(&self, run: Run, check: Check, worker: &mut Worker) -> Result<Option<Fault>> {
        let mut requested = 0..self.task.request(strictness(check)).terms as usize;
        let mut trouble = Ok(());
        let verdict = self.task.judge(strictness(check), &mut |term| match requested.next() {
            Some(index) => Answer::decode(term, run.states.get(index)?),
            None => interview::ask(term, worker).map_err(|error| trouble = Err(error)).ok()?.ok(),
        });
        trouble?;
        let Err(flaw) = verdict else { return Ok(None) };
        let mut fault = fault_of(&flaw, run.stop, self.task.translation.rules);
        if fault.rule.is_none() {
            fault.rule = interview::blame(&self.task, &fault, worker)?.and_then(|blame| blame.rule);
        }
        Ok(Some(fault))
    }

    fn explain(&self, fault: &Fault, worker: &mut Worker) -> Result<Explanation> {
        Ok(explain::explain(interview::blame(&self.task, fault, worker)?, fault))
    }

    /// A translation has no states that every right answer shares.
    fn states(&self, _most: usize) -> Option<Vec<String>> {
        None
    }

    fn trace(&self, alphabet: Alphabet, each: &mut dyn FnMut(Line) -> Result<()>) -> Result<()> {
        show::trace(&self.task, alphabet, each)
    }

    fn film(
        &self,
        _steps: Range<u64>,
        alphabet: Alphabet,
        _numbering: &Numbering,
        yours: Option<&mut Worker>,
    ) -> Result<Film> {
        show::film(&self.task, alphabet, yours)
    }
}

fn fault_of(flaw: &Flaw, stop: Stop, rules: &'static [reference::Rule]) -> Fault {
    let verdict = match flaw.stage() {
        _ if flaw.is_of_behaviour() => Verdict::WrongResult,
        Stage::Reading | Stage::Running => Verdict::WrongState,
        Stage::Translating => {
            let fault = Fault::of_stop(stop, rules);
            // A worker that says it has finished has sent every answer, unless it was tampered with.
            let garbled = Stop::Died { death: Death::Garbled, at_last_mark: false };
            return if fault.verdict.is_wrong_answer() {
                Fault::of_stop(garbled, rules)
            } else {
                fault
            };
        }
    };
    Fault { verdict, step: None, rule: None, stop }
}
