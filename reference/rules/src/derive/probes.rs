//! Small questions about one rule, for the rule table and for choosing a hint.

use std::collections::HashSet;

use super::Derived;
use super::trial::Asked;
use crate::definition::{ClauseId, RuleId};
use crate::judge::{Answer, Blame, Explainer, Question, Reply, Wrong, fails_fairly, is_askable};
use crate::limits::Limits;
use crate::term::Term;

/// A subgoal of one of the pool's programs, with its clause.
pub(super) type Probe = (Asked, Option<ClauseId>);

/// A row of the rule table.
#[derive(Clone, Debug)]
pub enum Standing {
    Right,
    Wrong(Box<Blame>),
    Stub,
    /// Nothing shows it to be wrong, but some of its probes fail because of this other rule.
    Blocked(RuleId),
    /// It is given, or no fair program asks for it.
    Untried,
}

impl Derived {
    /// The pool's subgoals. Those that try the fewest clauses come first, then the smallest.
    fn questions(&self) -> &[Probe] {
        self.questions.get_or_init(|| {
            let definition = self.semantics.definition();
            let [mut runner, mut again] = [(); 2].map(|()| self.semantics.runner(Limits::SMALL));
            let (mut seen, mut found) = (HashSet::new(), Vec::new());
            for trial in &self.pool.trials {
                for derivation in trial.derivations(&mut runner) {
                    for (at, subgoal) in derivation.subgoals.iter().enumerate() {
                        let is_top = at == 0 && !definition[subgoal.function].given;
                        if (is_top || is_askable(definition, subgoal))
                            && seen.insert((subgoal.function, subgoal.inputs.clone()))
                        {
                            (again.spent, again.tried) = (0, 0);
                            let question =
                                Question::new(&mut again, subgoal.function, subgoal.inputs.clone());
                            let is_test = definition[subgoal.function].outputs.is_empty();
                            if is_test || fails_fairly(&self.semantics, &question, Limits::SMALL) {
                                found.push((
                                    Asked { question, tried: again.tried, spent: again.spent },
                                    subgoal.clause,
                                ));
                            }
                        }
                    }
                }
            }
            found.sort_by_key(|(asked, _)| {
                (
                    asked.tried.count_ones(),
                    asked.question.inputs.iter().map(Term::size).sum::<usize>(),
                )
            });
            found
        })
    }

    /// A few questions that need little but this rule: two for each clause, and one for each of its
    /// mutants that those miss.
    pub fn probes(&self, rule: RuleId) -> Vec<&Question> {
        let clauses = &self.semantics.definition()[rule].clauses;
        let mut chosen: Vec<&Asked> = Vec::new();
        for id in clauses {
            let own = self.questions().iter().filter(|(_, clause)| *clause == Some(*id));
            let mut own: Vec<&Asked> = own.map(|(asked, _)| asked).collect();
            own.sort_by_key(|asked| asked.question.expected.is_err());
            chosen.extend(own.into_iter().take(2));
        }
        for (mutant, _) in self.told().filter(|(mutant, _)| mutant.rule == rule) {
            let mut runner = mutant.semantics.runner(Limits::SMALL);
            if !chosen.iter().any(|asked| asked.catches(mutant, &mut runner)) {
                let (own, others): (Vec<_>, Vec<_>) = self
                    .questions()
                    .iter()
                    .partition(|it| it.1.is_some_and(|id| clauses.contains(&id)));
                let mut all = own.into_iter().chain(others).map(|(asked, _)| asked);
                chosen.extend(all.find(|asked| asked.catches(mutant, &mut runner)));
            }
        }
        chosen.into_iter().map(|asked| &asked.question).collect()
    }

    /// Asks `answer` the subgoals of what it got wrong, to find the rule and a hint.
    pub fn blame(&self, wrong: &Wrong, answer: &mut dyn Answer) -> Blame {
        let questions = self.questions().iter().map(|(it, _)| (&it.question, it.tried)).collect();
        let mutants = self.mutants.iter().collect();
        Explainer { semantics: &self.semantics, mutants, questions }.blame(wrong, answer)
    }

    /// Asks `answer` a rule's probes. A fault in a rule beneath it does not count against it.
    pub fn standing(&self, rule: RuleId, answer: &mut dyn Answer) -> Standing {
        let mut standing = Standing::Untried;
        for question in self.probes(rule) {
            let reply = answer.ask(question.function, &question.inputs);
            if question.accepts(self.semantics.definition(), &reply) {
                if matches!(standing, Standing::Untried) {
                    standing = Standing::Right;
                }
                continue;
            }
            let blame =
                self.blame(&Wrong { question: question.clone(), reply, step: None }, answer);
            match blame.rule {
                Some(other) if other != rule => standing = Standing::Blocked(other),
                _ if blame.reply == Reply::Stub => return Standing::Stub,
                _ => return Standing::Wrong(Box::new(blame)),
            }
        }
        standing
    }
}
