//! Finds the simplest probe that fails as a subterm does.

use std::mem::discriminant;

use super::Failure;
use crate::translations::probe::Probe;
use crate::translations::subterm::Subterm;
use crate::translations::{Ask, Stage, Style, Task};
use crate::{Misconception, Rule};

/// A larger probe is there to be copied, and a wrong run of it says nothing of its rule.
const LARGEST_FOR_A_RUN: u64 = 50;

pub(super) struct Probed {
    pub rule: &'static Rule,
    pub failure: Failure,
    /// The mistake whose symptom the probe shows.
    pub known: Option<&'static Misconception>,
}

impl Task {
    /// Only probes that take no other rules than the subterm are tried. The one that takes
    /// the fewest names the rule, the `evident` one first. Of that rule's, the first is given.
    pub(super) fn first_failing_probe(
        &self,
        failure: &Failure,
        evident: Option<&Rule>,
        ask: Ask,
    ) -> Option<Probed> {
        let translation = self.translation;
        let taken = translation.rules_in(&failure.question.term);
        let is_evident = |probe: &Probe| evident.is_some_and(|rule| rule.name == probe.rule);
        let is_suspect = |probe: &&Probe| match translation.style {
            Style::Textbook => is_evident(probe),
            _ => taken.iter().any(|rule| rule.name == probe.rule),
        };
        let mut at_hand = Vec::new();
        for probe in translation.each_probe().filter(is_suspect) {
            for question in translation.questions_of(probe) {
                let mut needed = translation.rules_in(&question.term);
                needed.retain(|rule| !matches!(rule.name, "Num" | "Literal" | "Id"));
                if question.term.size() > LARGEST_FOR_A_RUN
                    && failure.flaw.stage() == Stage::Running
                {
                    continue;
                }
                if needed.iter().all(|rule| taken.contains(rule)) {
                    at_hand.push((probe, question, needed.len()));
                }
            }
        }
        let mut fail = |question: &Subterm| {
            let task = translation.task_of(question.clone());
            let again = task.attempt(question.clone(), failure.flaw.stage(), ask)?;
            (discriminant(&again.flaw) == discriminant(&failure.flaw)).then_some(again)
        };
        let mut simplest: Vec<_> = at_hand.iter().collect();
        simplest.sort_by_key(|(probe, _, needed)| (*needed, !is_evident(probe)));
        let (culprit, ..) =
            simplest.into_iter().find(|(_, question, _)| fail(question).is_some())?;
        let mut of_rule = at_hand.iter().filter(|(probe, ..)| probe.rule == culprit.rule);
        let (probe, failure) = of_rule.find_map(|(probe, it, _)| Some((probe, fail(it)?)))?;
        let known = probe.symptoms.iter().find_map(|(symptom, known)| {
            symptom.is_shown_by(&failure.flaw, failure.output.as_ref()?).then_some(*known)
        });
        Some(Probed { rule: translation.rule_named(probe.rule)?, failure, known })
    }
}
