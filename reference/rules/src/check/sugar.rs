//! `[sugar]`: first the notations, then the meanings, which may use other sugar.

use super::notation::{distinct, field_named, level, level_number, notation};
use super::scope::{Role, Scope, parse_text};
use super::sorts::sort_named;
use crate::fault::{Fault, Faults};
use crate::limits::MAX_ITEMS;
use crate::parse::{Grammar, Mode};
use crate::read::{Table, Text, Value};
use crate::syntax::{Field, Notation, Pattern, SortId, Sugar, Syntax, VariableId};

/// How long a chain of sugar that means other sugar may be.
const ROUNDS: usize = 10;

/// Sugar whose meaning is still text.
pub(super) struct Declared<'a> {
    pub key: &'a Text,
    pub sort: SortId,
    pub notation: Notation,
    fields: Vec<Field>,
    means: &'a Text,
}

pub(super) fn notations<'a>(
    file: &'a Table,
    syntax: &Syntax,
    faults: &mut Faults,
) -> Result<Vec<Declared<'a>>, Fault> {
    let mut all = Vec::new();
    for (name, value) in file.section("sugar")? {
        let table = value.table().map_err(|fault| {
            fault.help("Sugar belongs to a sort: put it under a heading such as `[sugar.Expr]`.")
        })?;
        let Some(sort) = faults.keep(sort_named(syntax, name)) else { continue };
        for (key, value) in &table.entries {
            if all.len() >= MAX_ITEMS {
                return Err(
                    key.fault(format!("a file may have at most {MAX_ITEMS} pieces of sugar"))
                );
            }
            all.extend(faults.keep(declare(syntax, sort, key, value)));
        }
    }
    Ok(all)
}

fn declare<'a>(
    syntax: &Syntax,
    sort: SortId,
    key: &'a Text,
    value: &'a Value,
) -> Result<Declared<'a>, Fault> {
    let (mut notation, fields) = notation(syntax, key)?;
    distinct(&fields, key)?;
    notation.set_level(sort, 0, false);
    let Ok(table) = value.table() else {
        return Ok(Declared { key, sort, notation, fields, means: value.text()? });
    };
    let means = table
        .only(&["means", "levels", "left", "right"])?
        .require("means", "\"(x => b)(a)\"")?
        .text()?;
    let mut lowest = vec![None; fields.len()];
    for (name, value) in table.section("levels")? {
        lowest[field_named(&fields, name)?] = Some(level_number(value)?);
    }
    let left_edge = notation.open_left.then_some(0);
    let right_edge = notation.open_right.then(|| fields.len() - 1);
    // Without this, `"-e"` with a level for `e` would have no reading in `-1 + 2`.
    let implied =
        left_edge.into_iter().chain(right_edge).map(|field| lowest[field].unwrap_or(0)).min();
    let (level, groups_left) = level(table)?.unwrap_or((implied.unwrap_or(0), false));
    notation.set_level(sort, level, groups_left);
    for part in notation.parts_mut() {
        let Some(lowest) = lowest[part.field] else { continue };
        if left_edge != Some(part.field) {
            part.left = lowest;
        }
        if right_edge != Some(part.field) {
            part.right = lowest;
        }
    }
    Ok(Declared { key, sort, notation, fields, means })
}

pub(super) fn add_meanings(syntax: &mut Syntax, declared: Vec<Declared>, faults: &mut Faults) {
    let mut meanings: Vec<Option<Result<Pattern, Fault>>> = vec![None; declared.len()];
    for _ in 0..ROUNDS {
        let grammar = Grammar::new(syntax);
        for (sugar, meaning) in declared.iter().zip(&mut meanings) {
            if !matches!(meaning, Some(Ok(_))) {
                *meaning = Some(means(syntax, &grammar, sugar));
            }
        }
        let known = declared.iter().zip(&meanings).filter_map(|(sugar, meaning)| {
            let (notation, fields) = (sugar.notation.clone(), sugar.fields.clone());
            Some(Sugar {
                sort: sugar.sort,
                notation,
                fields,
                means: meaning.clone()?.ok()?,
                meaning: sugar.means.value.clone(),
            })
        });
        if std::mem::replace(&mut syntax.sugar, known.collect()).len() == syntax.sugar.len() {
            break;
        }
    }
    for fault in meanings.into_iter().flatten().filter_map(Result::err) {
        let help =
            "A meaning is written with the constructors and with other sugar, but not with itself.";
        faults.0.push(if fault.help.is_some() { fault } else { fault.help(help) });
    }
}

fn means(syntax: &Syntax, grammar: &Grammar, sugar: &Declared) -> Result<Pattern, Fault> {
    let read = |mode| {
        let mut scope = Scope::new(syntax);
        sugar.fields.iter().for_each(|field| _ = scope.declare(&field.metavariable, field.sort));
        let term = parse_text(syntax, grammar, sugar.means, &[sugar.sort], mode)?;
        scope.pattern(&term, sugar.means, Role::Build).map_err(|fault| {
            fault.help("A meaning has only the metavariables of its notation. For a name of its own, write one such as `_x`.")
        })
    };
    // An unknown word is taken for a name only if it cannot be a slip for a part that is unused.
    let uses_all = |means: &Pattern| {
        (0..sugar.fields.len()).all(|field| means.variables().contains(&VariableId(field)))
    };
    let means =
        read(Mode::Rule).or_else(|fault| read(Mode::Meaning).ok().filter(uses_all).ok_or(fault))?;
    if has_update(&means) {
        return Err(sugar
            .means
            .fault("sugar cannot extend a map")
            .help("Make this a constructor, with a rule."));
    }
    Ok(means)
}

fn has_update(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Update(_)) || pattern.children().iter().any(has_update)
}
