//! One clause: a conclusion, then its conditions.

use super::forms::{Form, Forms};
use super::scope::{Role, Scope};
use crate::definition::{Clause, ClauseId, Conclusion, Condition, FunctionId, Operation};
use crate::fault::{Fault, Span, a};
use crate::parse::metavariable_span;
use crate::read::Text;
use crate::syntax::characters::{BLANK, in_word};
use crate::syntax::{Sort, SortKind};
use crate::term::Term;

const CONDITIONS: &str = "A condition is a judgement, a step, or like one of these:\n\
    v = σ(x)    n = n₁ + n₂    n₁ < n₂    a = fresh(M)    t′ = t[u/x]";

pub(super) fn clause(
    forms: &Forms,
    function: FunctionId,
    id: ClauseId,
    text: &Text,
) -> Result<Clause, Fault> {
    let (head, rest) = split(forms, text);
    let term = forms
        .parse(&head, &[forms.conclusions[function.0]])
        .map_err(|fault| advise(forms, function, &head, fault))?;
    let (inputs, outputs) = term.fields().split_at(forms.functions[function.0].inputs.len());
    let mut scope = Scope::new(forms.syntax);
    let inputs = scope.patterns(inputs, &head, Role::Match)?;
    let conditions = conditions(forms, &mut scope, &rest)?;
    let conclusion = match outputs.first().map(|output| (output, forms.form(output))) {
        Some((error, Form::Error(id))) => {
            let shown = metavariables(error)
                .into_iter()
                .map(|span| scope.variable(&head.slice(span), Role::Build));
            Conclusion::Error(id, shown.collect::<Result<_, _>>()?)
        }
        _ => Conclusion::Outputs(scope.patterns(outputs, &head, Role::Build)?),
    };
    Ok(Clause {
        id,
        text: text.value.trim().to_owned(),
        span: text.span(),
        variables: scope.variables,
        inputs,
        conditions,
        conclusion,
    })
}

/// The text before the first `where`, and that after each. In a language that has a `where` of
/// its own, only one after two spaces or a line's end starts a condition.
pub(super) fn split(forms: &Forms, text: &Text) -> (Text, Vec<Text>) {
    let is_literal = forms.grammar.has_literal("where");
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, word) in text.value.match_indices("where") {
        let (before, after) = (&text.value[..at], &text.value[at + word.len()..]);
        let gap = &before[before.trim_end_matches(BLANK).len()..];
        if !before.ends_with(in_word)
            && !after.starts_with(in_word)
            && (!is_literal || !matches!(gap, "" | " "))
        {
            pieces.push(text.slice(start..at));
            start = at + word.len();
        }
    }
    pieces.push(text.slice(start..text.value.len()));
    (pieces.remove(0), pieces)
}

pub(super) fn conditions(
    forms: &Forms,
    scope: &mut Scope,
    texts: &[Text],
) -> Result<Vec<Condition>, Fault> {
    let mut conditions = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        let before = scope.clone();
        let fault = match condition(forms, scope, text) {
            Ok(condition) => {
                conditions.push(condition);
                continue;
            }
            Err(fault) => fault,
        };
        let helps = |later: &&Text| {
            let mut scope = before.clone();
            condition(forms, &mut scope, later).is_ok()
                && condition(forms, &mut scope, text).is_ok()
        };
        return Err(match texts[index + 1..].iter().find(helps) {
            Some(later) => fault.help(format!(
                "Conditions are tried in order, so put `where {}` before this one.",
                later.value
            )),
            None => fault,
        });
    }
    Ok(conditions)
}

fn condition(forms: &Forms, scope: &mut Scope, text: &Text) -> Result<Condition, Fault> {
    let term = forms.parse(text, &forms.conditions).map_err(|fault| match fault.help {
        Some(_) => fault,
        None if fault.message.ends_with("found `,`") => {
            fault.help("Start each condition with its own `where`.")
        }
        None if text.value.is_empty() => {
            Fault::new(fault.span, "expected a condition after `where`")
        }
        None => fault.help(CONDITIONS),
    })?;
    let fields = term.fields();
    let (operation, (inputs, outputs)) = match forms.form(&term) {
        Form::Function(id) => {
            (Operation::Premise(id), fields.split_at(forms.functions[id.0].inputs.len()))
        }
        Form::Operation(operation @ Operation::Compare(_)) => (operation, (fields, &[][..])),
        // An equation binds whichever side is not bound yet.
        Form::Operation(Operation::Let)
            if scope.clone().pattern(&fields[0], text, Role::Build).is_ok() =>
        {
            (Operation::Let, fields.split_at(1))
        }
        Form::Operation(operation) => (operation, (&fields[1..], &fields[..1])),
        Form::Failure | Form::Error(_) | Form::Parts => {
            return Err(text.fault("this is no condition").help(CONDITIONS));
        }
    };
    let inputs = scope.patterns(inputs, text, Role::Build).map_err(|fault| match operation {
        Operation::Premise(id) if outputs.is_empty() => {
            let name = &forms.functions[id.0].name;
            let help = format!(
                "{}\n`{name}` has no `gives`, so all its parts are inputs.",
                fault.help.as_deref().unwrap_or_default()
            );
            fault.help(help)
        }
        _ => fault,
    })?;
    let outputs = scope.patterns(outputs, text, Role::Match)?;
    Ok(Condition { operation, inputs, outputs, text: text.value.clone(), span: text.span() })
}

fn metavariables(term: &Term) -> Vec<Span> {
    metavariable_span(term)
        .map_or_else(|| term.fields().iter().flat_map(metavariables).collect(), |span| vec![span])
}

/// Adds help to the fault of a conclusion that does not parse.
fn advise(forms: &Forms, function: FunctionId, head: &Text, fault: Fault) -> Fault {
    let mut others = forms
        .conclusions
        .iter()
        .zip(forms.functions)
        .filter(|(start, _)| **start != forms.conclusions[function.0]);
    if let Some((_, other)) = others.find(|(start, _)| forms.parse(head, &[**start]).is_ok()) {
        let fault = head.fault(format!(
            "this is a conclusion of `{}`, not of `{}`",
            other.name, forms.functions[function.0].name
        ));
        return fault.help(format!("Move it to the rules of `{}`.", other.name));
    }
    if fault.help.is_some() {
        return fault;
    }
    let function = &forms.functions[function.0];
    let mut help = format!("A conclusion here has the form `{}`.", function.notation.text);
    let is = |symbols: &[&str]| {
        symbols.iter().any(|symbol| fault.message.contains(&format!("found `{symbol}`")))
    };
    let is_map = |sort: &Sort| {
        matches!(sort.kind, SortKind::Map { .. })
            && fault.message.ends_with(&format!("which is {}", a(&sort.name)))
    };
    if is(&["+", "-", "*", "/", "%", "(", "["]) || forms.syntax.sorts.iter().any(is_map) {
        help +=
            "\nArithmetic, lookups and substitution go in conditions, as in `where n = n₁ + n₂`.";
    }
    if function.outputs.is_empty() {
        help += "\nIt has no outputs, since the judgement has no `gives`.";
    }
    fault.help(help)
}
