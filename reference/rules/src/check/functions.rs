//! `[errors]`, and the notations of the machine's step and of the judgements.

use super::names::identifier;
use super::notation::{field_named, notation, order};
use crate::definition::{Error, Function};
use crate::fault::{Fault, Faults};
use crate::read::{Table, Text, Value};
use crate::syntax::{Notation, Piece, Syntax};

const KEYS: [&str; 6] = ["is", "gives", "takes", "given", "continuation", "rules"];

pub(super) fn errors(file: &Table, faults: &mut Faults) -> Result<Vec<Error>, Fault> {
    let error = |(name, words): &(Text, Value)| {
        Ok(Error { name: identifier(name)?, span: name.span(), words: words.text()?.value.clone() })
    };
    Ok(file.section("errors")?.iter().filter_map(|entry| faults.keep(error(entry))).collect())
}

/// The functions as yet without rules, the notation of the machine's states, and the tables that
/// hold each function's rules.
pub(super) type Declared<'a> = (Vec<Function>, Option<Notation>, Vec<&'a Table>);

pub(super) fn functions<'a>(
    file: &'a Table,
    run: &Table,
    syntax: &Syntax,
    faults: &mut Faults,
) -> Result<Declared<'a>, Fault> {
    let (mut functions, mut state, mut tables) = Declared::default();
    let of_machine =
        ["state", "start", "done", "function"].into_iter().any(|key| run.get(key).is_some());
    if of_machine || file.get("rules").is_some() {
        let text = run.require("state", "\"⟨e, σ⟩\"").map_err(|fault| match of_machine {
            true => fault,
            false => fault.help("`[rules]` holds a machine's steps, and a machine needs `state`, `start` and `done`.\nA judgement's rules go under `[judgements.NAME.rules]`."),
        })?.text()?;
        let rules = file
            .get("rules")
            .ok_or_else(|| text.fault("this machine has no `[rules]`"))?
            .table()?;
        let (function, notation) = machine(syntax, text, run.text("function")?, rules)?;
        functions.push(function);
        tables.push(rules);
        state = Some(notation);
    }
    for (name, value) in file.section("judgements")? {
        if functions.iter().any(|other| other.name == name.value) {
            faults
                .0
                .push(name.fault(format!("the machine's function is also named `{}`", name.value)));
        }
        if let Some((function, rules)) = faults.keep(judgement(syntax, name, value)) {
            functions.push(function);
            tables.push(rules);
        }
    }
    Ok((functions, state, tables))
}

fn machine(
    syntax: &Syntax,
    text: &Text,
    name: Option<&Text>,
    rules: &Table,
) -> Result<(Function, Notation), Fault> {
    let (state, inputs) = notation(syntax, text)?;
    if inputs.is_empty() {
        return Err(text
            .fault("this state has no metavariable")
            .help("Declare one for each of its parts under `[variables]`."));
    }
    let mut next = state.clone();
    next.parts_mut().for_each(|part| part.field += inputs.len());
    let (Piece::Literal { spaced, .. } | Piece::Part { spaced, .. }) = &mut next.pieces[0];
    *spaced = true;
    let pieces = [state.pieces.clone(), vec![Piece::literal("→")], next.pieces].concat();
    let function = Function {
        name: name.map_or(Ok("reduce".to_owned()), identifier)?,
        span: rules.span.clone(),
        notation: Notation {
            text: format!("{0} → {0}", state.text),
            pieces,
            ..Notation::default()
        },
        takes: (0..inputs.len()).collect(),
        outputs: inputs.clone(),
        inputs,
        given: false,
        continuation: false,
        rules: Vec::new(),
    };
    Ok((function, state))
}

fn judgement<'a>(
    syntax: &Syntax,
    name: &Text,
    value: &'a Value,
) -> Result<(Function, &'a Table), Fault> {
    let table = value.table()?.only(&KEYS).map_err(|fault| match &fault.help {
        Some(help) if help.starts_with("Use") => {
            let help = format!("{help} Rules go under `[judgements.{}.rules]`.", name.value);
            fault.help(help)
        }
        _ => fault,
    })?;
    let text = table.require("is", "\"σ ⊢ e ⇒ v\"")?.text()?;
    let (notation, mut inputs) = notation(syntax, text)?;
    let gives = table.get("gives").map_or(Ok(Vec::new()), Value::words)?;
    gives.iter().try_for_each(|word| field_named(&inputs, word).map(drop))?;
    let outputs = inputs.split_off(inputs.len().saturating_sub(gives.len()));
    if let Err(word) = order(&outputs, &gives) {
        let fault = word.fault("the outputs must be the notation's last parts");
        return Err(fault.help("Name the last parts here, or put the outputs last in `is`."));
    }
    if inputs.is_empty() {
        return Err(text
            .fault("this judgement has no input")
            .help("Its metavariables are its inputs, apart from those that it `gives`."));
    }
    let mut takes: Vec<usize> = (0..inputs.len()).collect();
    if let Some(value) = table.get("takes") {
        let words = value.words()?;
        let Some(named) = order(&inputs, &words).ok().filter(|named| named.len() == inputs.len())
        else {
            let names: Vec<&str> = inputs.iter().map(|input| input.metavariable.as_str()).collect();
            let fault = Fault::new(value.span.clone(), "`takes` must name each input once");
            return Err(fault.help(format!(
                "The inputs are `{}`: the parts that `gives` does not name.",
                names.join(" ")
            )));
        };
        takes = named;
    }
    let (given, continuation) = (table.flag("given")?, table.flag("continuation")?);
    if continuation && outputs.is_empty() {
        return Err(name
            .fault("a judgement with a `continuation` needs an output to hand it")
            .help("Name the output in `gives`."));
    }
    let missing = || {
        name.fault("this judgement has no rules")
            .help(format!("Write them under `[judgements.{}.rules]`.", name.value))
    };
    let rules = table.get("rules").ok_or_else(missing)?.table()?;
    let (name, span) = (identifier(name)?, name.span());
    Ok((
        Function {
            name,
            span,
            notation,
            inputs,
            outputs,
            takes,
            given,
            continuation,
            rules: Vec::new(),
        },
        rules,
    ))
}
