//! A judgement's derivation, for `trace` and for pages.

use anyhow::Result;
use rules::{Answer, Derivation, Detail, Limits, Printer, Question, Subgoal, Wrong};

use super::explain::{due, judgement};
use super::file::RulesFile;
use super::reference::DefinedRun;
use super::student::Student;
use crate::exercise::describe;
use crate::report::{Alphabet, Goal, Line, Trace, TracedRun};
use crate::worker::Worker;

/// Of a larger derivation, a trace has the goals nearest its root or its fault.
const MOST_GOALS: usize = 80;
const LEVELS_ABOVE_A_FAULT: usize = 6;
const MOST_NAMES: usize = 60;
/// A derivation is kept whole, so its size needs a bound.
const MOST_RECORDED: u64 = 2_000_000;

pub fn lines(
    run: &DefinedRun,
    alphabet: Alphabet,
    each: &mut dyn FnMut(Line) -> Result<()>,
) -> Result<()> {
    let mut printer = run.file.definition().printer(alphabet, Detail::Abridged);
    let mut numbers = 1..=run.budget;
    for derivation in goals(run).iter().map(|goal| derive(run, goal)) {
        for ((at, depth), number) in walk(&derivation, 0, &|_| true).zip(&mut numbers) {
            let goal = line(&run.file, &mut printer, &derivation.subgoals[at], depth);
            each(Line::Goal { number, goal, definitions: printer.definitions(6) })?;
        }
    }
    Ok(())
}

/// With a `wrong` goal, it is of that one alone, and has the student's replies where they differ.
pub fn trace(
    run: &DefinedRun,
    wrong: Option<Wrong>,
    mut printer: Printer,
    worker: Option<&mut Worker>,
) -> Result<Trace> {
    let (file, definition) = (&*run.file, run.file.definition());
    let ending = |text: String| TracedRun { ending: Some(text), ..TracedRun::default() };
    let expected = ending(describe(&run.expected.ending));
    let mut student = worker.map(|worker| Student::new(definition, worker, None));
    let yours = student
        .as_ref()
        .map(|_| if wrong.is_some() { TracedRun::default() } else { expected.clone() });
    let blamed = wrong
        .as_ref()
        .zip(student.as_mut())
        .map(|(wrong, student)| run.blame(wrong, student).question);
    let mut rows = Vec::new();
    for goal in wrong.map_or_else(|| goals(run), |wrong| vec![wrong.question]) {
        let derivation = derive(run, &goal);
        let is_blamed = |it: &Subgoal| {
            blamed.as_ref().is_some_and(|b| (b.function, &b.inputs) == (it.function, &it.inputs))
        };
        let fault = derivation.subgoals.iter().position(is_blamed);
        let (root, opened) = opened(&derivation, fault);
        for (at, depth) in walk(&derivation, root, &|at| opened.contains(&at)) {
            let subgoal = &derivation.subgoals[at];
            let mut row = line(file, &mut printer, subgoal, depth);
            (row.is_blamed, row.is_cut) =
                (Some(at) == fault, !subgoal.asked.is_empty() && !opened.contains(&at));
            if let Some(student) = student
                .as_mut()
                .filter(|_| blamed.is_some() && rules::is_askable(definition, subgoal))
            {
                let reply = student.ask(subgoal.function, &subgoal.inputs);
                let is_wrong = !Question::of(subgoal).accepts(definition, &reply);
                row.yours = is_wrong.then(|| {
                    judgement(file, &mut printer, subgoal.function, &subgoal.inputs, &reply)
                });
            }
            rows.push(row);
        }
    }
    student.map_or(Ok(()), |student| student.finish(()))?;
    let definitions = printer.definitions(MOST_NAMES);
    Ok(Trace { expected, yours, definitions, derivation: rows, ..Trace::default() })
}

/// The given ones too.
fn goals(run: &DefinedRun) -> Vec<Question> {
    match &run.program {
        Some(program) => {
            rules::goals(
                &mut run.file.semantics.runner(limits(run)),
                run.file.definition(),
                program,
            )
            .0
        }
        None => run.goals.iter().map(|(goal, _)| goal.clone()).collect(),
    }
}

fn limits(run: &DefinedRun) -> Limits {
    let limits = super::reference::limits(run.budget.max(run.spent));
    Limits { steps: limits.steps.min(MOST_RECORDED), ..limits }
}

fn derive(run: &DefinedRun, goal: &Question) -> Derivation {
    run.file.semantics.runner(limits(run)).derivation(goal.function, &goal.inputs)
}

/// The places and depths of `root` and the subgoals below it, each before its premises.
fn walk<'a>(
    derivation: &'a Derivation,
    root: usize,
    is_opened: &'a dyn Fn(usize) -> bool,
) -> impl Iterator<Item = (usize, usize)> {
    let mut pending = vec![(root, 0)];
    std::iter::from_fn(move || {
        let (at, depth) = pending.pop()?;
        let asked = derivation.subgoals.get(at)?.asked.iter().rev().filter(|_| is_opened(at));
        pending.extend(asked.map(|&premise| (premise, depth + 1)));
        Some((at, depth))
    })
}

/// The subgoal that is shown first, and those whose premises are shown: the way down to the
/// fault, and then the nearest to that way.
fn opened(derivation: &Derivation, fault: Option<usize>) -> (usize, Vec<usize>) {
    let subgoals = &derivation.subgoals;
    let parent = |&at: &usize| (0..at).rev().find(|&above| subgoals[above].asked.contains(&at));
    let levels = if subgoals.len() <= MOST_GOALS { MOST_GOALS } else { LEVELS_ABOVE_A_FAULT };
    let mut opened: Vec<_> =
        std::iter::successors(fault.or(Some(0)), parent).take(levels).collect();
    let root = opened[opened.len() - 1];
    let mut shown: usize = opened.iter().map(|&at| subgoals[at].asked.len()).sum();
    let mut next = 0;
    while let Some(&at) = opened.get(next) {
        for &premise in &subgoals[at].asked {
            let more = subgoals[premise].asked.len();
            if shown + more < MOST_GOALS && !opened.contains(&premise) {
                shown += more;
                opened.push(premise);
            }
        }
        next += 1;
    }
    (root, opened)
}

fn line(file: &RulesFile, printer: &mut Printer, subgoal: &Subgoal, depth: usize) -> Goal {
    let reply = due(file, &Question::of(subgoal));
    let text = judgement(file, printer, subgoal.function, &subgoal.inputs, &reply);
    Goal {
        depth,
        rule: file.label(subgoal.clause),
        text,
        yours: None,
        is_blamed: false,
        is_cut: false,
    }
}
