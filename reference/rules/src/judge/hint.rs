//! The rule to blame for a wrong reply, and a hint that is true of it.

use std::collections::HashMap;

use super::general::{general, miscounted};
use super::locate::Tree;
use super::{Answer, Question, Reply, Wrong, is_step};
use crate::definition::{Definition, RuleId};
use crate::limits::Limits;
use crate::mutate::Mutant;
use crate::run::{Semantics, Stop, Subgoal};

/// The most further questions that are asked to choose a hint.
const MOST_ASKED: usize = 12;
/// How many of those go to checking a hint that has no rival.
const CONFIRMATIONS: usize = 3;
/// The most questions that are searched for ones that tell mutants apart.
const MOST_SEARCHED: usize = 600;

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
    /// None for a stub or a stop, which speak for themselves.
    pub hint: Option<String>,
}

pub(crate) struct Explainer<'a> {
    pub semantics: &'a Semantics,
    pub mutants: Vec<&'a Mutant>,
    /// Small fair questions, each with the clauses that it tries.
    pub questions: Vec<(&'a Question, u128)>,
}

/// Whether the rules say what a student's function must reply to a subgoal. They do not for a step
/// that cannot be taken, since a student may test for that in some other way.
pub fn is_askable(definition: &Definition, subgoal: &Subgoal) -> bool {
    let function = &definition[subgoal.function];
    !function.given
        && match &subgoal.outcome {
            Err(Stop::Stuck) if function.outputs.is_empty() => true,
            Err(Stop::Stuck) if is_step(definition, subgoal.function) => false,
            Err(stop) => stop.error(definition).is_some(),
            Ok(_) => true,
        }
}

/// The lowest wrong subgoal, and what was seen on the way to it.
struct Lowest {
    named: Option<RuleId>,
    rule: Option<RuleId>,
    is_top: bool,
    /// It, then its premises, each with the reply.
    replies: Vec<(Question, Reply)>,
    spent: u64,
}

impl Explainer<'_> {
    pub fn blame(&self, wrong: &Wrong, answer: &mut dyn Answer) -> Blame {
        let lowest = self.lowest(&wrong.question, &wrong.reply, answer);
        let (question, reply) = lowest.replies[0].clone();
        let mutant = match reply {
            Reply::Stub => None,
            _ => self.explaining(&lowest, answer),
        };
        let hint = match (mutant, &reply) {
            (_, Reply::Stub | Reply::Stopped(_)) => None,
            (Some(mutant), _) => Some(mutant.hint.clone()),
            (None, _) => miscounted(self.semantics, &question, &reply)
                .or_else(|| general(self.semantics.definition(), &question, &reply)),
        };
        let rule = mutant.map(|mutant| mutant.rule).or(lowest.rule);
        let mutant = mutant.filter(|_| hint.is_some()).map(|mutant| mutant.name.clone());
        Blame { named: lowest.named, rule, question, reply, mutant, hint }
    }

    fn lowest(&self, question: &Question, reply: &Reply, answer: &mut dyn Answer) -> Lowest {
        let definition = self.semantics.definition();
        let mut runner = self.semantics.runner(Limits::default());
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
        runner.spent = 0;
        let _ = runner.derive(subgoals[at].function, &subgoals[at].inputs);
        Lowest { named: rule(0), rule: rule(at), is_top: at == 0, replies, spent: runner.spent }
    }

    /// Whether a mutant gives this reply. One that stops explains any stop.
    fn gives(&self, mutant: &Mutant, question: &Question, reply: &Reply, spent: u64) -> bool {
        let definition = self.semantics.definition();
        let mut runner = mutant.semantics.runner(Limits::for_mutant(spent));
        let outcome = runner.derive(question.function, &question.inputs);
        match (&outcome, reply) {
            (Err(stop), Reply::Stopped(_)) => stop.error(definition).is_none(),
            _ => question.fits(definition, &outcome, reply),
        }
    }

    /// The mutant that gives all the replies so far, and those to further questions.
    fn explaining(&self, lowest: &Lowest, answer: &mut dyn Answer) -> Option<&Mutant> {
        let definition = self.semantics.definition();
        let mut fitting = self.mutants.clone();
        for (question, reply) in &lowest.replies {
            fitting.retain(|mutant| self.gives(mutant, question, reply, lowest.spent));
        }
        fitting.sort_by_key(|mutant| (!mutant.is_mistake, Some(mutant.rule) != lowest.rule));
        let clauses = fitting.iter().fold(0, |clauses, mutant| clauses | mutant.clauses);
        let relevant = self.questions.iter().filter(|(_, tried)| tried & clauses != 0);
        let most = if clauses == u128::MAX { usize::MAX } else { MOST_SEARCHED };
        let (mut asked, mut confirmed) = (0, 0);
        for (question, _) in relevant.take(most) {
            let first = fitting.first()?;
            let has_rival = fitting.iter().any(|other| other.hint != first.hint);
            if !has_rival && confirmed >= CONFIRMATIONS {
                break;
            }
            let mut runner = first.semantics.runner(Limits::for_mutant(Limits::SMALL.steps));
            let predicted = runner.ask(question.function, &question.inputs);
            let gives =
                |it: &Mutant, reply: &Reply| self.gives(it, question, reply, Limits::SMALL.steps);
            let confirms = confirmed < CONFIRMATIONS && !question.accepts(definition, &predicted);
            if !confirms && fitting[1..].iter().all(|other| gives(other, &predicted)) {
                continue;
            } else if asked == MOST_ASKED {
                return (!has_rival || first.is_mistake).then_some(first);
            }
            let reply = answer.ask(question.function, &question.inputs);
            (asked, confirmed) = (asked + 1, confirmed + usize::from(confirms));
            let agreeing: Vec<_> = fitting.iter().copied().filter(|it| gives(it, &reply)).collect();
            if agreeing.is_empty() && !question.accepts(definition, &reply) {
                // A reply that another wrong rule spoils says nothing about this one.
                let other = self.lowest(question, &reply, answer);
                if !other.is_top || other.rule != lowest.rule {
                    continue;
                }
            }
            fitting = agreeing;
        }
        fitting.first().copied()
    }
}
