//! Finds the smallest subterm that is translated wrongly.

use std::collections::HashMap;

use kit::flow::build::{call, fun};
use kit::flow::grader::Answer;
use kit::flow::{Expr, Name};

use super::blame::Failure;
use super::question::{Question, hole};
use super::source::stray_jump;
use super::terms::post_order;
use super::{Ask, Stage, Style, Task};

/// Every subterm is tried until this many nodes and steps are spent. After that, each
/// one that is tried is half as large again as the last.
const THOROUGH_WORK: u64 = 150_000;

impl Task {
    pub(super) fn smallest_failure(
        &self,
        whole: &Question,
        stage: Stage,
        ask: Ask,
    ) -> Option<Failure> {
        if stage == Stage::Running && self.changes_calls(ask) {
            return self.attempt(whole.clone(), stage, ask);
        }
        let mut parts: Vec<_> = post_order(&whole.term).into_iter().enumerate().collect();
        parts.pop();
        parts.sort_by_key(|(_, part)| part.size());
        // Only a run can tell two equal subterms apart.
        let (copies, overhead) = match stage {
            Stage::Running => (3, self.run.steps / 8 + whole.term.size()),
            _ => (1, 0),
        };
        let mut tried: HashMap<&Expr, u32> = HashMap::new();
        let (mut work, mut last_size) = (0, 0);
        for (position, part) in parts {
            let times = tried.entry(part).or_default();
            if *times == copies || work > THOROUGH_WORK && part.size() <= last_size + last_size / 2
            {
                continue;
            }
            (*times, work) = (*times + 1, work + part.size() + overhead);
            if stray_jump(part).is_some() {
                continue;
            }
            last_size = part.size();
            let question = match stage {
                Stage::Running => whole.narrowed(position, part),
                _ => Question::whole(part.clone()),
            };
            let failure = self.attempt(question, stage, ask);
            if failure
                .as_ref()
                .is_some_and(|failure| stage != Stage::Running || self.is_fair(&failure.question))
            {
                return failure;
            }
        }
        self.attempt(whole.clone(), stage, ask)
    }

    /// Whether the answer calls functions in a way of its own, as one that passes the
    /// handler along does. Then none of its parts works in the rest of the source.
    fn changes_calls(&self, ask: Ask) -> bool {
        let x = Name::from("x");
        let question = Question { term: fun(&x, &x), context: call(hole(), true) };
        self.translation.style == Style::Direct
            && self
                .translation
                .task_of(question.clone())
                .attempt(question, Stage::Running, ask)
                .is_some()
    }

    /// Whether a failure of the term in its context is the term's fault. It is not where
    /// the reference fails too, as when an exception crosses into untranslated code.
    fn is_fair(&self, question: &Question) -> bool {
        let reference = Answer::Term(self.translation.translate(&question.term));
        self.flaw_at(Stage::Running, question, Some(&reference)).is_none()
    }
}
