//! What the pipeline needs to know about a kind of exercise.
//!
//! Programs cross these traits as text and states as bytes, since the kit's values cannot move
//! between threads.

use std::ops::Range;

use anyhow::Result;
use kit::ParseError;
use kit::worker::Ending;
use reference::{Family, Random};
use serde::{Deserialize, Serialize};

use super::fault::{Fault, describe};
use crate::report::{Alphabet, Explanation, Line, Numbering, Rule, RuleId, Trace};
use crate::worker::{Adapter, Run, Task, Worker};

pub trait Kind: Send + Sync {
    /// In the order in which a student should write them.
    fn rules(&self) -> Vec<Rule>;

    /// Only for a shipped exercise that has a rules file too.
    fn stated(&self) -> Option<Stated> {
        None
    }

    /// Runs the reference on `program`, for at most `steps` steps.
    fn prepare(&self, program: &str, steps: u64) -> Result<Box<dyn ReferenceRun>, ParseError>;

    /// What `run` prints. It may take programs that a case cannot have.
    fn evaluate(&self, program: &str, steps: u64) -> Result<Expected, ParseError> {
        Ok(self.prepare(program, steps)?.expected().clone())
    }

    /// How many steps `run` takes before it gives up.
    fn usual_steps(&self) -> u64 {
        50_000_000
    }

    /// So many random programs, which grow to about `size` syntax nodes.
    fn generate(&self, random: &mut Random, programs: usize, size: usize) -> Vec<String>;

    /// All programs of `family`, the smallest first. Those that [`Kind::prepare`] refuses are
    /// passed over.
    fn every(&self, family: Family) -> Vec<String>;

    /// Programs that are one simplification away from `program`, the smallest first.
    fn simpler(&self, program: &str) -> Box<dyn Iterator<Item = String>>;

    /// Runs drawn from `programs` that each need as little as possible but one
    /// rule. A few dozen for each rule are enough.
    fn probes(&self, programs: &[&str]) -> Vec<Probe>;
}

/// What lets a shipped exercise be answered with a kit that is generated from its rules.
pub struct Stated {
    pub definition: fn() -> &'static rules::Definition,
    pub adapter: Adapter,
    /// Takes out what a hint says of the shipped kit.
    pub reword_hint: fn(&str) -> String,
}

/// One input, with the reference's answer. A whole class shares it.
pub trait ReferenceRun: Send + Sync {
    fn expected(&self) -> &Expected;

    /// Why no student can be asked to match this run, if none can.
    fn why_unfit(&self) -> Option<String> {
        let ending = &self.expected().ending;
        let is_fit = matches!(ending, Ending::Value(_) | Ending::Error { .. } | Ending::OutOfSteps);
        (!is_fit).then(|| describe(ending))
    }

    /// What the student's time is measured by, in steps.
    fn work(&self) -> u64 {
        self.expected().steps.max(self.expected().nodes)
    }

    /// What the worker is asked.
    fn tasks(&self, check: Check) -> Vec<Task<'_>>;

    /// Judges the runs of [`ReferenceRun::tasks`], of which one that died is the last. `worker` is
    /// for finding where a failure lies, and for questions that depend on the answer.
    fn judge(&self, runs: Vec<Run>, check: Check, worker: &mut Worker) -> Result<Option<Fault>>;

    /// Called once for each cause of failure, so it may take longer.
    fn explain(&self, fault: &Fault, worker: &mut Worker) -> Result<Explanation>;

    /// The reference's states as a case pins them, unless there are more than
    /// `most` or one is too long to spell out.
    fn states(&self, most: usize) -> Option<Vec<String>>;

    /// Goes through the reference's whole run, for `trace`.
    fn lines(&self, alphabet: Alphabet, each: &mut dyn FnMut(Line) -> Result<()>) -> Result<()>;

    /// The states after each of `steps`: the reference's, and the student's too
    /// if there is a worker. Their names go on from `numbering`.
    fn trace(
        &self,
        steps: Range<u64>,
        alphabet: Alphabet,
        numbering: &Numbering,
        yours: Option<&mut Worker>,
    ) -> Result<Trace>;
}

/// What the reference made of a program.
#[derive(Clone, Debug)]
pub struct Expected {
    pub ending: Ending,
    pub prints: Vec<String>,
    pub steps: u64,
    /// The program's size.
    pub nodes: u64,
    /// The rules that a pass shows to work.
    pub rules: Vec<RuleId>,
}

/// A pass counts for `rule`. A fault counts against the rule that it names.
pub struct Probe {
    pub rule: RuleId,
    pub reference: Box<dyn ReferenceRun>,
}

/// How much of a run is judged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Check {
    #[default]
    States,
    Result,
}

/// The most steps that a right machine may take where another takes `steps`.
pub(super) fn at_another_pace(steps: u64) -> u64 {
    steps * 20 + 100_000
}
