//! Tries whether names that did not come from `fresh` can clash with a program's.
//!
//! One of the program's variables is given a name that the output binds, chosen so that the
//! same output would capture it, and the program is translated again. That changes nothing
//! for code which really avoids the program's names.

use std::collections::{BTreeSet, HashSet};

use kit::digest::Digested;
use kit::flow::grader::{Naming, Translated};
use kit::flow::{Expr, Name};

use super::subterm::Subterm;
use super::{Ask, Flaw, Strictness, Task, names};
use crate::flow::{Error, Outcome};

/// Each round starts from the program and the output of the last, which finds a second choice
/// of name that is not checked. One round is enough for a name with a number: its counter
/// either skips the program's names or does not.
const ROUNDS: usize = 3;
const MOST_NODES: u64 = 400;
/// How many of the binders around a use are looked at.
const NEAREST: usize = 24;

pub(super) struct Clash {
    /// With `name` in it.
    pub question: Subterm,
    pub name: Name,
    pub flaw: Flaw,
    pub output: Option<Expr>,
}

impl Task {
    /// `answered` are right answers, in the order in which they were given. Code with a counter
    /// that goes on from call to call gets a new process for each round. So it counts there as
    /// it did in its first answer, or at the latest as it did in the round before.
    pub(super) fn clash(
        &self,
        answered: &[(&Subterm, &Translated)],
        strictness: Strictness,
        ask: Ask,
    ) -> Option<Clash> {
        // An error hides what the rest of the program would have done with the name.
        let is_cut_short = matches!(&self.run.outcome,
            Outcome::Error(error) if !matches!(error, Error::FreeIdentifier(_)));
        if is_cut_short || self.nodes > MOST_NODES {
            return None;
        }
        let (mut question, mut output) = answered.iter().find_map(|&(question, answer)| {
            let Translated::Term(output, Naming::Own) = answer else { return None };
            next_renaming(question, output, &[]).map(|_| (question.clone(), output.clone()))
        })?;
        let mut tried = Vec::new();
        for round in 0..ROUNDS {
            let (old, name) = next_renaming(&question, &output, &tried)?;
            let renamed = question.renamed(|x| if *x == old { &name } else { x }.clone());
            let answer = ask(&renamed.term);
            let verdict = match &answer {
                Some(answer) => {
                    self.of_equivalent(&renamed)?.check(&[(&renamed, answer)], strictness)
                }
                None => Err(Flaw::NoOutput),
            };
            let again = answer.and_then(Translated::into_term);
            if let Err(flaw) = verdict {
                return Some(Clash { question: renamed, name, flaw, output: again });
            }
            let again = again?;
            // If the name is still added, this variable did it no harm, and another may.
            let is_avoided = !names::is_added(&name, &renamed.term, &again);
            if is_avoided && names::is_numbered(&name) {
                let before: HashSet<_> = names::binders(&output).filter(|x| **x != name).collect();
                if round > 0 || names::added(&renamed.term, &again).any(|x| before.contains(x)) {
                    break;
                }
                // The counter stood elsewhere, so this round has tried nothing.
            } else {
                tried.push((old, name));
            }
            if is_avoided {
                (question, output) = (renamed, again);
            }
        }
        None
    }

    /// The task of a question whose program runs as this one does.
    pub(super) fn of_equivalent(&self, question: &Subterm) -> Option<Task> {
        let spare = if self.run.outcome == Outcome::OutOfSteps { 0 } else { self.run.steps + 1000 };
        Task::of(self.translation, std::slice::from_ref(question), self.run.steps + spare).ok()
    }
}

/// A name of the program, and the name of the output's own to give it.
fn next_renaming(
    question: &Subterm,
    output: &Expr,
    tried: &[(Name, Name)],
) -> Option<(Name, Name)> {
    let (programs, contexts) = (names::all(&question.term), names::all(&question.context));
    let is_tried = |new: &Name| tried.iter().any(|(_, x)| names::stem(x) == names::stem(new));
    let used: HashSet<_> =
        question.term.subterms().filter_map(|it| it.form_ref().used_name()).collect();
    let mut pairs: Vec<_> = conflicts(output, &programs).into_iter().collect();
    pairs.sort_by_cached_key(|&(old, new)| {
        // A name may be made from one of the program's, and would then change with it.
        let is_derived = new.as_str().contains(old.as_str());
        // Different programs make different choices, so that between them all are made.
        let lot = question.term.digest().then(old).then(new);
        // A name that is bound and never used is the easiest for a counter to overlook.
        let is_overlooked = names::is_numbered(new) && !used.contains(old);
        let is_renamed = tried.iter().any(|(_, x)| x == old);
        (!new.as_str().is_ascii(), is_tried(new), is_derived, is_renamed, !is_overlooked, lot)
    });
    let is_usable = |(old, new): &(&Name, &Name)| {
        !tried.iter().any(|(x, y)| x == *old && y == *new)
            && !contexts.contains(old)
            && !contexts.contains(new)
            && names::is_writable(new)
    };
    pairs.into_iter().find(is_usable).map(|(old, new)| (old.clone(), new.clone()))
}

/// Each name of the program with each other name, where one is used under a binder of the other.
fn conflicts<'a>(output: &'a Expr, programs: &HashSet<&Name>) -> BTreeSet<(&'a Name, &'a Name)> {
    let mut pairs = BTreeSet::new();
    // Each binder, and whether its name is the program's.
    let mut scope: Vec<(&Name, bool)> = Vec::new();
    let mut unvisited = vec![(output, 0, None)];
    while let Some((term, depth, binder)) = unvisited.pop() {
        scope.truncate(depth);
        let bound = binder.into_iter().flat_map(|binder: &Expr| binder.form_ref().bound_names());
        scope.extend(bound.map(|x| (x, programs.contains(x))));
        if let Some(used) = term.form_ref().used_name() {
            let is_programs = programs.contains(used);
            let between = scope.iter().rev().take(NEAREST).take_while(|(x, _)| *x != used);
            let others = between.filter(|(_, is_too)| *is_too != is_programs);
            pairs.extend(others.map(|&(x, _)| if is_programs { (used, x) } else { (x, used) }));
        }
        let children = term.form_ref().children().rev().enumerate();
        unvisited
            .extend(children.map(|(at, child)| (child, scope.len(), (at == 0).then_some(term))));
    }
    pairs
}
