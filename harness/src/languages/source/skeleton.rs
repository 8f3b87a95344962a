//! The body that a student starts from: the matches that tell the rules apart, with a stub for each.

use rules::{Conclusion, ConstructorId, FunctionId, Pattern, RuleId, SortId, SortKind};

use super::variables::Variables;
use super::{Arm, Code, Expr, Head, Names, Parameters, Scope, sorts};

const ALSO_FIT: &str = "These rules may also fit the cases above. The handout gives their order.";

/// The body of each function that the student writes.
pub fn stubs(names: &Names) -> Vec<(FunctionId, Code)> {
    names.students().map(|id| (id, function(names, id))).collect()
}

fn function(names: &Names, id: FunctionId) -> Code {
    let (definition, function) = (names.definition, &names.definition[id]);
    let Parameters { inputs, scope, .. } = names.parameters(id);
    let variables = Variables::new(names, &inputs, &function.inputs);
    let columns = inputs.into_iter().zip(&function.inputs);
    let columns: Vec<_> = columns.map(|(name, field)| Column { name, sort: field.sort }).collect();
    let rows = function.rules.iter().map(|&rule| {
        let clauses = || definition[rule].clauses.iter().map(|&id| &definition[id]);
        let ask = |at: usize| common(clauses().map(|clause| &clause.inputs[at]).collect());
        Row { rule, asks: (0..columns.len()).map(ask).collect() }
    });
    let no_rule = match function.outputs[..] {
        [] => Code::Give(Head::Bool(false).of([])),
        _ => Code::NoRule,
    };
    Tree { names, variables, no_rule }.body(&columns, &rows.collect::<Vec<_>>(), scope)
}

/// A value at hand, which a match could take apart.
#[derive(Clone)]
struct Column {
    name: String,
    sort: SortId,
}

/// A rule, with what all its clauses ask of each column.
#[derive(Clone)]
struct Row {
    rule: RuleId,
    asks: Vec<Ask>,
}

#[derive(Clone)]
struct Ask(Option<(ConstructorId, Vec<Ask>)>);

struct Tree<'a> {
    names: &'a Names<'a>,
    variables: Variables<'a>,
    no_rule: Code,
}

/// The constructors that all of `patterns` have.
fn common(patterns: Vec<&Pattern>) -> Ask {
    let [Pattern::Constructor(id, fields), ..] = patterns[..] else { return Ask(None) };
    let agree = patterns.iter().all(|other| matches!(other, Pattern::Constructor(o, _) if o == id));
    let field = |at| common(patterns.iter().map(|pattern| &pattern.children()[at]).collect());
    Ask(agree.then(|| (*id, (0..fields.len()).map(field).collect())))
}

impl Row {
    fn constructor(&self, column: usize) -> Option<ConstructorId> {
        self.asks[column].0.as_ref().map(|(id, _)| *id)
    }
}

impl Tree<'_> {
    fn body(&self, columns: &[Column], rows: &[Row], scope: Scope) -> Code {
        let all = |at: &usize| rows.iter().all(|row| row.constructor(*at).is_some());
        let places = || (0..columns.len()).filter(|_| rows.len() > 1);
        let some = || places().find(|&at| self.splits_with_rest(columns[at].sort, at, rows));
        match places().find(all).or_else(some) {
            Some(at) => self.split(at, columns, rows, scope),
            None => Code::Stubs(rows.iter().map(|row| row.rule).collect()),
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
            && asked.len() < self.names.syntax.constructors_of(sort).len()
            && (is_clear || asked.len() > 2)
    }

    /// Whether the rule asks no more than a constructor in this column.
    fn always_applies(&self, row: &Row, at: usize) -> bool {
        let is_free = |ask: &Ask| ask.0.is_none();
        let is_bare = |(place, ask): (usize, &Ask)| {
            ask.0.as_ref().is_none_or(|(_, fields)| place == at && fields.iter().all(is_free))
        };
        let definition = self.names.definition;
        let last = definition[row.rule].clauses.last().map(|&id| &definition[id]);
        row.asks.iter().enumerate().all(is_bare)
            && last.is_some_and(|clause| {
                clause.conditions.is_empty() || matches!(clause.conclusion, Conclusion::Error(..))
            })
    }

    fn split(&self, at: usize, columns: &[Column], rows: &[Row], scope: Scope) -> Code {
        let (syntax, asked) = (self.names.syntax, constructors(rows, at));
        let arm = |&id: &ConstructorId| {
            let mut scope = scope.clone();
            let fields = self.fields(&columns[at], id, &mut scope);
            let names = fields.iter().map(|field| Expr::Variable(field.name.clone()));
            let columns = [&columns[..at], &fields, &columns[at + 1..]].concat();
            let inner = rows.iter().filter_map(|Row { rule, asks }| {
                let (_, fields) = asks[at].0.as_ref().filter(|(other, _)| *other == id)?;
                Some(Row { rule: *rule, asks: [&asks[..at], fields, &asks[at + 1..]].concat() })
            });
            let body = self.body(&columns, &inner.collect::<Vec<_>>(), scope);
            Arm::new(sorts::head(syntax, id).of(names), body)
        };
        let mut arms: Vec<Arm> = asked.iter().map(arm).collect();
        let (split, rest): (Vec<Row>, Vec<Row>) =
            rows.iter().cloned().partition(|row| row.constructor(at).is_some());
        if !rest.is_empty() {
            let note = split.iter().any(|row| !self.always_applies(row, at)).then_some(ALSO_FIT);
            let body = self.body(columns, &rest, scope);
            arms.push(Arm { note, pattern: Head::Any.of([]), body });
        } else if asked.len() < syntax.constructors_of(columns[at].sort).len() {
            arms.push(Arm::new(Head::Any.of([]), self.no_rule.clone()));
        }
        Code::Match(Expr::Variable(columns[at].name.clone()), arms)
    }

    /// The parts of `whole`, which may take its name. The rest of a list always does.
    fn fields(&self, whole: &Column, id: ConstructorId, scope: &mut Scope) -> Vec<Column> {
        let syntax = self.names.syntax;
        let is_list = matches!(syntax[whole.sort].kind, SortKind::List { .. });
        if !is_list {
            scope.release(&whole.name);
        }
        let fields = syntax[id].fields.iter().enumerate().map(|(place, field)| {
            let name = match (is_list, place) {
                (true, 0) => self.variables.add(&syntax[field.sort].name, field.sort, scope),
                (true, _) => whole.name.clone(),
                (false, _) => self.variables.add(&self.names.spoken(field), field.sort, scope),
            };
            Column { name, sort: field.sort }
        });
        fields.collect()
    }
}

/// The constructors that `rows` ask of a column, in their order.
fn constructors(rows: &[Row], at: usize) -> Vec<ConstructorId> {
    let mut asked = Vec::new();
    for id in rows.iter().filter_map(|row| row.constructor(at)) {
        asked.extend((!asked.contains(&id)).then_some(id));
    }
    asked
}
