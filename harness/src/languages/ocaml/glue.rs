//! What joins a student's file, which is compiled as the module `Answer`, to the worker.

use rules::FunctionId;

use super::names::Api;
use super::print;
use crate::languages::source::text::{indent, tuple};
use crate::languages::source::{needed_by, needed_by_done};

// Local names start with `_` here, so that none hides one of the file's functions.

/// The `.mli` that the student's file must match.
pub fn interface(api: &Api, kit: &str) -> String {
    format!("open {kit}\n\n{}", values(api))
}

/// A line for each of the student's functions.
pub fn values(api: &Api) -> String {
    let value = |id| format!("val {} : {}\n", api.names.function(id), api.function_type(id));
    api.names.students().map(value).collect()
}

/// The module that is loaded after the student's.
pub fn glue(api: &Api, kit: &str, table: &str) -> String {
    let (names, definition) = (&api.names, api.names.definition);
    let gives = definition.functions.iter().map(|function| {
        let sorts: Vec<_> = function.outputs.iter().map(|it| it.sort.0.to_string()).collect();
        format!("[| {} |]", sorts.join("; "))
    });
    let arms: String = names.function_ids().map(|id| arm(api, id)).collect();
    let (done, is_done) = match &definition.run.machine {
        None => (String::new(), "true".to_owned()),
        Some(machine) => {
            let parts = (0..definition[machine.function].inputs.len()).map(part);
            let arguments = handed(api, needed_by_done(definition)).chain(parts);
            (print::done(api), format!("is_done {}", arguments.collect::<Vec<_>>().join(" ")))
        }
    };
    format!(
        "\
open {kit}
open Answer

{done}
let _call _function _parts =
  match _function with
{}  | _ -> assert false

let () =
  Functions.loaded :=
    Some
      {{
        Functions.syntax = {table}.syntax;
        gives = [| {} |];
        call = _call;
        is_done = (fun _parts -> {is_done});
      }}
",
        indent(&arms, 2),
        gives.collect::<Vec<_>>().join("; "),
    )
}

fn arm(api: &Api, id: FunctionId) -> String {
    let function = &api.names.definition[id];
    let words = [api.names.function(id).to_owned()].into_iter();
    let words = words.chain(handed(api, needed_by(api.names.definition, id)));
    let mut call =
        words.chain(function.takes.iter().map(|&at| part(at))).collect::<Vec<_>>().join(" ");
    if function.continuation {
        call = format!("with_continuation (fun _k -> {call} _k)");
    }
    let outputs = || (0..function.outputs.len()).map(|at| format!("_output{at}"));
    let body = match outputs().map(|output| format!("Obj.repr {output}")).collect::<Vec<_>>() {
        parts if parts.is_empty() => format!("if {call} then [||] else no_rule ()"),
        parts => format!("let {} = {call} in [| {} |]", tuple(outputs()), parts.join("; ")),
    };
    format!("| {} -> {body}\n", id.0)
}

fn part(at: usize) -> String {
    format!("(Obj.obj (Array.get _parts {at}))")
}

fn handed(api: &Api, functions: Vec<FunctionId>) -> impl Iterator<Item = String> {
    functions.into_iter().map(|id| format!("~{}", api.names.function(id)))
}
