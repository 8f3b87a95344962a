//! Finds the rule at fault for a wrong translation, and the misunderstanding behind it.

use std::mem::discriminant;

use kit::flow::Expr;
use kit::flow::grader::{Answer, Construct};

use super::form::shown;
use super::probe::Probe;
use super::question::Question;
use super::source::stray_jump;
use super::terms::same_up_to_renaming;
use super::{Ask, Flaw, Stage, Strictness, Style, Task, hints, names};
use crate::{Misconception, Rule};

/// Terms are held as abridged text.
#[derive(Debug)]
pub struct Blame {
    pub subterm: String,
    /// What the student's code made of it, if that can be shown.
    pub output: Option<String>,
    pub flaw: Flaw,
    pub rule: Option<&'static Rule>,
    pub misconception: Option<&'static Misconception>,
    /// Whether only the program with its inputs taken out is translated wrongly.
    pub needs_inputs: bool,
    /// Another program that shows the rule at fault, and how.
    pub witness: Option<(String, Flaw)>,
}

pub(super) struct Failure {
    pub question: Question,
    answer: Option<Answer>,
    flaw: Flaw,
}

impl Task {
    /// Explains a flaw that [`Task::judge`] found at `stage`, if it shows again.
    pub fn blame(&self, stage: Stage, ask: Ask) -> Option<Blame> {
        let is_textbook = self.translation.style == Style::Textbook;
        let stage = if is_textbook && stage == Stage::Running { Stage::Reading } else { stage };
        let mut questions = self.questions(Strictness::Form);
        let (plain, hidden) = (questions.pop()?, questions.pop());
        if let Some(hidden) = hidden.as_ref().filter(|_| self.was_evaluated(&plain, ask)) {
            let blame = self.attempt(hidden.clone(), stage, ask)?.blame();
            return Some(Blame {
                misconception: Some(hints::EVALUATED),
                needs_inputs: true,
                ..blame
            });
        }
        Some(match self.smallest_failure(&plain, stage, ask) {
            Some(failure) => self.diagnose(&failure, ask),
            None => Blame {
                needs_inputs: true,
                ..self.diagnose(&self.attempt(hidden?, stage, ask)?, ask)
            },
        })
    }

    fn diagnose(&self, failure: &Failure, ask: Ask) -> Blame {
        let term = &failure.question.term;
        // Copies add up over many parts, so the one that passes the limit is not the cause.
        let is_cumulative = matches!(failure.flaw, Flaw::TooLarge { .. }) && term.size() > 2;
        let evident = self.evident_rule(term).filter(|_| !is_cumulative);
        let mut blame = Blame { rule: evident, ..failure.blame() };
        if failure.answer.is_some() && self.is_cured_by_renaming(failure, ask) {
            blame.misconception = Some(hints::NAME_NOT_FRESH);
            blame.rule = self.rule_that_binds(term, ask).or(evident);
        }
        let failing = self.failing_probes(failure, evident, ask);
        let explained = failing.iter().find_map(|(probe, again)| {
            let &(_, known) = probe.symptoms.iter().find(|(symptom, _)| again.shows(symptom))?;
            blame.misconception.is_none().then_some((probe, again, Some(known)))
        });
        let first = failing.first().map(|(probe, again)| (probe, again, None));
        if let Some((probe, again, known)) = explained.or(first) {
            blame.rule = self.translation.rule_named(probe.rule);
            blame.misconception = blame.misconception.or(known);
            let is_news = blame.rule != evident || known.is_some() && term.size() > 1;
            if is_news && again.question.term != *term && self.translation.style != Style::Textbook
            {
                blame.witness = Some((shown(&again.question.program()), again.flaw.clone()));
            }
        }
        let ran_wrongly = failure.output().filter(|_| failure.flaw.stage() == Stage::Running);
        if ran_wrongly.is_some_and(|output| names::reuses_one(term, output)) {
            blame.misconception = blame.misconception.or(Some(hints::NAME_REUSED));
        }
        blame
    }

    pub(super) fn attempt(&self, question: Question, stage: Stage, ask: Ask) -> Option<Failure> {
        let answer = ask(&question.term);
        let flaw = self.flaw_at(stage, &question, answer.as_ref())?;
        Some(Failure { question, answer, flaw })
    }

    /// The rule to blame if no probe knows better.
    fn evident_rule(&self, term: &Expr) -> Option<&'static Rule> {
        match (self.translation.style, &self.translation.rules_in(term)[..]) {
            (Style::Direct, [only]) => Some(only),
            // A jump is only ever tried together with what it leaves.
            (Style::Direct, _) => None,
            _ => self.translation.rule(term.form_ref().construct()),
        }
    }

    fn is_cured_by_renaming(&self, failure: &Failure, ask: Ask) -> bool {
        let renamed = failure.question.renamed();
        self.is_flawless(&renamed, ask(&renamed.term).as_ref(), failure.flaw.stage())
    }

    /// The rule of the smallest part whose translation binds a name that `term` uses.
    fn rule_that_binds(&self, term: &Expr, ask: Ask) -> Option<&'static Rule> {
        const MOST_PARTS: usize = 40;
        let used = names::all(term);
        let rule = |part: &Expr| self.translation.rule(part.form_ref().construct());
        let mut parts: Vec<_> = term.subterms().filter(|part| stray_jump(part).is_none()).collect();
        // A name is the likeliest leaf to clash.
        parts.sort_by_key(|part| (part.size(), part.form_ref().used_name().is_none()));
        parts.dedup_by_key(|part| part.constructs());
        let mut binds_one = |part: &&Expr| match ask(part) {
            Some(Answer::Term(output)) => names::added(part, &output).any(|x| used.contains(x)),
            _ => false,
        };
        rule(parts.into_iter().take(MOST_PARTS).find(&mut binds_one).unwrap_or(term))
    }

    fn is_flawless(&self, question: &Question, answer: Option<&Answer>, up_to: Stage) -> bool {
        let stages = [Stage::Translating, Stage::Reading, Stage::Running];
        let mut reached = stages.into_iter().take_while(|&stage| stage <= up_to);
        reached.all(|stage| self.flaw_at(stage, question, answer).is_none())
    }

    /// Whether the program is translated rightly only because its arithmetic is gone.
    fn was_evaluated(&self, plain: &Question, ask: Ask) -> bool {
        let computes = |term: &Expr| term.constructs().contains(Construct::Prim);
        let answer = ask(&plain.term);
        matches!(&answer, Some(Answer::Term(output)) if computes(&plain.term) && !computes(output))
            && self.is_flawless(plain, answer.as_ref(), Stage::Running)
    }

    /// The probes that take no other rules than the subterm and fail in the same way, all
    /// of one rule. That is the rule of the one that takes the fewest, the `evident` one first.
    fn failing_probes(
        &self,
        failure: &Failure,
        evident: Option<&Rule>,
        ask: Ask,
    ) -> Vec<(&'static Probe, Failure)> {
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
                if needed.iter().all(|rule| taken.contains(rule)) {
                    at_hand.push((probe, question, needed.len()));
                }
            }
        }
        let mut fail = |question: &Question| {
            let task = translation.task_of(question.clone());
            let again = task.attempt(question.clone(), failure.flaw.stage(), ask)?;
            (discriminant(&again.flaw) == discriminant(&failure.flaw)).then_some(again)
        };
        let mut simplest: Vec<_> = at_hand.iter().collect();
        simplest.sort_by_key(|(probe, _, needed)| (*needed, !is_evident(probe)));
        let culprit = simplest.into_iter().find(|(_, question, _)| fail(question).is_some());
        let Some(rule) = culprit.map(|(probe, ..)| probe.rule) else { return Vec::new() };
        let of_rule = at_hand.iter().filter(|(probe, ..)| probe.rule == rule);
        of_rule.filter_map(|(probe, question, _)| Some((*probe, fail(question)?))).collect()
    }
}

impl Failure {
    fn blame(&self) -> Blame {
        Blame {
            subterm: shown(&self.question.term),
            output: self.output().map(shown),
            flaw: self.flaw.clone(),
            rule: None,
            misconception: hints::of_flaw(&self.flaw, &self.question.term),
            needs_inputs: false,
            witness: None,
        }
    }

    fn output(&self) -> Option<&Expr> {
        match &self.answer {
            Some(Answer::Term(output)) => Some(output),
            _ => None,
        }
    }

    fn shows(&self, symptom: &str) -> bool {
        match (&self.flaw, self.output()) {
            (Flaw::Behaviour { yours, .. }, _) => yours == symptom,
            (Flaw::NotTheRule { .. }, Some(output)) => {
                symptom.parse().is_ok_and(|known| same_up_to_renaming(&known, output))
            }
            _ => false,
        }
    }
}
