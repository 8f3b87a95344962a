//! The reference, observed as a worker observes the student.

use kit::digest::Digest;
use kit::worker::{End, Observer, Plan, observe};

use super::Stepper;

pub struct Record<State> {
    pub marks: Vec<Digest>,
    /// The states that the plan shows, each with the rule that led to it.
    pub states: Vec<(State, Option<usize>)>,
    /// For each rule, whether it was applied.
    pub rules: Vec<bool>,
    /// The rule of each densely marked step, whether it was completed or not.
    pub dense_rules: Vec<Option<usize>>,
    pub end: End,
}

struct Recorder<'a, S: Stepper> {
    stepper: S,
    plan: &'a Plan,
    dense_rules: Vec<Option<usize>>,
    marks: Vec<Digest>,
    states: Vec<(S::State, Option<usize>)>,
    rules: Vec<bool>,
    last_rule: Option<usize>,
}

pub fn record<S: Stepper>(
    stepper: S,
    mut reference: S::Reference,
    plan: &Plan,
) -> Record<S::State> {
    let (marks, states, dense_rules) = Default::default();
    let rules = vec![false; stepper.rules().len()];
    let mut recorder =
        Recorder { stepper, plan, dense_rules, marks, states, rules, last_rule: None };
    let end = observe(&mut reference, plan, &mut recorder);
    let Recorder { marks, states, rules, dense_rules, .. } = recorder;
    Record { marks, states, rules, dense_rules, end }
}

impl<S: Stepper> Observer<S::Reference> for Recorder<'_, S> {
    #[inline]
    fn before(&mut self, step: u64, reference: &S::Reference) {
        self.last_rule = self.stepper.rule(reference);
        if let Some(rule) = self.last_rule {
            self.rules[rule] = true;
        }
        if self.plan.is_dense(step) {
            self.dense_rules.push(self.last_rule);
        }
    }

    fn mark(&mut self, chain: Digest) {
        self.marks.push(chain);
    }

    fn show(&mut self, reference: &S::Reference) {
        self.states.push((self.stepper.state(reference), self.last_rule));
    }
}
