//! What the kit has for judgements: the given ones, and the types of continuations.

use rules::FunctionId;
use rules::handout::code;

use super::signatures::{Signature, needed_by};
use super::{Api, block, clauses, commas};

/// The type of a function's `k`, if it has one.
pub fn continuation(api: &Api, id: FunctionId) -> String {
    let Some(this) = &api.continuations[id.0] else { return String::new() };
    let (function, output) = (api.function(id), api.outputs(id));
    format!(
        "\
/// What is left to do with the output of `{function}`. Call it once, and return its answer.
pub struct {this} {{
    rest: terms::Rest<{output}, Error>,
}}

impl {this} {{
    /// Makes one from a closure: `{this}::new(move |output| ...)`.
    pub fn new(rest: impl FnOnce({output}) -> Result<Answer, Error> + 'static) -> {this} {{
        {this} {{ rest: Box::new(rest) }}
    }}

    /// Goes on with `output`.
    pub fn call(self, output: {output}) -> Result<Answer, Error> {{
        (self.rest)(output)
    }}

    /// What `function` hands to its continuation. It lets you try your code in a test.
    pub fn run(function: impl FnOnce({this}) -> Result<Answer, Error>) -> Result<{output}, Error> {{
        terms::with_continuation(|rest| function({this} {{ rest }}))
    }}
}}
"
    )
}

/// The doc comment of a given function.
pub fn describe(api: &Api, id: FunctionId) -> String {
    let needed = needed_by(api, id).into_iter().map(|id| format!("`{}`", api.function(id)));
    let needed = Some(commas(needed)).filter(|names| !names.is_empty());
    let handed = needed.map(|names| format!(". Pass it your own {names}.")).unwrap_or_default();
    format!("/// {}{handed}\n", code(&api.definition[id].notation.text))
}

/// A function's code, if the kit supplies it.
pub fn given(api: &Api, id: FunctionId) -> String {
    if !api.definition[id].given {
        return String::new();
    }
    let Signature { inputs, k, scope, text } = Signature::of(api, id);
    let clauses: Vec<_> = api.definition.clauses_of(id).collect();
    let gives = match api.definition[id].outputs[..] {
        [] if api.is_plain[id.0] => clauses::Gives::Bool,
        [] => clauses::Gives::BoolOrError,
        ref outputs => clauses::Gives::Outputs(outputs),
    };
    let mut body = clauses::body(api, &clauses, &api.definition[id].inputs, &inputs, gives, scope);
    if let Some(k) = k {
        let direct =
            block(&format!("let _direct = || -> Result<{}, Error>", api.outputs(id)), &body);
        body = format!("{};\n{k}.call(_direct()?)", direct.trim_end());
    }
    block(&format!("{}{}{text}", describe(api, id), clauses::ALLOW), &body)
}
