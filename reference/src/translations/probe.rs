//! Small programs that each try one rule. They fill the rule table, and they tell
//! which rule is at fault where a subterm's own construct is not.

use kit::flow::Form;
use kit::flow::build::{id, val};
use kit::flow::grader::Construct;

use super::subterm::{Subterm, hole};
use super::symptom::Symptom;
use super::terms::{rewrite, written};
use super::{Style, Task, Translation};
use crate::{Misconception, Rule};

pub(super) struct Probe {
    pub rule: &'static str,
    /// Only the part in `focus(…)` is asked for, if there is one. It may use [`GIVEN`].
    pub program: &'static str,
    pub symptoms: Symptoms,
}

/// What known mistakes make of a probe. They are trusted only if the rule's earlier probes pass.
pub(super) type Symptoms = &'static [(Symptom, &'static Misconception)];

pub(super) const fn probe(rule: &'static str, program: &'static str) -> Probe {
    Probe { rule, program, symptoms: &[] }
}

impl Probe {
    pub const fn showing(self, symptoms: Symptoms) -> Probe {
        Probe { symptoms, ..self }
    }
}

/// A text twelve times over, which makes an exponential output too large.
macro_rules! twelve {
    ($text:literal) => {
        concat!($text, $text, $text, $text, $text, $text, $text, $text, $text, $text, $text, $text)
    };
}
pub(super) use twelve;

/// The reference translates these, so they work whichever rules are unfinished.
const GIVEN: &[(&str, &str)] =
    &[("show", "x => print(x)"), ("pair", "(a, b) => a * 10 + b"), ("fail", "x => raise(x)")];

const STEPS: u64 = 10_000;

impl Translation {
    /// Each with the rule that it tries.
    pub fn probes(&'static self) -> impl Iterator<Item = (&'static Rule, Task)> {
        self.each_probe().flat_map(move |probe| {
            let rule = self.rule_named(probe.rule).expect("a probe names a rule");
            self.questions_of(probe).into_iter().map(move |question| (rule, self.task_of(question)))
        })
    }

    pub(super) fn each_probe(&self) -> impl Iterator<Item = &'static Probe> {
        self.probes.iter().copied().flatten()
    }

    pub(super) fn task_of(&'static self, question: Subterm) -> Task {
        Task::of(self, &[question], STEPS).expect("a probe's run is one that must be kept")
    }

    /// The probe as it is written, and with names in place of its literals.
    pub(super) fn questions_of(&self, probe: &Probe) -> Vec<Subterm> {
        let program = written(probe.program);
        let mut term = program.clone();
        let context = rewrite(&program, |_, part| match part.form_ref() {
            Form::App(callee, arguments) if *callee == id("focus") => {
                term = arguments[0].clone();
                hole()
            }
            _ => part,
        });
        let context = if term == program { hole() } else { context };
        let free = program.free_variables();
        let given = GIVEN.iter().filter(|(name, _)| free.contains(&(*name).into()));
        let context = given.fold(context, |rest, &(name, text)| val(name, written(text), rest));
        let written = Subterm { term, context };
        let has_rest =
            written.term.size() > 1 && written.term.constructs().contains(Construct::Num);
        let with_names =
            (has_rest && self.style != Style::Direct).then(|| written.without_literals());
        [written].into_iter().chain(with_names).collect()
    }
}
