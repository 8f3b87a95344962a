//! The functions of an exercise, in Python: the student's, the given ones, and a machine's `done`.

mod code;
mod handout;

use rules::{FunctionId, SortId};

use code::{Printer, block};
pub use handout::handout;

use super::types::{docstring, string};
use crate::languages::Layout;
use crate::languages::source::text::{self, commas};
use crate::languages::source::{Clauses, Code, Names, needed_by, needed_by_done, stubs};

pub const LAYOUT: Layout =
    Layout { arms: &["case ", "if isinstance", "elif isinstance"], arrow: ":", comment: "#", stub };

pub fn skeleton(names: &Names, module: &str) -> String {
    let title = rules::handout::one_line(&names.definition.title);
    let head = format!(
        "{}\n\n\
         # Replace each `raise NotImplementedError` with its rule. The handout gives the rules, the\n\
         # kit's types and a worked example.\n\n\
         from kit.{module} import *\n",
        docstring(&format!("Your answer to “{title}”.")),
    );
    let functions = stubs(names).into_iter().map(|(id, body)| define(names, id, body));
    [head].into_iter().chain(functions).collect::<Vec<_>>().join("\n\n")
}

/// The given functions, and `is_done` if there is a machine.
pub fn given(names: &Names) -> String {
    let clauses = Clauses::new(names);
    let done = names.definition.run.machine.iter().map(|machine| {
        let state = names.parameters(machine.function).taken;
        let parameters = commas(typed(names, &state, needed_by_done(names.definition)));
        // It runs at every step, and plain matches are the quickest.
        let body = Printer { names, k: None }.code(&clauses.done(machine));
        block(&format!("def is_done({parameters}) -> bool"), &body)
    });
    let functions = names.given().map(|id| define(names, id, clauses.function(id)));
    functions.chain(done).collect::<Vec<_>>().join("\n\n")
}

fn stub(rule: &str) -> String {
    format!("raise NotImplementedError({})", string(rule))
}

fn define(names: &Names, id: FunctionId, body: Code) -> String {
    let body = Printer { names, k: names.parameters(id).k.as_deref() }.code(&body.nested());
    block(&signature(names, id), &(describe(names, id) + &body))
}

fn describe(names: &Names, id: FunctionId) -> String {
    docstring(&rules::handout::code(&names.definition[id].notation.text)) + "\n"
}

fn signature(names: &Names, id: FunctionId) -> String {
    let parameters = names.parameters(id);
    let (k, returns) = ending(names, id);
    let k = parameters.k.zip(k).map(|(name, of)| format!("{name}: {of}"));
    let inputs = typed(names, &parameters.taken, needed_by(names.definition, id));
    let parameters: Vec<_> = inputs.into_iter().chain(k).collect();
    text::signature(&format!("def {}", names.function(id)), &parameters, &format!(" -> {returns}"))
}

/// The type of a function's continuation, if it has one, and the type that it returns.
fn ending(names: &Names, id: FunctionId) -> (Option<String>, String) {
    let output = match &names.outputs(id)[..] {
        [] => "bool".into(),
        [only] => (*only).to_owned(),
        outputs => format!("tuple[{}]", commas(outputs)),
    };
    match names.definition[id].continuation {
        true => (Some(format!("Callable[[{output}], Answer]")), "Answer".into()),
        false => (None, output),
    }
}

/// The inputs as parameters, and then the student's functions that are `handed` over.
fn typed(names: &Names, inputs: &[(String, SortId)], handed: Vec<FunctionId>) -> Vec<String> {
    let handed = handed.into_iter().map(|id| {
        let ((k, returns), inputs) = (ending(names, id), names.parameters(id).taken);
        let inputs = commas(inputs.iter().map(|(_, sort)| names.sort(*sort)).chain(k.as_deref()));
        format!("{}: Callable[[{inputs}], {returns}]", names.function(id))
    });
    let inputs = inputs.iter().map(|(name, sort)| format!("{name}: {}", names.sort(*sort)));
    inputs.chain(handed).collect()
}
