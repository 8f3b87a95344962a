//! Hints that say what was seen of a failure, and so cannot be wrong about it.

use std::collections::HashSet;

use kit::flow::grader::{Construct, Constructs};
use kit::flow::{Expr, Form, Op};

use super::Failure;
use crate::Misconception;
use crate::flow::{Error, Outcome, run};
use crate::translations::hints::*;
use crate::translations::runs::{Runs, is_abandoned, is_endless};
use crate::translations::subterm::Subterm;
use crate::translations::terms::same_up_to_renaming;
use crate::translations::{Ask, Flaw, Style, Task, names};

type Hint = Option<&'static Misconception>;

/// No rule needs so large a term to go wrong, unless it counts something.
const LARGEST_USUAL: u64 = 30;
const WIDEST_USUAL: usize = 6;

impl Task {
    pub(super) fn observe(&self, failure: &Failure, ask: Ask) -> Hint {
        let term = &failure.question.term;
        let Some(output) = &failure.output else {
            return match failure.flaw {
                Flaw::TooLarge { .. } => Some(COPIED),
                _ if self.needs_its_size(failure, ask) => Some(LIMITED),
                _ => Some(NO_TERM),
            };
        };
        if self.is_left_untranslated(term, output) {
            return Some(NOT_TRANSLATED);
        }
        Some(match &failure.flaw {
            Flaw::Forbidden(construct) if term.constructs().contains(*construct) => NOT_TRANSLATED,
            Flaw::Forbidden(_) => OUTSIDE_THE_TARGET,
            Flaw::Unbound { is_the_programs: true, .. } => BINDER_LOST,
            Flaw::Unbound { .. } => OWN_NAME_UNBOUND,
            Flaw::Lost(_) => DROPPED,
            Flaw::NotATailCall(_) => NOT_A_TAIL_CALL,
            Flaw::Redex(_) | Flaw::ExtraCalls { .. } => REDEX,
            Flaw::Forwards(_) => FORWARDS,
            _ if self.is_cure(&failure.question.without_literals(), failure, ask) => {
                LITERAL_MISHANDLED
            }
            _ if operators(output).iter().any(|op| !operators(term).contains(op))
                && self.translation.style != Style::Direct =>
            {
                OPERATOR_CHANGED
            }
            _ if names::reuses_one(term, output) => NAME_REUSED,
            _ if self.needs_its_size(failure, ask) => LIMITED,
            Flaw::Behaviour(runs) => self.of_runs(runs, &failure.question),
            _ => self.of_difference(term, output),
        })
    }

    /// Whether the term, none of whose parts fails, is wide, or is right once its depths are cut off.
    fn needs_its_size(&self, failure: &Failure, ask: Ask) -> bool {
        fn top(term: &Expr, levels: u32) -> Expr {
            if levels == 0 { 1.into() } else { term.map_children(|part| top(&part, levels - 1)) }
        }
        let Subterm { term, context } = &failure.question;
        let is_wide = |it: &Expr| {
            it.form_ref().children().count().max(it.form_ref().names().count()) > WIDEST_USUAL
        };
        let cut = Subterm { term: top(term, 12), context: context.clone() };
        is_wide(term) || term.size() > LARGEST_USUAL && self.is_cure(&cut, failure, ask)
    }

    /// A conversion to CPS changes every function and every call.
    fn is_left_untranslated(&self, term: &Expr, output: &Expr) -> bool {
        use Construct::{App, Fun, Rec};
        let is_changed =
            |part: &&Expr| Constructs::of(&[App, Fun, Rec]).contains(part.form_ref().construct());
        // A call that is only made to return looks as it did, although its parts are translated.
        let is_call = term.form_ref().construct() == App;
        let parts: HashSet<_> = term.subterms().skip(is_call.into()).filter(is_changed).collect();
        self.translation.style != Style::Direct && output.subterms().any(|it| parts.contains(it))
    }

    /// How a prescribed output differs from the rule's.
    fn of_difference(&self, term: &Expr, output: &Expr) -> &'static Misconception {
        let expected = self.translation.translate(term);
        let places = |part: &Expr, within: &Expr| -> Vec<usize> {
            let image = self.translation.translate(part);
            let is_image = |it: &Expr| it.size() == image.size() && same_up_to_renaming(it, &image);
            within.subterms().enumerate().filter(|(_, it)| is_image(it)).map(|(at, _)| at).collect()
        };
        let parts = term.children();
        let mut firsts = Vec::new();
        for part in &parts {
            let (due, found) = (places(part, &expected), places(part, output));
            match found.len() {
                0 if output.subterms().any(|it| it == part) => return NOT_TRANSLATED,
                count if count < due.len() => return PART_MISSING,
                count if count > due.len() => return PART_REPEATED,
                _ => firsts.extend(found.first().copied()),
            }
        }
        let shape = |term: &Expr| names::rename(term, &mut |_| "x".into());
        match output.form_ref() {
            _ if !firsts.is_sorted() => OPERAND_ORDER,
            _ if shape(output) == shape(&expected) => WRONG_NAME,
            Form::Fun(k, body)
                if k.len() == 1
                    && term.form_ref().construct() != Construct::Throw
                    && !body.uses(&k[0]) =>
            {
                CONTINUATION_IGNORED
            }
            _ => NOT_THE_RULE,
        }
    }

    fn of_runs(&self, runs: &Runs, question: &Subterm) -> &'static Misconception {
        let Runs { source, yours } = runs;
        let is_cps = self.translation.style != Style::Direct;
        let [error, your_error] = [source, yours].map(|run| match &run.outcome {
            Outcome::Error(error) => Some(error),
            _ => None,
        });
        let is_new = error.map(Error::kind) != your_error.map(Error::kind);
        let (has_more, has_fewer) =
            (yours.prints.len() > source.prints.len(), yours.prints.len() < source.prints.len());
        match (error, your_error) {
            _ if is_abandoned(yours) => CONTINUATION_IGNORED,
            _ if is_endless(yours) && !is_endless(source) => ENDLESS,
            (_, Some(Error::WrongNumberOfArguments { .. })) if is_new && is_cps => {
                CONTINUATION_COUNT
            }
            (_, Some(Error::WrongNumberOfArguments { .. })) if is_new => ARGUMENT_COUNT,
            (_, Some(Error::NotAFunction(_))) if is_new => NOT_CALLABLE,
            (_, Some(Error::NotAssignable(_))) | (Some(Error::NotAssignable(_)), _) if is_new => {
                VAL_OR_VAR
            }
            (_, Some(Error::UncaughtException(_))) if is_new => WRONG_HANDLER,
            (Some(Error::UncaughtException(_)), None) => EXCEPTION_LOST,
            (Some(_), None) => ERROR_LOST,
            (Some(Error::InvalidOperation(_)), Some(_))
                if !is_new && has_more && yours.prints.starts_with(&source.prints) =>
            {
                DELAYED
            }
            _ if source.prints != yours.prints
                && sorted(&source.prints) == sorted(&yours.prints) =>
            {
                OPERAND_ORDER
            }
            _ if self.acts_as_if_swapped(runs, question) => PARTS_SWAPPED,
            (None, Some(_)) => WRONG_SORT,
            _ if has_fewer && is_within(&yours.prints, &source.prints) => SKIPPED,
            _ if has_more && is_within(&source.prints, &yours.prints) => {
                match yours.prints.iter().all(|value| source.prints.contains(value)) {
                    true => DUPLICATED,
                    false => NOT_SKIPPED,
                }
            }
            _ => WRONG_VALUE,
        }
    }

    /// Whether the output ends as the term would with its last two parts exchanged.
    fn acts_as_if_swapped(&self, runs: &Runs, question: &Subterm) -> bool {
        if !matches!(question.term.form_ref(), Form::Prim(..) | Form::If(..) | Form::App(..)) {
            return false;
        }
        let mut parts = question.term.children();
        let [.., a, b] = &mut parts[..] else { return false };
        std::mem::swap(a, b);
        let swapped = run(&question.around(&question.term.with_children(parts)), self.budget());
        swapped.outcome != runs.source.outcome && swapped.outcome == runs.yours.outcome
    }
}

fn operators(term: &Expr) -> Vec<Op> {
    let operator =
        |part: &Expr| if let Form::Prim(op, ..) = part.form_ref() { Some(*op) } else { None };
    term.subterms().filter_map(operator).collect()
}

fn sorted(prints: &[String]) -> Vec<&String> {
    let mut sorted: Vec<_> = prints.iter().collect();
    sorted.sort();
    sorted
}

/// Whether `all` is `some` with more values in between.
fn is_within(some: &[String], all: &[String]) -> bool {
    let mut all = all.iter();
    some.iter().all(|value| all.any(|other| other == value))
}
