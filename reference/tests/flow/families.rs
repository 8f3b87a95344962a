//! The listed families hold what they claim to.

use std::collections::BTreeSet;

use kit::flow::grader::Construct::{self, *};
use kit::flow::{Expr, Form};
use reference::Family;
use reference::flow::{Error, Outcome};
use reference::translations::*;

const ALL: [&Translation; 4] = [&CONTROL, &CPS_CALLCC, &CPS_ONE_PASS, &CPS_EXCEPTIONS];

/// A suite passes over a program that is refused, so here none may be.
pub fn tasks(translation: &'static Translation, family: Family) -> Vec<Task> {
    let task = |text: String| {
        Task::new(translation, &text, 100_000).unwrap_or_else(|error| panic!("{text}: {error}"))
    };
    translation.every(family).into_iter().map(task).collect()
}

/// Each construct with one of its positions, and the construct that stands there.
fn pairs(program: &Expr) -> impl Iterator<Item = (Construct, usize, Construct)> {
    program.subterms().flat_map(|term| {
        let form = term.form_ref();
        let children = form.children().enumerate().take(3);
        children.map(|(at, child)| (form.construct(), at, child.form_ref().construct()))
    })
}

#[test]
fn every_construct_stands_in_every_position_that_can_hold_it() {
    for translation in ALL {
        let programs: Vec<_> = tasks(translation, Family::Pair).iter().map(Task::source).collect();
        let found: Vec<_> = programs.iter().flat_map(pairs).collect();
        let key =
            |(outer, at, inner): (Construct, usize, Construct)| (outer.name(), at, inner.name());
        let present: BTreeSet<_> = found.iter().copied().map(key).collect();
        let compound = [App, Print, Seq, If, Val, Callcc, Throw, Try, Raise, Return];
        let inner: Vec<_> =
            compound.into_iter().filter(|&it| found.iter().any(|pair| pair.2 == it)).collect();
        assert!(inner.len() >= 3);
        let missing: BTreeSet<_> = found
            .iter()
            .filter(|(outer, ..)| translation.rule(*outer).is_some())
            .flat_map(|&(outer, at, _)| inner.iter().map(move |&inner| (outer, at, inner)))
            .filter(|pair| !matches!(pair, (Gen | Yield, _, Try | Raise | Return)))
            .map(key)
            .filter(|pair| !present.contains(pair))
            .collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}

/// An early error would hide all that comes after it.
#[test]
fn only_small_programs_end_in_an_error() {
    for translation in ALL {
        for task in
            [Family::Pair, Family::Nesting].into_iter().flat_map(|it| tasks(translation, it))
        {
            let is_meant = match &task.run.outcome {
                Outcome::Value(_) => true,
                Outcome::Error(Error::InvalidOperation(_)) => task.nodes <= 80,
                Outcome::Error(_) => task.nodes <= 12,
                _ => false,
            };
            assert!(is_meant, "{}: {:?}", task.source(), task.run.outcome);
        }
    }
}

#[test]
fn every_construct_with_parts_is_nested_deeply_in_itself() {
    fn depth(term: &Expr, construct: Construct) -> usize {
        let form: &Form = term.form_ref();
        let inner = form.children().map(|child| depth(child, construct)).max().unwrap_or(0);
        inner + usize::from(form.construct() == construct)
    }
    for translation in ALL {
        let programs: Vec<_> =
            tasks(translation, Family::Nesting).iter().map(Task::source).collect();
        let nested = Construct::ALL.iter().filter(|&&it| translation.rule(it).is_some());
        for &construct in nested.filter(|it| !matches!(it, Num | Bool | Id | Break | Continue)) {
            let deepest = programs.iter().map(|program| depth(program, construct)).max();
            assert!(deepest > Some(128), "{construct:?}");
        }
    }
}
