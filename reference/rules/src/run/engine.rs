//! Derives one step or goal, with a stack of its own.
//!
//! Each open subgoal has a frame, and a stretch of each of three stacks. In `values` it has its
//! inputs, then the inputs and outputs of the premises that it has asked. In `answers` it has where
//! those are, so that a later clause need not derive them again. In `slots` it has the variables of
//! the clause that it is trying.

use std::ops::Range;
use std::sync::Arc;

use super::derivation::{Derivation, Stop, Subgoal};
use super::slots::{build, matches};
use super::table::{Compiled, Table};
use super::{Semantics, operations};
use crate::definition::{ClauseId, Conclusion, Condition, Definition, FunctionId, Operation};
use crate::limits::{Limit, Limits};
use crate::term::{Spare, Term};

/// Runs steps and goals under one budget. Keep it for many, since it keeps its stacks.
pub struct Runner<'a> {
    pub(super) semantics: &'a Semantics,
    pub limits: Limits,
    /// How much of `limits.steps` is used up. A whole run starts it at 0.
    pub spent: u64,
    /// For each clause, whether it has applied to any step or subgoal.
    pub applied: Vec<bool>,
    /// The bits of the clauses whose patterns have matched.
    pub(crate) tried: u128,
    pub(super) values: Vec<Term>,
    pub(super) record: Option<Derivation>,
    pub(super) spare: Spare,
    /// The slots of a step in place. All are empty between steps.
    pub(super) held: Vec<Option<Term>>,
    slots: Vec<Option<Term>>,
    answers: Vec<Answer>,
    waiting: Vec<Frame<'a>>,
}

struct Frame<'a> {
    function: FunctionId,
    /// The clause being tried, and those after it.
    clauses: &'a [Arc<Compiled>],
    /// Its next condition, once its pattern has matched.
    condition: Option<usize>,
    inputs: Range<usize>,
    slots: usize,
    answers: usize,
    /// Its place in the record.
    subgoal: usize,
}

struct Answer {
    function: FunctionId,
    inputs: Range<usize>,
    /// Where its outputs end, unless it is stuck.
    end: Option<usize>,
    /// Whether the clause being tried has had it. One that asks twice derives it twice, as a
    /// student's function does, so that the budget bounds that too.
    used: bool,
    subgoal: usize,
}

enum Next {
    /// A premise must be derived, whose inputs are the values from this place on.
    Ask(FunctionId, usize),
    Applied(ClauseId),
    Stuck,
}

impl<'a> Runner<'a> {
    pub(super) fn new(semantics: &'a Semantics, limits: Limits) -> Self {
        let applied = vec![false; semantics.definition.clauses.len()];
        let (values, record, spare, held, slots, answers, waiting) = Default::default();
        Runner {
            semantics,
            limits,
            spent: 0,
            applied,
            tried: 0,
            values,
            record,
            spare,
            held,
            slots,
            answers,
            waiting,
        }
    }

    pub(crate) fn definition(&self) -> &'a Definition {
        &self.semantics.definition
    }

    /// Applies `table` to `values`, and adds the outputs to those.
    pub(super) fn solve(&mut self, table: &'a Table) -> Result<ClauseId, Stop> {
        let mut frame = self.open(table, 0);
        let stop = loop {
            let clause = match self.advance(&mut frame) {
                Ok(Next::Ask(function, inputs)) => {
                    self.waiting.push(frame);
                    frame = self.open(&self.semantics.functions[function.0], inputs);
                    continue;
                }
                Ok(Next::Applied(clause)) => Some(clause),
                Ok(Next::Stuck) => None,
                Err(stop) => break stop,
            };
            self.slots.truncate(frame.slots);
            self.answers.truncate(frame.answers);
            let Some(parent) = self.waiting.pop() else { return clause.ok_or(Stop::Stuck) };
            let Frame { function, inputs, subgoal, .. } = std::mem::replace(&mut frame, parent);
            self.answers.push(Answer {
                function,
                inputs,
                end: clause.map(|_| self.values.len()),
                used: false,
                subgoal,
            });
        };
        if let Some(record) = &mut self.record {
            for frame in self.waiting.iter().chain([&frame]) {
                record.subgoals[frame.subgoal].outcome = Err(stop.clone());
            }
        }
        self.slots.clear();
        self.answers.clear();
        self.waiting.clear();
        Err(stop)
    }

    #[inline]
    fn open(&mut self, table: &'a Table, start: usize) -> Frame<'a> {
        self.spent += 1;
        let (function, inputs, mut subgoal) = (table.function, &self.values[start..], 0);
        if let Some(Derivation { subgoals }) = &mut self.record {
            subgoal = subgoals.len();
            if let Some(parent) = self.waiting.last() {
                subgoals[parent.subgoal].asked.push(subgoal);
                subgoals[parent.subgoal].premises.push(subgoal);
            }
            let (asked, premises) = Default::default();
            subgoals.push(Subgoal {
                function,
                inputs: inputs.to_vec(),
                outcome: Err(Stop::Stuck),
                clause: None,
                asked,
                premises,
            });
        }
        let (clauses, inputs) = (table.candidates(inputs), start..self.values.len());
        Frame {
            function,
            clauses,
            condition: None,
            inputs,
            slots: self.slots.len(),
            answers: self.answers.len(),
            subgoal,
        }
    }

    /// Goes on with `frame` until it is finished or needs a premise.
    #[inline]
    fn advance(&mut self, frame: &mut Frame<'a>) -> Result<Next, Stop> {
        if self.spent > self.limits.steps {
            return Err(Stop::Limit(Limit::Steps));
        } else if self.waiting.len() > self.limits.depth {
            return Err(Stop::Limit(Limit::Depth));
        }
        let syntax = &self.semantics.definition.syntax;
        while let [compiled, later @ ..] = frame.clauses {
            let mut holds = frame.condition.is_some() || self.begin(frame, compiled);
            let mut next = frame.condition.take().unwrap_or(0);
            while holds && let Some(condition) = compiled.clause.conditions.get(next) {
                holds = match condition.operation {
                    Operation::Premise(function) => match self.recall(frame, function, condition) {
                        Ok(holds) => holds,
                        Err(ask) => {
                            frame.condition = Some(next);
                            return Ok(ask);
                        }
                    },
                    _ => {
                        let slots = &mut self.slots[frame.slots..];
                        operations::holds(
                            syntax,
                            condition,
                            slots,
                            self.limits.digits,
                            &mut self.spent,
                        )
                        .map_err(Stop::Limit)?
                    }
                };
                next += 1;
            }
            if holds {
                return self.conclude(frame, compiled);
            }
            frame.clauses = later;
        }
        self.values.truncate(frame.inputs.end);
        Ok(Next::Stuck)
    }

    /// Starts on a clause, if its pattern matches.
    #[inline]
    fn begin(&mut self, frame: &Frame, Compiled { clause, .. }: &Compiled) -> bool {
        self.slots.truncate(frame.slots);
        self.slots.resize_with(frame.slots + clause.variables.len(), || None);
        let inputs = &self.values[frame.inputs.clone()];
        if !matches(
            &self.semantics.definition.syntax,
            &clause.inputs,
            inputs,
            &mut self.slots[frame.slots..],
        ) {
            return false;
        }
        self.tried |= clause.id.bit();
        self.answers[frame.answers..].iter_mut().for_each(|answer| answer.used = false);
        if let Some(record) = &mut self.record {
            record.subgoals[frame.subgoal].clause = Some(clause.id);
            record.subgoals[frame.subgoal].premises.clear();
        }
        true
    }

    /// Whether a premise holds by an answer that the frame has, or else what to ask.
    fn recall(
        &mut self,
        frame: &Frame,
        function: FunctionId,
        premise: &Condition,
    ) -> Result<bool, Next> {
        let (start, slots) = (self.values.len(), &mut self.slots[frame.slots..]);
        self.values.extend(premise.inputs.iter().map(|input| build(input, slots)));
        let fits = |answer: &&mut Answer| {
            !answer.used
                && answer.function == function
                && self.values[answer.inputs.clone()] == self.values[start..]
        };
        let answer = self.answers[frame.answers..]
            .iter_mut()
            .find(fits)
            .ok_or(Next::Ask(function, start))?;
        answer.used = true;
        self.values.truncate(start);
        if let Some(record) = &mut self.record {
            let premises = &mut record.subgoals[frame.subgoal].premises;
            if premises.last() != Some(&answer.subgoal) {
                premises.push(answer.subgoal);
            }
        }
        let outputs = answer.end.map(|end| &self.values[answer.inputs.end..end]);
        Ok(outputs.is_some_and(|outputs| {
            matches(&self.semantics.definition.syntax, &premise.outputs, outputs, slots)
        }))
    }

    #[inline]
    fn conclude(
        &mut self,
        frame: &Frame,
        Compiled { clause, outputs, .. }: &Compiled,
    ) -> Result<Next, Stop> {
        if let Some(applied) = self.applied.get_mut(clause.id.0) {
            *applied = true;
        }
        let slots = &mut self.slots[frame.slots..];
        if let Conclusion::Error(error, shown) = &clause.conclusion {
            let shown = shown.iter().filter_map(|variable| {
                Some((slots[variable.0].clone()?, clause.variables[variable.0].sort))
            });
            return Err(Stop::Error(*error, shown.collect()));
        }
        self.values.truncate(frame.inputs.end);
        self.values.extend(outputs.iter().map(|output| output.run(slots, &mut self.spare)));
        if let Some(record) = &mut self.record {
            record.subgoals[frame.subgoal].outcome = Ok(self.values[frame.inputs.end..].to_vec());
        }
        Ok(Next::Applied(clause.id))
    }
}
