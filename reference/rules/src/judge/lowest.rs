//! The lowest wrong subgoal of a wrong reply, and its rule.

use std::collections::HashMap;

use super::general::{general, miscounted};
use super::locate::Tree;
use super::{Answer, Question, Reply, Wrong};
use crate::definition::{ClauseId, Definition, RuleId};
use crate::limits::Limits;
use crate::mutate::Mutant;
use crate::run::{Semantics, Stop, Subgoal, slots};

#[derive(Clone, Debug)]
pub struct Blame {
    /// The outermost rule of the wrong step or goal, which names it. None if no rule matches.
    pub named: Option<RuleId>,
    /// The rule that the answer has wrong. None if no rule matches, and no mutant explains it.
    pub rule: Option<RuleId>,
    /// The lowest wrong subgoal, which may be the step or goal itself, and the reply to it.
    pub question: Question,
    pub reply: Reply,
    /// The name of the mistake or mutant that the hint comes from.
    pub mutant: Option<String>,
    /// None for a stub and for most stops, which speak for themselves.
    pub hint: Option<String>,
}

/// Whether the rules say what a student's function must reply to a subgoal. They do not for a step
/// that cannot be taken, since a student may test for that in some other way.
pub fn is_askable(definition: &Definition, subgoal: &Subgoal) -> bool {
    let function = &definition[subgoal.function];
    !function.given
        && match &subgoal.outcome {
            Err(Stop::Stuck) if function.outputs.is_empty() => true,
            Err(Stop::Stuck) if definition.is_step(subgoal.function) => false,
            Err(stop) => stop.error(definition).is_some(),
            Ok(_) => true,
        }
}

/// The lowest wrong subgoal, and what was seen on the way to it.
pub(super) struct Lowest {
    named: Option<RuleId>,
    pub rule: Option<RuleId>,
    clause: Option<ClauseId>,
    pub is_top: bool,
    /// It, then its premises, each with the reply.
    pub replies: Vec<(Question, Reply)>,
    /// The clauses that may be tried for it outside those premises. Since the premises are right,
    /// only a mutant of one of these can explain it.
    pub tried: u128,
    pub spent: u64,
}

/// The lowest wrong subgoal and its rule. This needs no search, and tries no mutant for a hint.
pub fn locate(semantics: &Semantics, wrong: &Wrong, answer: &mut dyn Answer) -> Blame {
    Lowest::find(semantics, &wrong.question, &wrong.reply, answer).blame(semantics, None)
}

impl Lowest {
    pub fn find(
        semantics: &Semantics,
        question: &Question,
        reply: &Reply,
        answer: &mut dyn Answer,
    ) -> Lowest {
        let definition = semantics.definition();
        let mut runner = semantics.runner(Limits::default());
        let derivation = runner.derivation(question.function, &question.inputs);
        let subgoals = &derivation.subgoals;
        let tree =
            Tree::new(&derivation, subgoals.iter().map(|it| is_askable(definition, it)).collect());
        let mut replies = HashMap::from([(0, reply.clone())]);
        let mut ask = |at: usize| {
            let question = Question::of(&subgoals[at]);
            let ask = || answer.ask(question.function, &question.inputs);
            let reply = replies.entry(at).or_insert_with(ask).clone();
            (question, reply)
        };
        let at = tree.lowest(|at| {
            let (question, reply) = ask(at);
            !question.accepts(definition, &reply)
        });
        let rule = |at: usize| subgoals[at].clause.map(|clause| definition.rule_of(clause));
        let replies: Vec<_> = [at].into_iter().chain(tree.beneath(at)).map(ask).collect();
        let tried =
            tree.own(at).into_iter().fold(0, |all, at| all | matching(definition, &subgoals[at]));
        runner.spent = 0;
        let _ = runner.derive(subgoals[at].function, &subgoals[at].inputs);
        let (clause, spent) = (subgoals[at].clause, runner.spent);
        Lowest { named: rule(0), rule: rule(at), clause, is_top: at == 0, replies, tried, spent }
    }

    pub fn blame(mut self, semantics: &Semantics, mutant: Option<&Mutant>) -> Blame {
        let (question, reply) = self.replies.swap_remove(0);
        let rule = mutant.map(|mutant| mutant.rule).or(self.rule);
        let mutant = mutant.filter(|_| !matches!(reply, Reply::Stopped(_)));
        let hint = mutant
            .map(|mutant| mutant.hint.clone())
            .or_else(|| miscounted(semantics, &question, &reply))
            .or_else(|| general(semantics.definition(), self.clause, &question, &reply));
        let mutant = mutant.map(|mutant| mutant.name.clone());
        Blame { named: self.named, rule, question, reply, mutant, hint }
    }
}

/// The bits of the clauses whose patterns match a subgoal.
fn matching(definition: &Definition, subgoal: &Subgoal) -> u128 {
    let clauses = definition.clauses_of(subgoal.function).filter(|clause| {
        let mut slots = vec![None; clause.variables.len()];
        slots::matches(&definition.syntax, &clause.inputs, &subgoal.inputs, &mut slots)
    });
    clauses.fold(0, |all, clause| all | clause.id.bit())
}
