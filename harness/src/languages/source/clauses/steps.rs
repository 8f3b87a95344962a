//! A clause, as a row of small steps. Clauses that do the same thing get equal steps.

use std::collections::HashMap;

use rules::{
    Arithmetic, Clause, Comparison, Conclusion, Condition, Definition, ErrorId, Field, Operation,
    Pattern, RuleId, SortId, SortKind, View,
};

use crate::languages::source::sorts::{head, map_sort, sort_of};
use crate::languages::source::{Expr, Head};

/// An input, or a value that a step binds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place(pub usize);

/// It holds if the `subject` has this `outcome`, and then binds these places.
#[derive(Clone, PartialEq)]
pub struct Step {
    pub subject: Expr<Place>,
    pub outcome: Outcome,
    pub binds: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    /// It cannot fail.
    Computed,
    /// A map has the key, or some rule applies.
    Found,
    Is(bool),
    Has(rules::ConstructorId),
}

pub struct Row<'a> {
    pub clause: &'a Clause,
    /// Those of `done` have none.
    pub rule: Option<RuleId>,
    pub steps: Vec<Step>,
    /// Where each of the clause's variables is.
    pub variables: Vec<Option<Place>>,
    pub end: End,
}

pub enum End {
    Give(Expr<Place>),
    Error(ErrorId, Vec<Place>),
}

/// Makes the rows of one function.
pub struct Places<'a> {
    definition: &'a Definition,
    /// For each function, whether it can be that no rule applies.
    is_partial: &'a [bool],
    /// Of each place. The inputs come first.
    pub sorts: Vec<SortId>,
    /// What is bound by computing a subject, or by opening it with a constructor.
    bound: HashMap<(Expr<Place>, Option<rules::ConstructorId>), Vec<Place>>,
}

impl<'a> Places<'a> {
    pub fn new(definition: &'a Definition, is_partial: &'a [bool], inputs: &[Field]) -> Self {
        let sorts = inputs.iter().map(|field| field.sort).collect();
        Places { definition, is_partial, sorts, bound: HashMap::new() }
    }

    /// With no `outputs`, it gives `true`.
    pub fn row(&mut self, clause: &'a Clause, rule: Option<RuleId>, outputs: &[Field]) -> Row<'a> {
        let (variables, end) = (vec![None; clause.variables.len()], Head::Bool(true).of([]));
        let mut row = Row { clause, rule, steps: Vec::new(), variables, end: End::Give(end) };
        for (at, pattern) in clause.inputs.iter().enumerate() {
            self.take_apart(&mut row, Place(at), pattern);
        }
        // The order of these cannot matter, and more rows begin alike if constructors come first.
        row.steps.sort_by_key(|step| !matches!(step.outcome, Outcome::Has(_)));
        clause.conditions.iter().for_each(|condition| self.condition(&mut row, condition));
        match &clause.conclusion {
            Conclusion::Error(error, shown) => {
                let shown = shown.iter().filter_map(|variable| row.variables[variable.0]);
                row.end = End::Error(*error, shown.collect());
            }
            Conclusion::Outputs(_) if outputs.is_empty() => {}
            Conclusion::Outputs(parts) => {
                row.end = End::Give(Expr::tuple(self.build_all(&row, parts, outputs)));
            }
        }
        row
    }

    fn take_apart(&mut self, row: &mut Row, place: Place, pattern: &Pattern) {
        match pattern {
            Pattern::Variable(id) if row.variables[id.0].is_none() => {
                row.variables[id.0] = Some(place);
            }
            Pattern::Constructor(id, fields) => {
                let sorts = sorts(&self.definition.syntax[*id].fields);
                self.step(row, Expr::Variable(place), Outcome::Has(*id), &sorts, fields);
            }
            _ => {
                let sort = self.sorts[place.0];
                let both = [Expr::Variable(place), self.build(row, pattern, sort)];
                self.step(row, Head::Equal(sort).of(both), Outcome::Is(true), &[], &[]);
            }
        }
    }

    /// Adds a step that binds values of these `sorts`, and the steps that match them with `parts`.
    fn step(
        &mut self,
        row: &mut Row,
        subject: Expr<Place>,
        outcome: Outcome,
        sorts: &[SortId],
        parts: &[Pattern],
    ) {
        let opened = if let Outcome::Has(id) = outcome { Some(id) } else { None };
        let binds = self.bound.entry((subject.clone(), opened)).or_insert_with(|| {
            self.sorts.extend(sorts);
            (self.sorts.len() - sorts.len()..self.sorts.len()).map(Place).collect()
        });
        let binds = binds.clone();
        row.steps.push(Step { subject, outcome, binds: binds.clone() });
        binds.into_iter().zip(parts).for_each(|(place, part)| self.take_apart(row, place, part));
    }

    fn condition(&mut self, row: &mut Row, condition: &Condition) {
        let (syntax, Condition { inputs, outputs, .. }) = (&self.definition.syntax, condition);
        let variables = &row.clause.variables;
        let sort = |patterns: &[Pattern], at: usize| sort_of(syntax, variables, patterns.get(at)?);
        // Only `∅` has no sort of its own.
        let or_map = |sort: Option<SortId>, key, value| {
            sort.or(map_sort(syntax, key, value)).unwrap_or(SortId::INT)
        };
        let apply = |head: Head, sorts: &[SortId]| {
            head.of(inputs.iter().zip(sorts).map(|(input, &sort)| self.build(row, input, sort)))
        };
        let (subject, outcome, gives) = match condition.operation {
            Operation::Premise(id) => {
                let function = &self.definition[id];
                let inputs = self.build_all(row, inputs, &function.inputs);
                let call = Head::Call(id).of(function.takes.iter().map(|&at| inputs[at].clone()));
                let outcome = match function.outputs[..] {
                    [] => Outcome::Is(true),
                    _ if self.is_partial[id.0] => Outcome::Found,
                    _ => Outcome::Computed,
                };
                (call, outcome, sorts(&function.outputs))
            }
            Operation::Compare(comparison) => {
                let sort = or_map(sort(inputs, 0).or(sort(inputs, 1)), None, None);
                // A test and its opposite get one subject.
                let (test, holds) = match comparison {
                    Comparison::Less => (apply(Head::Less, &[sort; 2]), true),
                    Comparison::LessOrEqual => {
                        (apply(Head::LessOrEqual, &[sort; 2]).negated(), false)
                    }
                    _ => (apply(Head::Equal(sort), &[sort; 2]), comparison == Comparison::Equal),
                };
                (test, Outcome::Is(holds), Vec::new())
            }
            Operation::Lookup => {
                let map = or_map(sort(inputs, 0), sort(inputs, 1), sort(outputs, 0));
                let SortKind::Map { from, to } = syntax[map].kind else {
                    unreachable!("only a map is looked up")
                };
                (apply(Head::Lookup(map), &[map, from]), Outcome::Found, vec![to])
            }
            Operation::Arithmetic(operator) => {
                let value = apply(Head::Arithmetic(operator), &[SortId::INT; 2]);
                let is_safe = matches!(value.parts()[1].head(), Some(Head::Int(n)) if n != "0");
                if matches!(operator, Arithmetic::Divide | Arithmetic::Remainder) && !is_safe {
                    let both = [value.parts()[1].clone(), Head::Int("0".into()).of([])];
                    self.step(row, Head::Equal(SortId::INT).of(both), Outcome::Is(false), &[], &[]);
                }
                (value, Outcome::Computed, vec![SortId::INT])
            }
            Operation::Fresh => {
                let map = or_map(sort(inputs, 0), Some(SortId::ADDR), None);
                (apply(Head::Fresh(map), &[map]), Outcome::Computed, vec![SortId::ADDR])
            }
            Operation::Substitute(variable) => {
                let (own, sort) = (sort(inputs, 0), or_map(sort(outputs, 0), None, None));
                let (sort, new) = (own.unwrap_or(sort), syntax[variable].sort);
                let value = match own {
                    Some(_) => {
                        apply(Head::Substitute { sort, variable }, &[sort, new, SortId::NAME])
                    }
                    None => self.build(row, &inputs[0], sort),
                };
                (value, Outcome::Computed, vec![sort])
            }
            Operation::Let | Operation::Wrap | Operation::Replace { .. } => {
                let sort = or_map(sort(outputs, 0).or(sort(inputs, 0)), None, None);
                (self.build(row, &inputs[0], sort), Outcome::Computed, vec![sort])
            }
        };
        match subject {
            Expr::Variable(place) => self.take_apart(row, place, &outputs[0]),
            _ => self.step(row, subject, outcome, &gives, outputs),
        }
    }

    fn build_all(&self, row: &Row, patterns: &[Pattern], fields: &[Field]) -> Vec<Expr<Place>> {
        patterns.iter().zip(fields).map(|(it, field)| self.build(row, it, field.sort)).collect()
    }

    fn build(&self, row: &Row, pattern: &Pattern, sort: SortId) -> Expr<Place> {
        let syntax = &self.definition.syntax;
        match (pattern, &syntax[sort].kind) {
            (Pattern::Variable(id), _) => Expr::Variable(
                row.variables[id.0].expect("a checked clause binds before it builds"),
            ),
            (Pattern::Literal(term), _) => match term.view() {
                View::Int(n) => Head::Int(n.to_string()).of([]),
                View::Name(name) => Head::Name(name.into()).of([]),
                _ => Head::EmptyMap(sort).of([]),
            },
            (Pattern::Update(parts), &SortKind::Map { from, to }) => {
                let parts = parts.iter().zip([sort, from, to]);
                Head::Extend(sort).of(parts.map(|(part, sort)| self.build(row, part, sort)))
            }
            (Pattern::Update(_), _) => unreachable!("only a map is updated"),
            (Pattern::Constructor(id, fields), _) => {
                head(syntax, *id).of(self.build_all(row, fields, &syntax[*id].fields))
            }
        }
    }
}

fn sorts(fields: &[Field]) -> Vec<SortId> {
    fields.iter().map(|field| field.sort).collect()
}
