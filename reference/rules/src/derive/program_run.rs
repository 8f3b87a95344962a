//! A program's run by the rules, kept so that many mutants can be held against it.

use kit::digest::Digest;

use crate::definition::Goal;
use crate::judge::{self, Answer, Question, fails_fairly, recovers};
use crate::limits::Limits;
use crate::mutate::Mutant;
use crate::run::{Derivation, Runner, Semantics, Stop, Subgoal};
use crate::syntax::Pattern;
use crate::term::Term;

/// A goal or a step, with what it cost and the clauses that it tried.
#[derive(Clone)]
pub(super) struct Asked {
    pub question: Question,
    pub tried: u128,
    pub spent: u64,
}

#[derive(Clone)]
pub(super) struct ProgramRun {
    pub program: Term,
    pub asked: Vec<Asked>,
    /// Why it has no result. A limit or a gap in the rules counts before an error.
    pub stop: Option<Stop>,
    pub spent: u64,
    pub tried: u128,
    /// For each rule, whether it applies to some subgoal.
    pub rules: Vec<bool>,
    pub applied: Vec<bool>,
}

impl ProgramRun {
    pub fn new(runner: &mut Runner, program: &Term) -> ProgramRun {
        let definition = runner.definition();
        runner.applied.fill(false);
        runner.tried = 0;
        let (goals, runs_machine) = judge::goals(runner, definition, program);
        let mut stop = goals.last().and_then(|goal| goal.expected.clone().err());
        if stop.is_none() && definition.run.goals.iter().any(has_pattern) {
            stop = runner.goals(program).pop().and_then(|goal| goal.outcome.err());
        }
        let (tried, spent) = (runner.tried, runner.spent);
        let mut asked: Vec<_> =
            goals.into_iter().map(|question| Asked { question, tried, spent }).collect();
        if let Some(machine) = &definition.run.machine
            && runs_machine
            && stop.iter().all(|stop| stop.error(definition).is_some())
        {
            let mut state = machine.start(program);
            let end = loop {
                match runner.done(&state) {
                    Ok(None) => runner.tried = 0,
                    done => break done.err(),
                }
                let before = runner.spent;
                let question = Question::new(runner, machine.function, state);
                let next = question.expected.clone();
                asked.push(Asked { question, tried: runner.tried, spent: runner.spent - before });
                match next {
                    Ok(next) => state = next,
                    Err(stop) => break Some(stop),
                }
            };
            stop = end.or(stop);
        }
        let applied = runner.applied.clone();
        let rules = definition.rules.iter();
        let rules = rules.map(|rule| rule.clauses.iter().any(|id| applied[id.0])).collect();
        let tried = asked.iter().fold(0, |tried, asked| tried | asked.tried);
        ProgramRun {
            program: program.clone(),
            asked,
            stop,
            spent: runner.spent,
            tried,
            rules,
            applied,
        }
    }

    /// The derivation of each goal and step, by the rules of `runner`.
    pub fn derivations(&self, runner: &mut Runner) -> impl Iterator<Item = Derivation> {
        self.asked.iter().map(|Asked { question, .. }| {
            runner.spent = 0;
            runner.derivation(question.function, &question.inputs)
        })
    }

    /// Whether it ends, and is fair.
    pub fn is_fair(&self, semantics: &Semantics) -> bool {
        let (definition, limits) = (semantics.definition(), Limits::for_mutant(self.spent));
        let has_judgements =
            definition.functions.len() > usize::from(definition.run.machine.is_some());
        let mut runner = semantics.runner(limits);
        self.stop.iter().all(|stop| stop.error(definition).is_some())
            && self.asked.iter().all(|asked| fails_fairly(semantics, &asked.question, limits))
            && !(has_judgements
                && self.derivations(&mut runner).any(|it| recovers(definition, &it)))
    }

    /// A digest of the subgoals that `runner` asks, in any order.
    pub fn subgoals(&self, runner: &mut Runner) -> u64 {
        let subgoals = self.derivations(runner).flat_map(|derivation| derivation.subgoals);
        let digest =
            |it: Subgoal| it.inputs.iter().fold(Digest(0), |all, it| all.word(it.digest().0)).0;
        subgoals.map(digest).fold(0, u64::wrapping_add)
    }

    /// `runner` is the mutant's.
    pub fn catches(&self, mutant: &Mutant, runner: &mut Runner) -> bool {
        self.tried & mutant.clauses != 0 && self.asked.iter().any(|it| it.catches(mutant, runner))
    }

    /// Orders the programs that need fewer rules first, then the smaller.
    pub fn simplicity(&self) -> (usize, usize) {
        (self.rules.iter().filter(|used| **used).count(), self.program.size())
    }
}

impl Asked {
    pub fn catches(&self, mutant: &Mutant, runner: &mut Runner) -> bool {
        let Asked { question, tried, spent } = self;
        if tried & mutant.clauses == 0
            || runner.definition()[question.function].given
            || matches!(question.expected, Err(Stop::Limit(_)))
        {
            return false;
        }
        runner.limits = Limits::for_mutant(*spent);
        !question.accepts(runner.definition(), &runner.ask(question.function, &question.inputs))
    }
}

/// Whether a goal's outputs can fail to match.
fn has_pattern(goal: &Goal) -> bool {
    goal.outputs.iter().any(|output| !matches!(output, Pattern::Variable(_)))
}
