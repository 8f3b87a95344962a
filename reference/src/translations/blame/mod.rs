//! Finds the rule at fault for a wrong translation, and the misunderstanding behind it.
//!
//! A failure is [narrowed](narrow) to a subterm. [Experiments](experiments) on that subterm and
//! the [probes] then name a rule. The hint comes from them, or from what was [observed].

mod direct;
mod experiments;
mod narrow;
mod observed;
mod probes;

use kit::flow::Expr;
use kit::flow::grader::{Construct, Translated};

use super::clash::Clash;
use super::form::shown;
use super::subterm::Subterm;
use super::{Ask, Flaw, Stage, Strictness, Style, Task, hints};
use crate::{Misconception, Rule};

/// How many parts of a subterm one experiment asks for.
const MOST_PARTS: usize = 40;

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
    /// The name of the output's own that the program had to be given before it failed.
    pub renamed: Option<String>,
    /// Another program that shows the rule at fault, and how.
    pub witness: Option<(String, Flaw)>,
}

struct Failure {
    question: Subterm,
    output: Option<Expr>,
    flaw: Flaw,
}

/// What an experiment found out.
struct Cause {
    rule: Option<&'static Rule>,
    hint: &'static Misconception,
}

impl Task {
    /// Explains a flaw that [`Task::judge`] found, if it shows again. `stage` is the earliest
    /// at which it may have shown.
    pub fn blame(&self, stage: Stage, ask: Ask) -> Option<Blame> {
        let stages: &[Stage] = match (stage, self.translation.style) {
            (Stage::Translating, _) => &[Stage::Translating],
            (_, Style::Textbook) => &[Stage::Reading],
            (Stage::Reading, _) => &[Stage::Reading, Stage::Running],
            (Stage::Running, _) => &[Stage::Running],
        };
        let questions = self.questions();
        for (index, question) in questions.iter().enumerate().rev() {
            let needs_inputs = index + 1 < questions.len();
            for &stage in stages {
                if needs_inputs && self.was_evaluated(&questions[index + 1], ask) {
                    let Some(failure) = self.attempt(question.clone(), stage, ask) else {
                        continue;
                    };
                    let misconception = Some(hints::EVALUATED);
                    return Some(Blame { misconception, needs_inputs, ..failure.blame() });
                }
                if let Some(failure) = self.smallest_failure(question, stage, ask) {
                    return Some(Blame { needs_inputs, ..self.diagnose(&failure, ask) });
                }
            }
        }
        let mut questions = questions.iter().rev().filter(|_| stage != Stage::Translating);
        questions.find_map(|question| self.blame_clash(question, ask))
    }

    fn blame_clash(&self, question: &Subterm, ask: Ask) -> Option<Blame> {
        let answer = ask(&question.term)?;
        let Clash { question: renamed, name, flaw, output } =
            self.clash(&[(question, &answer)], Strictness::Form, ask)?;
        let rule = self.rule_that_binds(&renamed.term, &[&name], ask);
        Some(Blame {
            rule,
            misconception: Some(hints::NAME_NOT_FRESH),
            renamed: Some(name.to_string()),
            ..Failure { question: renamed, output, flaw }.blame()
        })
    }

    fn diagnose(&self, failure: &Failure, ask: Ask) -> Blame {
        if let Some(Cause { rule, hint }) = self.experiment(failure, ask) {
            return Blame { rule, misconception: Some(hint), ..failure.blame() };
        }
        let (term, evident) = (&failure.question.term, self.evident_rule(failure));
        let probed = self.first_failing_probe(failure, evident, ask);
        let rule = probed.as_ref().map_or(evident, |probed| Some(probed.rule));
        let rule = match self.translation.style {
            Style::Direct => self.culprit(failure, probed.as_ref(), ask),
            _ => rule,
        };
        let Some(probed) = probed else {
            return Blame { rule, misconception: self.observe(failure, ask), ..failure.blame() };
        };
        // A probe is made to show one thing, so it says more than an arbitrary term.
        let again = &probed.failure;
        let task = self.translation.task_of(again.question.clone());
        let misconception = probed.known.or_else(|| task.observe(again, ask));
        let is_news = again.question.term != *term && self.translation.style != Style::Textbook;
        let witness = is_news.then(|| (shown(&again.question.program()), again.flaw.clone()));
        Blame { rule, misconception, witness, ..failure.blame() }
    }

    fn attempt(&self, question: Subterm, stage: Stage, ask: Ask) -> Option<Failure> {
        let answer = ask(&question.term);
        let flaw = self.flaw_at(stage, &question, answer.as_ref())?;
        Some(Failure { question, output: answer.and_then(Translated::into_term), flaw })
    }

    /// The rule to blame if nothing knows better.
    fn evident_rule(&self, failure: &Failure) -> Option<&'static Rule> {
        let term = &failure.question.term;
        match (self.translation.style, &self.translation.rules_in(term)[..]) {
            // Copies add up over many parts, so the one that passes the limit is not the cause.
            _ if matches!(failure.flaw, Flaw::TooLarge { .. }) && term.size() > 2 => None,
            (Style::Direct, [only]) => Some(only),
            // A jump is only ever tried together with what it leaves.
            (Style::Direct, _) => None,
            _ => self.rule_of(term),
        }
    }

    fn rule_of(&self, term: &Expr) -> Option<&'static Rule> {
        self.translation.rule(term.form_ref().construct())
    }

    fn is_flawless(&self, question: &Subterm, answer: Option<&Translated>, up_to: Stage) -> bool {
        let stages = [Stage::Translating, Stage::Reading, Stage::Running];
        let mut reached = stages.into_iter().take_while(|&stage| stage <= up_to);
        reached.all(|stage| self.flaw_at(stage, question, answer).is_none())
    }

    /// Whether the program is translated rightly only because its arithmetic is gone.
    fn was_evaluated(&self, plain: &Subterm, ask: Ask) -> bool {
        let computes = |term: &Expr| term.constructs().contains(Construct::Prim);
        let answer = ask(&plain.term);
        matches!(&answer, Some(Translated::Term(output, _)) if computes(&plain.term) && !computes(output))
            && self.is_flawless(plain, answer.as_ref(), Stage::Running)
    }
}

impl Failure {
    fn blame(&self) -> Blame {
        Blame {
            subterm: shown(&self.question.term),
            output: self.output.as_ref().map(shown),
            flaw: self.flaw.clone(),
            rule: None,
            misconception: None,
            needs_inputs: false,
            renamed: None,
            witness: None,
        }
    }
}

/// The student's translation of `term`, which need not be a program that a case could have.
fn translated(term: &Expr, ask: Ask) -> Option<Expr> {
    ask(term)?.into_term()
}
