//! How each function is declared and called.

use rules::FunctionId;

use super::{Api, commas};
use crate::languages::source::text::signature;
use crate::languages::source::{Parameters, needed_by};

pub struct Signature {
    /// The name of the continuation.
    pub k: Option<String>,
    /// From `pub fn` to the returned type.
    pub text: String,
}

impl Signature {
    pub fn of(api: &Api, id: FunctionId) -> Signature {
        let Parameters { taken, k, .. } = api.parameters(id);
        let mut parameters: Vec<_> =
            taken.iter().map(|(name, sort)| format!("{name}: {}", api.sort(*sort))).collect();
        parameters
            .extend(needed_by(api.definition, id).into_iter().map(|needed| parameter(api, needed)));
        parameters
            .extend(k.iter().zip(&api.continuations[id.0]).map(|(k, of)| format!("{k}: {of}")));
        let (name, returns) = (api.function(id), api.returns(id));
        let text = signature(&format!("pub fn {name}"), &parameters, &format!(" -> {returns}"));
        Signature { k, text }
    }
}

/// One of the student's functions, as a parameter of the kit's.
pub fn parameter(api: &Api, id: FunctionId) -> String {
    let function = &api.definition[id];
    let inputs = function.takes.iter().map(|&at| api.type_of(function.inputs[at].sort));
    let inputs = commas(inputs.chain(api.continuations[id.0].clone()));
    format!("{}: fn({inputs}) -> {}", api.function(id), api.returns(id))
}

/// A call that gives the function's outputs. `arguments` are in the parameters' order.
pub fn call(api: &Api, id: FunctionId, arguments: impl Iterator<Item = String>) -> String {
    let handed =
        needed_by(api.definition, id).into_iter().map(|needed| api.function(needed).to_owned());
    let (name, arguments) = (api.function(id), arguments.chain(handed));
    match &api.continuations[id.0] {
        // No other name has a leading `_`.
        Some(of) => format!("{of}::run(|_k| {name}({}))", commas(arguments.chain(["_k".into()]))),
        None => format!("{name}({})", commas(arguments)),
    }
}
