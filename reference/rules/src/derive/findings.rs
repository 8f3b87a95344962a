//! The faults of a rules file that only running programs shows.

use super::Derived;
use super::program_run::ProgramRun;
use crate::fault::Fault;
use crate::generate::shrink;
use crate::limits::Limits;
use crate::print::{Alphabet, Detail};
use crate::run::Stop;

impl Derived {
    /// In the file's order. A file with any should be refused.
    pub fn faults(&self) -> Vec<Fault> {
        let definition = self.semantics.definition();
        let mut faults: Vec<Fault> = self.stuck().into_iter().collect();
        if !self.pool.has_result && faults.is_empty() {
            let endless = self.pool.long.iter().find_map(|program| self.text(program));
            let help = endless.map_or(
                "Every program that was tried ends in an error. Check `done`, or the goal.".into(),
                |text| format!("`{text}` never ends. Look for a rule that leads back to what it starts from."),
            );
            let message = "no program was found that gives a result";
            return vec![Fault::new(definition.run.span.clone(), message).help(help)];
        }
        let help = "Check that an earlier clause does not take all its cases, that its conditions can hold, and that some rule builds what it matches.";
        for rule in &definition.rules {
            let missed: Vec<_> =
                rule.clauses.iter().filter(|id| !self.pool.reached[id.0]).collect();
            let label = &rule.label;
            if missed.len() == rule.clauses.len() {
                let message = format!("no program was found that reaches the rule `{label}`");
                faults.push(Fault::new(rule.span.clone(), message).help(help));
                continue;
            }
            for &id in missed {
                let message = format!("no program was found that reaches this clause of `{label}`");
                faults.push(Fault::new(definition[id].span.clone(), message).help(help));
            }
        }
        faults.sort_by_key(|fault| fault.span.start);
        faults
    }

    fn stuck(&self) -> Option<Fault> {
        let definition = self.semantics.definition();
        let mut runner = self.semantics.runner(Limits::for_mutant(Limits::SMALL.steps));
        let program = self.pool.stuck.iter().find(|program| self.text(program).is_some())?;
        let program = shrink(definition, program, 2_000, |program| {
            ProgramRun::new(&mut runner, program).stop == Some(Stop::Stuck)
        });
        let run = ProgramRun::new(&mut runner, &program);
        let lowest = run.derivations(&mut runner).last().and_then(|derivation| {
            // A step or a test that fails as a premise is no fault, so only judgements are followed.
            let is_stuck = |&at: &usize| {
                let subgoal = &derivation.subgoals[at];
                let is_step = definition.is_step(subgoal.function);
                subgoal.outcome == Err(Stop::Stuck)
                    && (at == 0 || !is_step && !definition[subgoal.function].outputs.is_empty())
            };
            let next = |&at: &usize| derivation.subgoals[at].asked.iter().copied().find(is_stuck);
            let last = std::iter::successors(Some(0).filter(is_stuck), next).last();
            last.map(|at| derivation.subgoals[at].clone())
        });
        let cause =
            lowest.as_ref().map_or("A goal's outputs do not fit its pattern.".into(), |it| {
                let (notation, rest) = match &definition.run.machine {
                    Some(machine) if machine.function == it.function => (&machine.state, ""),
                    _ if definition[it.function].outputs.is_empty() => {
                        (&definition[it.function].notation, "")
                    }
                    _ => (&definition[it.function].notation, " …"),
                };
                let mut printer = definition.printer(Alphabet::Unicode, Detail::Whole);
                format!("No rule applies to `{}{rest}`.", printer.fill(notation, &it.inputs))
            });
        let clause = lowest.and_then(|subgoal| subgoal.clause);
        let span = clause.map_or(&definition.run.span, |id| &definition[id].span).clone();
        let fault = Fault::new(span, format!("the program `{}` gets stuck", self.text(&program)?));
        Some(
            fault.help(format!(
                "{cause}\nAdd a clause for it, or name an error as `stuck` in `[run]`."
            )),
        )
    }
}
