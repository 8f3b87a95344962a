//! What the kit has for judgements: the given ones, and the types of continuations.

use rules::FunctionId;
use rules::handout::code;

use super::{Api, commas, print, skeleton};
use crate::languages::source::{Clauses, needed_by};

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
    let needed =
        needed_by(api.definition, id).into_iter().map(|id| format!("`{}`", api.function(id)));
    let needed = Some(commas(needed)).filter(|names| !names.is_empty());
    let handed = needed.map(|names| format!(". Pass it your own {names}.")).unwrap_or_default();
    format!("/// {}{handed}\n", code(&api.definition[id].notation.text))
}

/// The functions that the kit supplies.
pub fn given(api: &Api, clauses: &Clauses) -> Vec<String> {
    let code = |id| skeleton::function(api, id, &clauses.function(id));
    api.given().map(|id| describe(api, id) + print::ALLOW + &code(id)).collect()
}
