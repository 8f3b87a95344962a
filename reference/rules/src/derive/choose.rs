//! Which programs each rule's cases list.

use std::cmp::Reverse;

use super::Derived;
use super::program_run::ProgramRun;
use crate::definition::RuleId;
use crate::generate::{Random, shrink};
use crate::limits::Limits;
use crate::mutate::Mutant;
use crate::term::Term;

/// The rest of the 100 go to the generated programs.
const RULE_POINTS: usize = 90;

/// A rule, its points, and its named programs.
type Group<'a> = (RuleId, usize, Vec<(String, &'a ProgramRun)>);

impl Derived {
    /// A simpler program that is not `taken`, ends alike, and catches the same mutants of `rule`.
    pub(super) fn tidied(&self, rule: RuleId, run: &ProgramRun, taken: &[Term]) -> Term {
        let definition = self.semantics.definition();
        let own = self.told().filter(|(mutant, _)| mutant.rule == rule);
        let mut caught: Vec<_> =
            own.map(|(it, _)| (it, it.semantics.runner(Limits::SMALL))).collect();
        caught.retain_mut(|(mutant, runner)| run.catches(mutant, runner));
        let mut runner = self.semantics.runner(Limits::SMALL);
        shrink(definition, &run.program, 150, |program| {
            let new = ProgramRun::new(&mut runner, program);
            !taken.contains(program)
                && new.stop == run.stop
                && new.simplicity() <= run.simplicity()
                && definition[rule].clauses.iter().all(|id| new.applied[id.0] >= run.applied[id.0])
                && caught.iter_mut().all(|(mutant, runner)| new.catches(mutant, runner))
                && new.is_fair(&self.semantics)
        })
    }

    /// Each rule's programs, and those that are needed but for which it has no point left.
    pub(super) fn plan(&self) -> (Vec<Group<'_>>, Vec<&ProgramRun>) {
        let definition = self.semantics.definition();
        let rules = (0..definition.rules.len()).map(RuleId);
        let rules = rules.filter(|&rule| !definition[definition[rule].function].given);
        let mut groups: Vec<Group> = rules.map(|rule| (rule, 0, self.of_rule(rule))).collect();
        groups.retain(|(_, _, named)| !named.is_empty());
        let (count, mut extra) = (groups.len(), Vec::new());
        for (at, (_, points, named)) in groups.iter_mut().enumerate() {
            *points = RULE_POINTS / count + usize::from(at < RULE_POINTS % count);
            extra.extend(named.drain(named.len().min(*points)..).map(|(_, run)| run));
        }
        (groups, extra)
    }

    /// The simplest program for each clause, few that catch the rule's mutants, and one by chance.
    fn of_rule(&self, rule: RuleId) -> Vec<(String, &ProgramRun)> {
        let clauses = &self.semantics.definition()[rule].clauses;
        let has_text = |run: &&ProgramRun| self.text(&run.program).is_some();
        let mut using: Vec<&ProgramRun> =
            self.pool.runs.iter().filter(|it| it.rules[rule.0]).collect();
        using.sort_by_key(|run| (run.stop.is_some(), run.simplicity()));
        let mut named: Vec<(String, &ProgramRun)> = Vec::new();
        let is_new = |named: &[(String, &ProgramRun)], run: &ProgramRun| {
            named.iter().all(|(_, other)| other.program != run.program)
        };
        for (number, id) in clauses.iter().enumerate() {
            let reaching =
                using.iter().copied().filter(|it| it.applied[id.0] && is_new(&named, it));
            let simplest = { reaching }.find(has_text);
            named.extend(simplest.map(|run| (format!("clause-{}", number + 1), run)));
        }
        let mut left: Vec<_> = self.told().filter(|(mutant, _)| mutant.rule == rule).collect();
        let catches = |run: &ProgramRun, mutant: &Mutant| {
            run.catches(mutant, &mut mutant.semantics.runner(Limits::SMALL))
        };
        left.retain(|(mutant, _)| !named.iter().any(|(_, run)| catches(run, mutant)));
        let mut candidates: Vec<usize> = left.iter().map(|(_, at)| *at).collect();
        candidates.sort_unstable();
        candidates.dedup();
        let row = |at: usize| {
            let run = &self.pool.runs[at];
            (run, (0..left.len()).filter(|&it| catches(run, left[it].0)).collect())
        };
        let mut rows: Vec<(&ProgramRun, Vec<usize>)> = candidates.into_iter().map(row).collect();
        while let Some((run, caught)) = rows.iter().min_by_key(|row| Reverse(row.1.len())).cloned()
            && !caught.is_empty()
        {
            // The name does not say which mutant it is for, since students see it.
            named.push((format!("program-{}", named.len() + 1), run));
            rows.iter_mut().for_each(|row| row.1.retain(|it| !caught.contains(it)));
        }
        using.retain(|run| run.stop.is_none() && is_new(&named, run));
        let chance = Random::new(self.seed ^ rule.0 as u64).pick(&using).copied().filter(has_text);
        named.extend(chance.map(|run| (format!("program-{}", named.len() + 1), run)));
        named
    }
}
