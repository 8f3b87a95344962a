//! Rows of steps, to nested code.
//!
//! The first rows that look at one subject are taken together. Where they all fail, the code goes
//! on to that of the other rows, which is written once. It is written anew only at a place that has
//! derived one of their premises, since to derive that again could take exponential time.

use std::collections::HashMap;

use rules::{FunctionId, SortId};

use super::steps::{End, Outcome, Place, Row, Step};
use crate::languages::source::names::spoken;
use crate::languages::source::variables::Variables;
use crate::languages::source::{Arm, Code, Expr, Head, Names, Scope, comments, sorts};

pub fn tree(names: &Names, id: FunctionId, rows: &[Row], sorts: &[SortId], no_rule: Code) -> Code {
    let parameters = names.parameters(id);
    let variables = Variables::new(names, &parameters.inputs, &names.definition[id].inputs);
    let path = Path {
        facts: Vec::new(),
        names: (0..).map(Place).zip(parameters.inputs).collect(),
        scope: parameters.scope,
        later: Vec::new(),
        noted: Vec::new(),
    };
    Tree { names, variables, sorts, no_rule }.rows(&rows.iter().collect::<Vec<_>>(), path)
}

struct Tree<'a> {
    names: &'a Names<'a>,
    variables: Variables<'a>,
    sorts: &'a [SortId],
    no_rule: Code,
}

/// What holds at one place in the code.
#[derive(Clone)]
struct Path<'a> {
    /// The steps that were tried on the way there, and whether each held.
    facts: Vec<(&'a Step, bool)>,
    names: HashMap<Place, String>,
    scope: Scope,
    /// The rows that [`Code::Next`] leads to, each with the number of facts that its code has.
    later: Vec<(&'a Row<'a>, usize)>,
    /// The rows whose clauses a comment has given.
    noted: Vec<&'a Row<'a>>,
}

impl<'a> Path<'a> {
    fn knows(&self, step: &Step) -> Option<bool> {
        let mut facts = self.facts.iter().filter(|(fact, _)| fact.subject == step.subject);
        facts.find_map(|&(fact, held)| match step.outcome {
            outcome if outcome == fact.outcome => Some(held),
            Outcome::Is(_) => Some(!held),
            _ => held.then_some(false),
        })
    }

    fn next_step(&self, row: &'a Row) -> Option<&'a Step> {
        row.steps.iter().find(|step| self.knows(step) != Some(true))
    }

    /// Whether a row is sure to fail before it derives a premise, which could end the run.
    fn rules_out(&self, row: &Row) -> bool {
        let is_harmless = |step: &&Step| !step.subject.is_call() || self.knows(step).is_some();
        row.steps.iter().take_while(is_harmless).any(|step| self.knows(step) == Some(false))
    }

    fn named(&self, expr: &Expr<Place>) -> Expr {
        expr.map(&|place| Expr::Variable(self.names[place].clone()))
    }
}

impl<'a> Tree<'a> {
    fn rows(&self, rows: &[&'a Row<'a>], mut path: Path<'a>) -> Code {
        let rows: Vec<&Row> = rows.iter().copied().filter(|row| !path.rules_out(row)).collect();
        let Some(&first) = rows.first() else { return self.failure(path) };
        let step = path.next_step(first);
        // A comment goes where the rows at hand are of one rule, or else over a conclusion.
        let is_one_rule = rows.iter().all(|row| row.rule == first.rule);
        let count = if step.is_none() {
            1
        } else if is_one_rule {
            rows.len()
        } else {
            0
        };
        let is_new = |row: &&&Row| !path.noted.iter().any(|it| std::ptr::eq(*it, **row));
        let new: Vec<&Row> = rows[..count].iter().filter(is_new).copied().collect();
        if !new.is_empty() {
            let lines = new.iter().flat_map(|row| comments::clause(row.clause)).collect();
            path.noted.extend(new);
            return Code::Noted(lines, Box::new(self.rows(&rows, path)));
        }
        let Some(step) = step else {
            return match &first.end {
                End::Give(value) => Code::Give(path.named(value)),
                End::Error(error, shown) => {
                    let shown = shown.iter().map(|it| (path.names[it].clone(), self.sorts[it.0]));
                    Code::Error(*error, shown.collect())
                }
            };
        };
        let is_alike =
            |row: &&&'a Row| path.next_step(row).is_some_and(|it| it.subject == step.subject);
        let (alike, others) = rows.split_at(rows.iter().take_while(is_alike).count());
        let mut inner = path.clone();
        inner.later.splice(0..0, others.iter().map(|&row| (row, path.facts.len())));
        let code = self.branch(step, alike, inner);
        match !others.is_empty() && code.falls_through() {
            true => Code::Either(Box::new(code), Box::new(self.rows(others, path))),
            false => code,
        }
    }

    /// What follows where the rows at hand have all failed.
    fn failure(&self, mut path: Path<'a>) -> Code {
        let mut later = std::mem::take(&mut path.later);
        later.retain(|(row, _)| !path.rules_out(row));
        let Some(&(first, _)) = later.first() else { return self.no_rule.clone() };
        let would_repeat = |&(row, facts): &(&Row, usize)| {
            let mut derived = path.facts[facts..].iter().filter(|(fact, _)| fact.subject.is_call());
            derived.any(|(fact, _)| row.steps.iter().any(|step| step.subject == fact.subject))
        };
        match path.next_step(first).is_none() || later.iter().any(would_repeat) {
            true => self.rows(&later.into_iter().map(|(row, _)| row).collect::<Vec<_>>(), path),
            false => Code::Next,
        }
    }

    /// Looks at the subject of `first`, which is the next step of the first of `rows`.
    fn branch(&self, first: &'a Step, rows: &[&'a Row<'a>], path: Path<'a>) -> Code {
        let mut steps: Vec<&Step> = Vec::new();
        for step in rows.iter().filter_map(|row| path.next_step(row)) {
            steps.extend((!steps.contains(&step)).then_some(step));
        }
        let held = |step: &'a Step| {
            let rows = rows.iter().copied().filter(|row| path.next_step(row) == Some(step));
            let (rows, mut path): (Vec<_>, _) = (rows.collect(), path.clone());
            path.facts.push((step, true));
            let binds = step.binds.iter().map(|&place| self.bind(place, &rows, &mut path));
            (binds.collect::<Vec<_>>(), self.rows(&rows, path))
        };
        let failed = || {
            let mut path = path.clone();
            path.facts.extend(steps.iter().map(|&step| (step, false)));
            self.failure(path)
        };
        let (value, syntax) = (path.named(&first.subject), self.names.syntax);
        match first.outcome {
            Outcome::Computed => {
                let (binds, then) = held(first);
                Code::Let { pattern: Expr::tuple(binds), value, then: Box::new(then) }
            }
            Outcome::Found => {
                let ((binds, then), otherwise) = (held(first), Box::new(failed()));
                Code::Try { pattern: Expr::tuple(binds), value, then: Box::new(then), otherwise }
            }
            Outcome::Is(holds) => Code::If {
                test: if holds { value } else { value.negated() },
                then: Box::new(held(first).1),
                otherwise: Box::new(steps.get(1).map_or_else(failed, |step| held(step).1)),
            },
            Outcome::Has(id) => {
                let arm = |step: &&'a Step| {
                    let Outcome::Has(id) = step.outcome else { return None };
                    let (binds, body) = held(step);
                    Some(Arm::new(sorts::head(syntax, id).of(binds), body))
                };
                let mut arms: Vec<Arm> = steps.iter().filter_map(arm).collect();
                if arms.len() < syntax.constructors_of(syntax[id].sort).len() {
                    arms.push(Arm::new(Head::Any.of([]), failed()));
                }
                Code::Match(value, arms)
            }
        }
    }

    /// Names a place after the first metavariable that stands for it, or else after its sort.
    fn bind(&self, place: Place, rows: &[&Row], path: &mut Path) -> Expr {
        let sort = self.sorts[place.0];
        let wanted = rows.iter().find_map(|row| {
            let at = row.variables.iter().position(|it| *it == Some(place))?;
            Some(spoken(self.names.syntax, &row.clause.variables[at].name, sort))
        });
        let wanted = wanted.unwrap_or_else(|| self.names.syntax[sort].name.clone());
        let name = self.variables.add(&wanted, sort, &mut path.scope);
        path.names.insert(place, name.clone());
        Expr::Variable(name)
    }
}
