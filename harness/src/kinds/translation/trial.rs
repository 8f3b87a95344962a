//! Judges one program's translation.

use std::ops::Range;

use anyhow::Result;
use kit::flow::grader::{Answer, encode_terms};
use reference::translations::{Flaw, Stage, Strictness, Task};

use super::{explain, interview, show};
use crate::kinds::{Alphabet, Check, Expected, Explanation, Fault, Film, Line, Numbering, Trial};
use crate::report::Verdict;
use crate::worker::{Death, Run, Stop, Worker};

pub struct TranslationTrial {
    task: Task,
    expected: Expected,
    by_form: Terms,
    by_behaviour: Terms,
}

/// What the worker is asked to translate.
struct Terms {
    bytes: Vec<u8>,
    count: u64,
}

impl TranslationTrial {
    pub fn new(task: Task) -> Self {
        let [by_form, by_behaviour] = [Strictness::Form, Strictness::Behaviour].map(|strictness| {
            let terms = task.terms(strictness);
            Terms {
                bytes: encode_terms(&terms.iter().collect::<Vec<_>>()),
                count: terms.len() as u64,
            }
        });
        let expected = super::expected(&task.run, task.nodes, task.rules.clone());
        TranslationTrial { task, expected, by_form, by_behaviour }
    }
}

impl Trial for TranslationTrial {
    fn expected(&self) -> &Expected {
        &self.expected
    }

    fn job(&self, check: Check) -> kit::worker::Job<'_> {
        let terms = if check == Check::States { &self.by_form } else { &self.by_behaviour };
        interview::job(&terms.bytes, terms.count)
    }

    fn judge(&self, run: Run, check: Check, worker: &mut Worker) -> Result<Option<Fault>> {
        let strictness =
            if check == Check::States { Strictness::Form } else { Strictness::Behaviour };
        let mut answers = run.states.iter();
        let verdict =
            self.task.judge(strictness, &mut |term| Answer::decode(term, answers.next()?));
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
        Stage::Reading => Verdict::WrongState,
        Stage::Running => Verdict::WrongResult,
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
