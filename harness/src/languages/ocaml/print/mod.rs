//! The functions of an exercise, in OCaml: the student's, the given ones, and a machine's `done`.

mod code;
mod handout;

use rules::{FunctionId, SortId};

pub use handout::handout;

use super::names::{Api, comment_text, string};
use crate::languages::Layout;
use crate::languages::source::text::indent;
use crate::languages::source::{Clauses, Code, needed_by, needed_by_done, stubs};

pub const LAYOUT: Layout = Layout { arms: &["|"], arrow: "->", comment: "(*", stub };

/// `kit` is the module that has the exercise's types.
pub fn skeleton(api: &Api, kit: &str) -> String {
    format!(
        "(* Your answer to “{}”.\n\n   \
         Replace each [todo] with its rule. The handout gives the rules, the kit's types and a\n   \
         worked example. *)\n\n\
         open {kit}\n\n{}",
        comment_text(&api.names.definition.title),
        functions(api, stubs(&api.names)),
    )
}

pub fn given(api: &Api) -> String {
    let clauses = Clauses::new(&api.names);
    functions(api, api.names.given().map(|id| (id, clauses.function(id))).collect())
}

/// `is_done`, if there is a machine.
pub fn done(api: &Api) -> String {
    let (names, definition) = (&api.names, api.names.definition);
    let Some(machine) = &definition.run.machine else { return String::new() };
    let handed = labels(api, needed_by_done(definition));
    let state = typed(api, &names.parameters(machine.function).taken);
    let body = code::body(api, machine.function, &Clauses::new(names).done(machine));
    format!("let is_done{handed}{state} : bool =\n{}", indent(&body, 2))
}

fn stub(rule: &str) -> String {
    format!("todo {}", string(rule))
}

/// Each may call any other.
fn functions(api: &Api, bodies: Vec<(FunctionId, Code)>) -> String {
    let functions = bodies.iter().enumerate().map(|(at, (id, body))| {
        let (keyword, body) = (if at == 0 { "let rec" } else { "and" }, code::body(api, *id, body));
        format!("{}{keyword} {} =\n{}", describe(api, *id), signature(api, *id), indent(&body, 2))
    });
    functions.collect::<Vec<_>>().join("\n")
}

fn describe(api: &Api, id: FunctionId) -> String {
    format!("(* {} *)\n", comment_text(&api.names.definition[id].notation.text))
}

/// From its name to the type that it returns.
fn signature(api: &Api, id: FunctionId) -> String {
    let (names, parameters) = (&api.names, api.names.parameters(id));
    let outputs = names.outputs(id);
    let output = if outputs.is_empty() { "bool".into() } else { outputs.join(" * ") };
    let end = match parameters.k {
        Some(k) => format!("({k} : {output} -> answer) : answer"),
        None => format!(": {output}"),
    };
    let handed = labels(api, needed_by(names.definition, id));
    format!("{}{handed}{} {end}", names.function(id), typed(api, &parameters.taken))
}

fn typed(api: &Api, inputs: &[(String, SortId)]) -> String {
    inputs.iter().map(|(name, sort)| format!(" ({name} : {})", api.names.sort(*sort))).collect()
}

/// The student's functions, as the parameters or the arguments of a given one.
fn labels(api: &Api, handed: Vec<FunctionId>) -> String {
    handed.into_iter().map(|id| format!(" ~{}", api.names.function(id))).collect()
}
