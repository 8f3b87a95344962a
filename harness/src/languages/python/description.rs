//! What the worker must know of an exercise, in the classes of `grader/exercise.py`.

use itertools::Itertools;
use rules::{ConstructorId, Field, FunctionId, SortId, SortKind};

use super::types::string;
use crate::languages::source::text::commas;
use crate::languages::source::{Names, needed_by, needed_by_done};

/// A module that defines `EXERCISE`.
pub fn describe(names: &Names, module: &str) -> String {
    let (definition, syntax) = (names.definition, names.syntax);
    let list = |items: Vec<String>| items.iter().map(|it| format!("        {it},\n")).join("");
    let done = definition.run.machine.as_ref().map_or("None".to_owned(), |machine| {
        format!(
            "Function(\"is_done\", [{}], given=kit.is_done, handed={})",
            (0..definition[machine.function].inputs.len()).join(", "),
            handed(names, needed_by_done(definition)),
        )
    });
    format!(
        "from grader.exercise import Constructor, Exercise, Function, Sort\n\
         from kit import {module} as kit\n\n\
         EXERCISE = Exercise(\n    [\n{}    ],\n    [\n{}    ],\n    [\n{}    ],\n    {done},\n)\n",
        list(syntax.sort_ids().map(|id| sort(names, id)).collect()),
        list(syntax.constructor_ids().map(|id| constructor(names, id)).collect()),
        list(names.function_ids().map(|id| function(names, id)).collect()),
    )
}

fn sort(names: &Names, id: SortId) -> String {
    let name = string(names.sort(id));
    match names.syntax[id].kind {
        SortKind::Map { from, to } => format!("Sort({name}, ({}, {}))", from.0, to.0),
        _ => format!("Sort({name})"),
    }
}

fn constructor(names: &Names, id: ConstructorId) -> String {
    let constructor = &names.syntax[id];
    let class = match names.syntax[constructor.sort].kind {
        SortKind::List { empty, .. } if id == empty => "Nil",
        SortKind::List { .. } => "Cons",
        _ => names.constructor(id),
    };
    format!("Constructor(kit.{class}, {}, {})", constructor.sort.0, sorts(&constructor.fields))
}

fn function(names: &Names, id: FunctionId) -> String {
    let (function, name) = (&names.definition[id], names.function(id));
    format!(
        "Function({}, {:?}, {}, {}, {}, {})",
        string(name),
        function.takes,
        sorts(&function.outputs),
        if function.given { format!("kit.{name}") } else { "None".to_owned() },
        handed(names, needed_by(names.definition, id)),
        if function.continuation { "True" } else { "False" },
    )
}

fn sorts(fields: &[Field]) -> String {
    format!("[{}]", fields.iter().map(|field| field.sort.0).join(", "))
}

fn handed(names: &Names, functions: Vec<FunctionId>) -> String {
    format!("[{}]", commas(functions.into_iter().map(|id| string(names.function(id)))))
}
