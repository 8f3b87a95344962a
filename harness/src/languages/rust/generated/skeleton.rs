//! The file that a student starts from: the matches that tell the rules apart, with a stub for each.

use rules::handout::{code, plain, split};
use rules::{Conclusion, ConstructorId, Definition, FunctionId, Pattern, Rule, SortId, SortKind};

use super::signatures::Signature;
use super::{Api, block, comment};
use crate::languages::source::Scope;

/// A rule with more text than this has a line for each condition.
const WIDEST_COMMENT: usize = 80;
const SEVERAL_RULES: &str =
    "// Several rules fit here. After each `if`, write the test for its rule.";

pub fn skeleton(definition: &Definition, module: &str) -> String {
    let api = Api::new(definition);
    let functions: Vec<_> = api.students().map(|id| function(&api, id)).collect();
    let has_tests = functions.iter().any(|function| function.contains(SEVERAL_RULES));
    let lints = if has_tests { "unused_variables, unreachable_code" } else { "unused_variables" };
    let header = format!(
        "//! Your answer to “{}”.\n\
         //!\n\
         //! Replace each `todo!` with its rule. The handout gives the rules, the kit's\n\
         //! types and a worked example.\n\n\
         // Delete this line when you are done, and the compiler will point out leftovers.\n\
         #![allow({lints})]\n\n\
         use kit::{module}::*;\n",
        plain(&definition.title),
    );
    [header].into_iter().chain(functions).collect::<Vec<_>>().join("\n")
}

/// A value at hand, which a match could take apart.
#[derive(Clone)]
struct Column {
    name: String,
    sort: SortId,
}

/// A rule, with what all its clauses ask of each column.
#[derive(Clone)]
struct Row<'a> {
    rule: &'a Rule,
    asks: Vec<Ask>,
}

#[derive(Clone)]
struct Ask(Option<(ConstructorId, Vec<Ask>)>);

struct Tree<'a> {
    api: &'a Api<'a>,
    /// What the function gives when no rule applies, if that can be right.
    no_rule: Option<String>,
}

fn function(api: &Api, id: FunctionId) -> String {
    let (definition, function) = (api.definition, &api.definition[id]);
    let Signature { inputs, scope, text, .. } = Signature::of(api, id);
    let columns = inputs.into_iter().zip(&function.inputs);
    let columns: Vec<_> = columns.map(|(name, field)| Column { name, sort: field.sort }).collect();
    let rows = function.rules.iter().map(|&rule| {
        let rule = &definition[rule];
        let ask = |at| common(rule.clauses.iter().map(|&id| &definition[id].inputs[at]).collect());
        Row { rule, asks: (0..columns.len()).map(ask).collect() }
    });
    let no_rule = match &function.outputs[..] {
        [] => Some(if api.is_plain[id.0] { "false" } else { "Ok(false)" }.to_owned()),
        _ => api.errors.no_rule.as_ref().map(|name| format!("Err(Error::{name})")),
    };
    let body = Tree { api, no_rule }.body(&columns, &rows.collect::<Vec<_>>(), scope);
    block(&format!("/// {}\n{text}", code(&function.notation.text)), &body)
}

/// The constructors that all of `patterns` have.
fn common(patterns: Vec<&Pattern>) -> Ask {
    let [Pattern::Constructor(id, fields), ..] = patterns[..] else { return Ask(None) };
    let agree = patterns.iter().all(|other| matches!(other, Pattern::Constructor(o, _) if o == id));
    let field = |at| common(patterns.iter().map(|pattern| &pattern.children()[at]).collect());
    Ask(agree.then(|| (*id, (0..fields.len()).map(field).collect())))
}

impl Row<'_> {
    fn constructor(&self, column: usize) -> Option<ConstructorId> {
        self.asks[column].0.as_ref().map(|(id, _)| *id)
    }
}

impl Tree<'_> {
    fn body(&self, columns: &[Column], rows: &[Row], scope: Scope) -> String {
        let all = |at: &usize| rows.iter().all(|row| row.constructor(*at).is_some());
        let places = || (0..columns.len()).filter(|_| rows.len() > 1);
        let some = || places().find(|&at| self.splits_with_rest(columns[at].sort, at, rows));
        match places().find(all).or_else(some) {
            Some(at) => self.split(at, columns, rows, scope),
            None => self.stubs(rows),
        }
    }

    /// Whether to match on a column that only some rules ask about, with the others under `_`.
    fn splits_with_rest(&self, sort: SortId, at: usize, rows: &[Row]) -> bool {
        let asked = constructors(rows, at);
        let first_others = rows.iter().take_while(|row| row.constructor(at).is_some()).count();
        let leading = constructors(&rows[..first_others], at);
        // The others are then out of place under those constructors, or the match is a long one.
        let is_clear =
            leading == asked && rows[..first_others].iter().all(|row| self.always_applies(row, at));
        !asked.is_empty()
            && asked.len() < self.api.syntax.constructors_of(sort).len()
            && (is_clear || asked.len() > 2)
    }

    /// Whether the rule asks no more than a constructor in this column.
    fn always_applies(&self, row: &Row, at: usize) -> bool {
        let is_free = |ask: &Ask| ask.0.is_none();
        let is_bare = |(place, ask): (usize, &Ask)| {
            ask.0.as_ref().is_none_or(|(_, fields)| place == at && fields.iter().all(is_free))
        };
        let last = row.rule.clauses.last().map(|&id| &self.api.definition[id]);
        row.asks.iter().enumerate().all(is_bare)
            && last.is_some_and(|clause| {
                clause.conditions.is_empty() || matches!(clause.conclusion, Conclusion::Error(..))
            })
    }

    fn split(&self, at: usize, columns: &[Column], rows: &[Row], scope: Scope) -> String {
        let (api, Column { name, sort }) = (self.api, &columns[at]);
        let asked = constructors(rows, at);
        let rest: Vec<Row> =
            rows.iter().filter(|row| row.constructor(at).is_none()).cloned().collect();
        let is_list = matches!(api.syntax[*sort].kind, SortKind::List { .. });
        let mut arms = String::new();
        for &id in &asked {
            let mut scope = scope.clone();
            if !is_list {
                scope.release(name);
            }
            let fields = api.syntax[id].fields.iter().enumerate().map(|(place, field)| {
                let name = match (is_list, place) {
                    (true, 0) => scope.variable(&api.syntax[field.sort].name),
                    (true, _) => name.clone(),
                    (false, _) => api.variable(field, &mut scope),
                };
                Column { name, sort: field.sort }
            });
            let fields: Vec<Column> = fields.collect();
            let names: Vec<String> = fields.iter().map(|field| field.name.clone()).collect();
            let columns = [&columns[..at], &fields, &columns[at + 1..]].concat();
            let inner = rows.iter().filter_map(|Row { rule, asks }| {
                let (_, fields) = asks[at].0.as_ref().filter(|(other, _)| *other == id)?;
                Some(Row { rule, asks: [&asks[..at], fields, &asks[at + 1..]].concat() })
            });
            let body = self.body(&columns, &inner.collect::<Vec<_>>(), scope);
            let pattern = match &names[..] {
                [first, _]
                    if is_list && asked.len() == 1 && rest.is_empty() && self.no_rule.is_none() =>
                {
                    return format!("let ({first}, {name}) = {name}.pop();\n{body}");
                }
                [first, _] if is_list => format!("Some(({first}, {name}))"),
                _ if is_list => "None".to_owned(),
                _ => api.case(id, names),
            };
            arms += &arm(&pattern, &body);
        }
        if !rest.is_empty() {
            if rows.iter().any(|row| row.constructor(at).is_some() && !self.always_applies(row, at))
            {
                arms +=
                    "// These rules may also fit the cases above. The handout gives their order.\n";
            }
            arms += &arm("_", &self.body(columns, &rest, scope));
        } else if asked.len() < api.syntax.constructors_of(*sort).len() {
            arms +=
                &arm("_", self.no_rule.as_deref().unwrap_or("unreachable!(\"no rule applies\")"));
        }
        let opened =
            if is_list { format!("{name}.clone().try_pop()") } else { api.opened(name, *sort) };
        let is_moved = !rest.is_empty() && !is_list && api.form_of(*sort).is_none();
        block(&format!("match {opened}{}", if is_moved { ".clone()" } else { "" }), &arms)
    }

    fn stubs(&self, rows: &[Row]) -> String {
        let [earlier @ .., last] = rows else { return "todo!()".into() };
        if earlier.is_empty() {
            return self.stub(last.rule);
        }
        // A test is a stub too. Were it `false`, its rule's programs would reach a later rule.
        let test = |row: &Row| block(&format!("if {}", todo(row.rule)), &self.stub(row.rule));
        let tests = earlier.iter().map(|row| format!("{} else ", test(row).trim_end()));
        format!(
            "{SEVERAL_RULES}\n{}{{\n{}}}",
            tests.collect::<String>(),
            super::indent(&self.stub(last.rule), 4),
        )
    }

    fn stub(&self, rule: &Rule) -> String {
        let mut text = String::new();
        for clause in rule.clauses.iter().map(|&id| &self.api.definition[id]) {
            let (conclusion, conditions) = split(clause);
            let is_long = comment(&clause.text).chars().count() > WIDEST_COMMENT;
            let gap = if is_long { "\n//     " } else { "  " };
            let conditions = conditions.iter().map(|condition| format!("{gap}where {condition}"));
            text += &format!("// {conclusion}{}\n", conditions.collect::<String>());
        }
        text + &todo(rule)
    }
}

fn todo(rule: &Rule) -> String {
    format!("todo!({:?})", rule.label.replace('{', "{{").replace('}', "}}"))
}

/// The constructors that `rows` ask of a column, in their order.
fn constructors(rows: &[Row], at: usize) -> Vec<ConstructorId> {
    let mut asked = Vec::new();
    for id in rows.iter().filter_map(|row| row.constructor(at)) {
        asked.extend((!asked.contains(&id)).then_some(id));
    }
    asked
}

/// A match's arm. The comments of a body that is one expression go above it.
fn arm(pattern: &str, body: &str) -> String {
    let body = body.trim_end();
    let (above, last) = body.rsplit_once('\n').unwrap_or(("", body));
    if above.lines().all(|line| line.starts_with("//")) {
        format!("{}{pattern} => {last},\n", &body[..body.len() - last.len()])
    } else if body.starts_with("match ") {
        format!("{pattern} => {body},\n")
    } else {
        block(&format!("{pattern} =>"), body)
    }
}
