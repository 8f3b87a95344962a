//! How each function is declared and called.

use rules::{Clause, FunctionId};

use super::api::premises;
use super::{Api, commas};
use crate::languages::source::{Parameters, Scope};

/// Where `rustfmt` breaks a line.
const WIDEST_LINE: usize = 100;

pub struct Signature {
    /// The names of the inputs, in the notation's order.
    pub inputs: Vec<String>,
    /// The name of the continuation.
    pub k: Option<String>,
    /// With the parameters' names taken.
    pub scope: Scope,
    /// From `pub fn` to the returned type.
    pub text: String,
}

impl Signature {
    pub fn of(api: &Api, id: FunctionId) -> Signature {
        let (function, Parameters { inputs, k, scope }) = (&api.definition[id], api.parameters(id));
        let types = api.types_of(&function.inputs);
        let mut parameters: Vec<_> =
            function.takes.iter().map(|&at| format!("{}: {}", inputs[at], types[at])).collect();
        parameters.extend(needed_by(api, id).into_iter().map(|needed| parameter(api, needed)));
        parameters
            .extend(k.iter().zip(&api.continuations[id.0]).map(|(k, of)| format!("{k}: {of}")));
        let (name, returns) = (api.function(id), api.returns(id));
        let mut text = format!("pub fn {name}({}) -> {returns}", parameters.join(", "));
        if text.chars().count() + " {".len() > WIDEST_LINE {
            let lines: String = parameters.iter().map(|line| format!("    {line},\n")).collect();
            text = format!("pub fn {name}(\n{lines}) -> {returns}");
        }
        Signature { inputs, k, scope, text }
    }
}

/// One of the student's functions, as a parameter of the kit's.
pub fn parameter(api: &Api, id: FunctionId) -> String {
    let function = &api.definition[id];
    let inputs = function.takes.iter().map(|&at| api.type_of(function.inputs[at].sort));
    let inputs = commas(inputs.chain(api.continuations[id.0].clone()));
    format!("{}: fn({inputs}) -> {}", api.function(id), api.returns(id))
}

/// The student's functions that a given one must be handed, since the kit has no solution.
pub fn needed_by(api: &Api, id: FunctionId) -> Vec<FunctionId> {
    needed(api, api.definition.clauses_of(id).filter(|_| api.definition[id].given))
}

/// The student's functions that these clauses reach, also through given ones.
pub fn needed<'a>(api: &Api, clauses: impl Iterator<Item = &'a Clause>) -> Vec<FunctionId> {
    let mut seen = vec![false; api.definition.functions.len()];
    let mut pending: Vec<FunctionId> = clauses.flat_map(premises).collect();
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut seen[next.0], true) && api.definition[next].given {
            pending.extend(api.definition.clauses_of(next).flat_map(premises));
        }
    }
    api.students().filter(|function| seen[function.0]).collect()
}

/// A call that gives the function's outputs. `inputs` are in the notation's order.
pub fn call(api: &Api, id: FunctionId, inputs: &[String]) -> String {
    let arguments = api.definition[id].takes.iter().map(|&at| inputs[at].clone());
    let handed = needed_by(api, id).into_iter().map(|needed| api.function(needed).to_owned());
    let (name, arguments) = (api.function(id), arguments.chain(handed));
    match &api.continuations[id.0] {
        // No other name has a leading `_`.
        Some(of) => format!("{of}::run(|_k| {name}({}))", commas(arguments.chain(["_k".into()]))),
        None => format!("{name}({})", commas(arguments)),
    }
}
