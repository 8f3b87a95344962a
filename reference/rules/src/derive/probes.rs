//! Chooses small questions about each rule, for the rule table and for choosing a hint.

use std::collections::HashSet;

use super::program_run::Asked;
use super::{Derived, parallel};
use crate::definition::{ClauseId, RuleId};
use crate::judge::{Probe, Probes, Question, fails_fairly, is_askable};
use crate::limits::Limits;
use crate::term::Term;

/// A subgoal of one of the pool's programs, with its clause.
type Subgoal = (Asked, Option<ClauseId>);

impl Derived {
    /// All that is needed to explain a wrong answer.
    pub fn probes(&self) -> Probes {
        let subgoals = self.subgoals();
        let rules: Vec<_> = (0..self.semantics.definition().rules.len()).map(RuleId).collect();
        let of_rule = parallel::map(&rules, |&rule| self.probes_of(rule, &subgoals));
        let all = subgoals.into_iter().map(|(Asked { question, tried, .. }, _)| Probe {
            function: question.function,
            inputs: question.inputs,
            tried,
        });
        Probes::new(&self.semantics, all.collect(), of_rule)
    }

    /// The pool's subgoals. Those that try the fewest clauses come first, then the smallest.
    fn subgoals(&self) -> Vec<Subgoal> {
        let definition = self.semantics.definition();
        let [mut runner, mut again] = [(); 2].map(|()| self.semantics.runner(Limits::SMALL));
        let (mut seen, mut found) = (HashSet::new(), Vec::new());
        for run in &self.pool.runs {
            let derivations = run.derivations(&mut runner);
            for (at, subgoal) in derivations.flat_map(|it| it.subgoals.into_iter().enumerate()) {
                let function = &definition[subgoal.function];
                if !(at == 0 && !function.given || is_askable(definition, &subgoal))
                    || !seen.insert((subgoal.function, subgoal.inputs.clone()))
                {
                    continue;
                }
                (again.spent, again.tried) = (0, 0);
                let question = Question::new(&mut again, subgoal.function, subgoal.inputs);
                if function.outputs.is_empty()
                    || fails_fairly(&self.semantics, &question, Limits::SMALL)
                {
                    let asked = Asked { question, tried: again.tried, spent: again.spent };
                    found.push((asked, subgoal.clause));
                }
            }
        }
        found.sort_by_cached_key(|(asked, _)| {
            (asked.tried.count_ones(), asked.question.inputs.iter().map(Term::size).sum::<usize>())
        });
        found
    }

    /// The places of two subgoals for each clause, and of one for each mutant that those miss.
    fn probes_of(&self, rule: RuleId, subgoals: &[Subgoal]) -> Vec<usize> {
        let clauses = &self.semantics.definition()[rule].clauses;
        let (own, others): (Vec<usize>, Vec<usize>) = (0..subgoals.len())
            .partition(|&at| subgoals[at].1.is_some_and(|id| clauses.contains(&id)));
        let mut chosen = Vec::new();
        for &id in clauses {
            let mut its: Vec<_> = own.iter().filter(|&&at| subgoals[at].1 == Some(id)).collect();
            its.sort_by_key(|&&at| subgoals[at].0.question.expected.is_err());
            chosen.extend(its.into_iter().take(2));
        }
        for (mutant, _) in self.told().filter(|(mutant, _)| mutant.rule == rule) {
            let mut runner = mutant.semantics.runner(Limits::SMALL);
            let mut catches = |at: &usize| subgoals[*at].0.catches(mutant, &mut runner);
            if !chosen.iter().any(&mut catches) {
                chosen.extend(own.iter().chain(&others).copied().find(catches));
            }
        }
        chosen
    }
}
