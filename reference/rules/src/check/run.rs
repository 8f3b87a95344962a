//! `[run]`.

use super::clause::{conditions, split};
use super::forms::{Form, Forms};
use super::scope::{Role, Scope};
use crate::definition::{
    Clause, ClauseId, Conclusion, ErrorId, FunctionId, Goal, Machine, ResultPiece, Run,
};
use crate::fault::Fault;
use crate::read::{Table, Text, Value};
use crate::syntax::characters::{in_word, literal_length};
use crate::syntax::{Notation, Pattern, Syntax, Variable, VariableId};

pub(super) const KEYS: [&str; 8] =
    ["program", "state", "start", "done", "function", "goal", "result", "stuck"];

pub(super) fn program(run: &Table, syntax: &Syntax) -> Result<Variable, Fault> {
    let text = run.require("program", "\"e\"")?.text()?;
    let name = text.value.trim();
    if let Some((sort, _)) = syntax.metavariable(name).filter(|(_, length)| *length == name.len()) {
        return Ok(Variable { name: name.to_owned(), sort });
    }
    let known = syntax.sorts.iter().flat_map(|sort| &sort.metavariables).map(String::as_str);
    let fault = Fault::unknown(text.span(), "metavariable", name, known);
    Err(match syntax.sort_named(name).and_then(|sort| syntax[sort].metavariables.first()) {
        Some(meant) => {
            fault.help(format!("`{name}` is a sort; write its metavariable, `{meant}`."))
        }
        None => fault,
    })
}

pub(super) fn run(table: &Table, forms: &Forms, state: Option<Notation>) -> Result<Run, Fault> {
    let program = program(table, forms.syntax)?;
    let mut scope = Scope::new(forms.syntax);
    scope.declare(&program.name, program.sort);
    let mut machine = state.map(|state| machine(table, forms, state, scope.clone())).transpose()?;
    let goals = table.get("goal").map_or(Ok(Vec::new()), Value::texts)?;
    let goals = goals
        .into_iter()
        .map(|text| goal(forms, &mut scope, text))
        .collect::<Result<Vec<_>, _>>()?;
    if machine.is_none() && goals.is_empty() {
        let fault = Fault::new(table.span.clone(), "nothing says how a program is run");
        return Err(
            fault.help("Give a `goal` to derive, or a machine's `state`, `start` and `done`.")
        );
    }
    let result = result(
        table.require("result", "\"v\"")?.text()?,
        forms.syntax,
        &mut scope,
        machine.as_mut(),
    )?;
    let names = || forms.errors.iter().map(|error| error.name.as_str());
    let stuck = table.text("stuck")?.map(|name| {
        let unknown = || match Fault::unknown(name.span(), "error", &name.value, names()) {
            fault if fault.help.is_none() => fault.help("Name it under `[errors]`."),
            fault => fault,
        };
        names().position(|other| other == name.value).map(ErrorId).ok_or_else(unknown)
    });
    Ok(Run {
        span: table.span.clone(),
        variables: scope.variables,
        machine,
        goals,
        result,
        stuck: stuck.transpose()?,
    })
}

fn machine(
    table: &Table,
    forms: &Forms,
    state: Notation,
    mut scope: Scope,
) -> Result<Machine, Fault> {
    let parse = |text: &Text| {
        forms.parse(text, &[forms.state]).map_err(|fault| match fault.help {
            Some(_) => fault,
            None => fault.help(format!("A state has the form `{}`.", state.text)),
        })
    };
    let text = table.require("start", "\"⟨e, ∅⟩\"")?.text()?;
    let only = format!(
        "The first state has only the program, `{}`. Write the other parts out, as `∅` is.",
        scope.variables[0].name
    );
    let start = scope
        .patterns(parse(text)?.fields(), text, Role::Build)
        .map_err(|fault| fault.help(only))?;
    if start.iter().all(|part| part.variables().is_empty()) {
        return Err(
            text.fault(format!("the first state lacks the program, `{}`", scope.variables[0].name))
        );
    }
    let mut done = Vec::new();
    for text in table.require("done", "\"⟨v, σ⟩\"")?.texts()? {
        let (head, rest) = split(forms, text);
        let mut scope = Scope::new(forms.syntax);
        let inputs = scope.patterns(parse(&head)?.fields(), &head, Role::Match)?;
        let conditions = conditions(forms, &mut scope, &rest)?;
        let (id, conclusion) = (ClauseId(usize::MAX), Conclusion::Outputs(Vec::new()));
        done.push(Clause {
            id,
            text: text.value.clone(),
            span: text.span(),
            variables: scope.variables,
            inputs,
            conditions,
            conclusion,
        });
    }
    Ok(Machine { function: FunctionId(0), state, start, done, gives: Vec::new() })
}

fn goal(forms: &Forms, scope: &mut Scope, text: &Text) -> Result<Goal, Fault> {
    let help = "A goal is one of the `[judgements]`, with the program among its inputs.";
    if forms.functions.is_empty() {
        return Err(text.fault("the file has no judgement for this goal").help(help));
    }
    let term = forms
        .parse(text, &[forms.premise])
        .map_err(|fault| if fault.help.is_some() { fault } else { fault.help(help) })?;
    let Form::Function(function) = forms.form(&term) else {
        return Err(text.fault("this is no goal").help(help));
    };
    let (inputs, outputs) = term.fields().split_at(forms.functions[function.0].inputs.len());
    let only = "A goal's inputs have only the program and the outputs of earlier goals. Write the others out, as `∅` is.";
    let inputs = scope.patterns(inputs, text, Role::Build).map_err(|fault| fault.help(only))?;
    Ok(Goal {
        function,
        inputs,
        outputs: scope.patterns(outputs, text, Role::Match)?,
        text: text.value.clone(),
    })
}

fn result(
    text: &Text,
    syntax: &Syntax,
    scope: &mut Scope,
    mut machine: Option<&mut Machine>,
) -> Result<Vec<ResultPiece>, Fault> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while at < text.value.len() {
        let rest = &text.value[at..];
        let Some((sort, length)) = syntax.metavariable(rest) else {
            let length = if rest.starts_with(in_word) {
                literal_length(rest)
            } else {
                rest.ceil_char_boundary(1)
            };
            match pieces.last_mut() {
                Some(ResultPiece::Text(text)) => text.push_str(&rest[..length]),
                _ => pieces.push(ResultPiece::Text(rest[..length].to_owned())),
            }
            at += length;
            continue;
        };
        let name = text.slice(at..at + length);
        if let Some(machine) = machine.as_deref_mut() {
            give(machine, syntax, &name.value, || scope.declare(&name.value, sort));
        }
        let help = "The result has only metavariables that `done` or a goal binds.";
        pieces.push(ResultPiece::Variable(
            scope.variable(&name, Role::Build).map_err(|fault| fault.help(help))?,
        ));
        at += length;
    }
    Ok(pieces)
}

/// Makes `name` an output of `done`, if each of its clauses binds it.
fn give(machine: &mut Machine, syntax: &Syntax, name: &str, declare: impl FnOnce() -> VariableId) {
    let find = |clause: &Clause| {
        let mut scope = Scope::new(syntax);
        scope.variables.clone_from(&clause.variables);
        scope.find(name)
    };
    let Some(found) = machine.done.iter().map(find).collect::<Option<Vec<_>>>() else { return };
    machine.gives.push(declare());
    for (clause, variable) in machine.done.iter_mut().zip(found) {
        if let Conclusion::Outputs(outputs) = &mut clause.conclusion {
            outputs.push(Pattern::Variable(variable));
        }
    }
}
