//! Clauses, to the code that tries them in order. Each is a block that a failed match leaves.

mod conditions;

use rules::{Clause, Conclusion, Field, Pattern, SortId, SortKind, View};

use super::api::premises;
use super::{Api, block, commas, comment, tuple, variant};
use crate::languages::source::Scope;

/// What such code trips over in some files.
pub const ALLOW: &str = "#[allow(unused, irrefutable_let_patterns, clippy::all)]\n";
const ELSE: &str = "else { break 'clause };";

#[derive(Clone, Copy)]
pub enum Gives<'a> {
    Bool,
    BoolOrError,
    Outputs(&'a [Field]),
}

/// A function's body, where `inputs` are the names of its parameters `fields`.
pub fn body(
    api: &Api,
    clauses: &[&Clause],
    fields: &[Field],
    inputs: &[String],
    gives: Gives,
    mut scope: Scope,
) -> String {
    let mut text = String::new();
    let mut known = vec![None; api.definition.functions.len()];
    for function in api.function_ids() {
        if clauses.iter().filter(|clause| premises(clause).any(|p| p == function)).count() > 1 {
            let name = scope.variable(&format!("known {}", api.function(function)));
            text += &format!("let mut {name} = Vec::new();\n");
            known[function.0] = Some(name);
        }
    }
    for clause in clauses {
        let names = vec![None; clause.variables.len()];
        let mut code =
            Code { api, clause, known: &known, names, scope: scope.clone(), lines: Vec::new() };
        for ((pattern, field), input) in clause.inputs.iter().zip(fields).zip(inputs) {
            code.take_apart(pattern, field.sort, &format!("{input}.clone()"));
        }
        clause.conditions.iter().for_each(|condition| code.condition(condition));
        code.lines.push(format!("return {};", code.conclusion(gives)));
        text += &(comment(&clause.text) + &block("'clause:", &code.lines.join("\n")));
    }
    text + &match gives {
        Gives::Bool => "false".into(),
        Gives::BoolOrError => "Ok(false)".into(),
        Gives::Outputs(_) => format!("Err(Error::{})", api.errors.no_rule.as_deref().unwrap_or("")),
    }
}

/// The code of one clause.
struct Code<'a> {
    api: &'a Api<'a>,
    clause: &'a Clause,
    /// For a function that several clauses ask, the list of its answers.
    known: &'a [Option<String>],
    /// The variables that are bound so far.
    names: Vec<Option<String>>,
    scope: Scope,
    lines: Vec<String>,
}

impl Code<'_> {
    fn conclusion(&self, gives: Gives) -> String {
        match (&self.clause.conclusion, gives) {
            (Conclusion::Error(error, shown), _) => {
                let (name, sorts) = &self.api.errors.variants[error.0];
                let parts = shown.iter().zip(sorts);
                let parts = parts.map(|(&part, &sort)| self.build(&Pattern::Variable(part), sort));
                format!("Err(Error::{})", variant(name, parts))
            }
            (_, Gives::Bool) => "true".into(),
            (_, Gives::BoolOrError) => "Ok(true)".into(),
            (Conclusion::Outputs(outputs), Gives::Outputs(fields)) => {
                format!("Ok({})", tuple(self.build_all(outputs, fields)))
            }
        }
    }

    fn leave_if(&mut self, test: &str) {
        self.lines.push(block(&format!("if {test}"), "break 'clause;").trim_end().to_owned());
    }

    /// Matches the expression `value` with `pattern`.
    fn take_apart(&mut self, pattern: &Pattern, sort: SortId, value: &str) {
        let api = self.api;
        if let Some(name) = self.bind(pattern) {
            return self.lines.push(format!("let {name} = {value};"));
        }
        let Pattern::Constructor(id, fields) = pattern else {
            return self.leave_if(&format!("{value} != {}", self.build(pattern, sort)));
        };
        let sorts: Vec<SortId> = api.syntax[*id].fields.iter().map(|field| field.sort).collect();
        match api.syntax[sort].kind {
            SortKind::List { empty, .. } if empty == *id => {
                self.leave_if(&format!("!{value}.is_empty()"))
            }
            SortKind::List { .. } => {
                let shape = |names: &[String]| format!("Some(({}))", names.join(", "));
                self.unpack(fields, &sorts, shape, &format!("{value}.try_pop()"));
            }
            _ => self.unpack(
                fields,
                &sorts,
                |names| api.case(*id, names.to_vec()),
                &api.opened(value, sort),
            ),
        }
    }

    /// Matches `value` with the Rust pattern that `shape` makes of names, and those with `parts`.
    fn unpack(
        &mut self,
        parts: &[Pattern],
        sorts: &[SortId],
        shape: impl Fn(&[String]) -> String,
        value: &str,
    ) {
        let (mut names, mut nested) = (Vec::new(), Vec::new());
        for (part, &sort) in parts.iter().zip(sorts) {
            names.push(self.bind(part).unwrap_or_else(|| {
                let name = self.scope.variable(&self.api.syntax[sort].name);
                nested.push((part, sort, name.clone()));
                name
            }));
        }
        self.lines.push(format!("let {} = {value} {ELSE}", shape(&names)));
        nested.into_iter().for_each(|(part, sort, name)| self.take_apart(part, sort, &name));
    }

    /// Names the variable that `pattern` is, if this is its first occurrence.
    fn bind(&mut self, pattern: &Pattern) -> Option<String> {
        let Pattern::Variable(id) = pattern else { return None };
        let variable = self.names[id.0].is_none().then(|| &self.clause.variables[id.0])?;
        let name = self.api.metavariable(&variable.name, variable.sort, &mut self.scope);
        Some(self.names[id.0].insert(name).clone())
    }

    fn build_all(&self, patterns: &[Pattern], fields: &[Field]) -> Vec<String> {
        patterns
            .iter()
            .zip(fields)
            .map(|(pattern, field)| self.build(pattern, field.sort))
            .collect()
    }

    fn build(&self, pattern: &Pattern, sort: SortId) -> String {
        let (api, this) = (self.api, self.api.type_of(sort));
        match (pattern, &api.syntax[sort].kind) {
            (Pattern::Variable(id), _) => {
                format!("{}.clone()", self.names[id.0].as_deref().unwrap_or_default())
            }
            (Pattern::Literal(term), _) => match term.view() {
                View::Int(n) if n.to_i64().is_some() => format!("Int::from({n})"),
                View::Int(n) => format!("\"{n}\".parse::<Int>().unwrap()"),
                View::Name(name) => format!("Name::from({name:?})"),
                _ => format!("{this}::empty()"),
            },
            (Pattern::Update(parts), &SortKind::Map { from, to }) => {
                let [map, key, value] =
                    [(0, sort), (1, from), (2, to)].map(|(at, sort)| self.build(&parts[at], sort));
                format!("{map}.extend({key}, {value})")
            }
            (Pattern::Update(_), _) => unreachable!("only a map is updated"),
            (Pattern::Constructor(id, fields), kind) => {
                match (&self.build_all(fields, &api.syntax[*id].fields)[..], kind) {
                    ([first, rest], SortKind::List { .. }) => format!("{rest}.push({first})"),
                    (_, SortKind::List { .. }) => format!("{this}::empty()"),
                    (fields, _) if api.form_of(sort).is_none() => api.case(*id, fields.to_vec()),
                    (fields, _) => format!(
                        "{this}::{}({})",
                        api.makers[id.0 as usize],
                        commas(fields.to_vec())
                    ),
                }
            }
        }
    }
}
