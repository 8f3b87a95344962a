//! Finds the smallest subterm that is translated wrongly.

use std::collections::HashMap;
use std::mem::discriminant;

use kit::flow::build::{call, fun};
use kit::flow::grader::Translated;
use kit::flow::{Expr, Name};

use super::Failure;
use crate::translations::source::stray_jump;
use crate::translations::subterm::{Subterm, hole};
use crate::translations::terms::{post_order, replace_at};
use crate::translations::{Ask, Stage, Style, Task};

/// Every subterm up to this size is tried, until this many nodes and steps are spent. After
/// that, each one that is tried is half as large again as the last.
const THOROUGH_NODES: u64 = 100;
const THOROUGH_WORK: u64 = 150_000;
const PRUNING_WORK: u64 = 60_000;

impl Task {
    pub(super) fn smallest_failure(
        &self,
        whole: &Subterm,
        stage: Stage,
        ask: Ask,
    ) -> Option<Failure> {
        let failure = match stage {
            // The whole may hang, and then no time would be left for its parts.
            Stage::Translating => {
                return self
                    .smallest_part(whole, stage, ask)
                    .or_else(|| self.attempt(whole.clone(), stage, ask));
            }
            _ => self.attempt(whole.clone(), stage, ask)?,
        };
        let is_divisible = stage != Stage::Running || !self.changes_calls(ask);
        let part = is_divisible.then(|| self.smallest_part(whole, stage, ask)).flatten();
        let failure = part.unwrap_or(failure);
        Some(if self.translation.style == Style::Direct {
            self.pruned(failure, ask)
        } else {
            failure
        })
    }

    /// A jump cannot be tried without what it leaves, so the smallest part may still hold much
    /// that has no share in the fault. This takes constructs out while the same flaw shows.
    fn pruned(&self, mut failure: Failure, ask: Ask) -> Failure {
        let (mut work, mut position) = (0, usize::MAX);
        while work < PRUNING_WORK && position > 0 {
            let Subterm { term, context } = failure.question.clone();
            let parts = post_order(&term);
            position = position.min(parts.len()) - 1;
            let part = parts[position];
            let has_rule = part.constructs().iter().any(|it| self.translation.rule(it).is_some());
            let smaller = part.children().into_iter().chain([0.into()]).filter(|_| has_rule);
            let better = smaller.into_iter().find_map(|smaller| {
                work += term.size() + context.size() + self.run.steps / 8;
                let question = Subterm {
                    term: replace_at(&term, position, &smaller),
                    context: context.clone(),
                };
                stray_jump(&question.term).is_none().then_some(())?;
                let task = self.of_equivalent(&question)?;
                let again = task.attempt(question, failure.flaw.stage(), ask)?;
                let is_alike = discriminant(&again.flaw) == discriminant(&failure.flaw);
                (is_alike && task.is_fair(&again.question))
                    .then_some((again, post_order(&smaller).len()))
            });
            if let Some((better, nodes)) = better {
                position = position + 1 + nodes - post_order(part).len();
                failure = better;
            }
        }
        failure
    }

    fn smallest_part(&self, whole: &Subterm, stage: Stage, ask: Ask) -> Option<Failure> {
        let mut parts: Vec<_> = post_order(&whole.term).into_iter().enumerate().collect();
        parts.pop();
        parts.sort_by_key(|(_, part)| part.size());
        // Only a run can tell two equal subterms apart.
        let (copies, overhead) = match stage {
            Stage::Running => (3, self.run.steps / 8 + whole.term.size()),
            _ => (1, 0),
        };
        let mut tried: HashMap<&Expr, u32> = HashMap::new();
        parts.retain(|(_, part)| {
            let times = tried.entry(part).or_default();
            *times += 1;
            *times <= copies
        });
        let mut fails = |&(position, part): &(usize, &Expr)| {
            let question = match stage {
                _ if stray_jump(part).is_some() => return None,
                Stage::Running => whole.narrowed(position, part),
                _ => Subterm::whole(part.clone()),
            };
            let failure = self.attempt(question, stage, ask)?;
            (stage != Stage::Running || self.is_fair(&failure.question)).then_some(failure)
        };
        let (mut work, mut passed, mut last_size) = (0, 0, 0);
        let (mut failed, mut failure) = parts.iter().enumerate().find_map(|(index, part)| {
            let size = part.1.size();
            let is_thorough = work <= THOROUGH_WORK && size <= THOROUGH_NODES;
            if !is_thorough && size <= last_size + last_size / 2 && index + 1 < parts.len() {
                return None;
            }
            (work, last_size) = (work + size + overhead, size);
            let failure = fails(part);
            passed = if failure.is_none() { index + 1 } else { passed };
            Some((index, failure?))
        })?;
        // Large parts mostly lie inside each other, so halving finds the first that was passed over.
        while passed < failed {
            let middle = passed.midpoint(failed);
            match fails(&parts[middle]) {
                Some(smaller) => (failed, failure) = (middle, smaller),
                None => passed = middle + 1,
            }
        }
        Some(failure)
    }

    /// Whether the answer calls functions in a way of its own, as one that passes the
    /// handler along does. Then none of its parts works in the rest of the source.
    fn changes_calls(&self, ask: Ask) -> bool {
        let x = Name::from("x");
        let question = Subterm { term: fun(&x, &x), context: call(hole(), true) };
        self.translation.style == Style::Direct
            && self
                .translation
                .task_of(question.clone())
                .attempt(question, Stage::Running, ask)
                .is_some()
    }

    /// Whether a failure of the term in its context is the term's fault. It is not where
    /// the reference fails too, as when an exception crosses into untranslated code.
    fn is_fair(&self, question: &Subterm) -> bool {
        let reference = Translated::new(&question.term, self.translation.translate(&question.term));
        self.flaw_at(Stage::Running, question, Some(&reference)).is_none()
    }
}
