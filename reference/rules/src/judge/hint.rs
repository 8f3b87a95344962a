//! The mutant that explains a wrong reply, which gives the rule to blame and a hint.

use super::lowest::Lowest;
use super::{Answer, Blame, Probes, Question, Reply, Wrong};
use crate::limits::Limits;
use crate::mutate::Mutant;

/// The most further questions that are asked to choose a hint.
const MOST_ASKED: usize = 12;
/// How many of those go to checking a hint that has no rival.
const CONFIRMATIONS: usize = 3;
/// The most questions that are searched for ones that tell mutants apart.
const MOST_SEARCHED: usize = 600;

impl Probes {
    /// Asks `answer` the subgoals of what it got wrong, to find the rule and a hint.
    pub fn blame(&self, wrong: &Wrong, answer: &mut dyn Answer) -> Blame {
        let lowest = Lowest::find(&self.semantics, &wrong.question, &wrong.reply, answer);
        let mutant = self.explaining(&lowest, answer);
        lowest.blame(&self.semantics, mutant)
    }

    /// The same rule, for less work, and with only a general hint.
    pub fn blame_rule(&self, wrong: &Wrong, answer: &mut dyn Answer) -> Blame {
        let lowest = Lowest::find(&self.semantics, &wrong.question, &wrong.reply, answer);
        let is_other = |mutant: &Mutant| Some(mutant.rule) != lowest.rule;
        let is_in_doubt = self.mutants().iter().any(|it| is_other(it) && self.fits(it, &lowest));
        let mutant = is_in_doubt.then(|| self.explaining(&lowest, answer)).flatten();
        let rule = mutant.map(|mutant| mutant.rule).or(lowest.rule);
        Blame { rule, ..lowest.blame(&self.semantics, None) }
    }

    /// Whether a mutant gives all the replies so far.
    fn fits(&self, mutant: &Mutant, lowest: &Lowest) -> bool {
        let gives = |(question, reply): &(_, _)| self.gives(mutant, question, reply, lowest.spent);
        (mutant.clauses == u128::MAX || mutant.clauses & lowest.tried != 0)
            && lowest.replies.iter().all(gives)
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
        let mut fitting: Vec<_> =
            self.mutants().iter().filter(|it| self.fits(it, lowest)).collect();
        fitting.sort_by_key(|mutant| {
            (!mutant.is_mistake, Some(mutant.rule) != lowest.rule, !mutant.is_likely)
        });
        let clauses = fitting.iter().fold(0, |clauses, mutant| clauses | mutant.clauses);
        let relevant = self.all.iter().filter(|probe| probe.tried & clauses != 0);
        let most = if clauses == u128::MAX { usize::MAX } else { MOST_SEARCHED };
        let (mut asked, mut confirmed) = (0, 0);
        for question in relevant.take(most).map(|probe| self.question(probe)) {
            let first = fitting.first()?;
            let has_rival = fitting.iter().any(|other| other.hint != first.hint);
            if !has_rival && confirmed >= CONFIRMATIONS {
                break;
            }
            let mut runner = first.semantics.runner(Limits::for_mutant(Limits::SMALL.steps));
            let predicted = runner.ask(question.function, &question.inputs);
            let gives =
                |it: &Mutant, reply: &Reply| self.gives(it, &question, reply, Limits::SMALL.steps);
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
                let other = Lowest::find(&self.semantics, &question, &reply, answer);
                if !other.is_top || other.rule != lowest.rule {
                    continue;
                }
            }
            fitting = agreeing;
        }
        fitting.first().copied()
    }
}
