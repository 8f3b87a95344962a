//! The hidden part of a kit, which joins its types and the student's functions to the run-time.

use rules::{ConstructorId, Field, FunctionId};

use super::signatures::{call, parameter};
use super::{Api, block, commas, print, sorts, tuple};
use crate::languages::source::{Clauses, Spelling, needed_by_done, spelling};

// Local names start with `_` here, so that none hides one of the file's functions.

pub fn module(api: &Api, clauses: &Clauses) -> String {
    let constructors: String =
        api.syntax.constructor_ids().map(|id| constructor(api, id)).collect();
    let parameters: Vec<String> = api.students().map(|id| parameter(api, id)).collect();
    let fields: String = parameters.iter().map(|field| format!("{field},\n")).collect();
    let student =
        format!("_Student {{ {} }}", commas(api.students().map(|id| api.function(id).to_owned())));
    let mut items = vec![
        "use super::*;\n".to_owned(),
        block(
            &format!("pub fn serve({})", commas(parameters)),
            &format!("terms::serve(CONSTRUCTORS, Box::new({student}));"),
        ),
        block("struct _Student", &fields),
        block(
            "impl terms::Functions for _Student",
            &[calls(api, &student), done(api, clauses)].join("\n"),
        ),
        endings(api),
        format!(
            "pub(super) static CONSTRUCTORS: &[terms::Constructor] = &[\n{}];\n",
            super::indent(&constructors, 4),
        ),
    ];
    items.extend(api.syntax.sort_ids().flat_map(|sort| sorts::conversions(api, sort)));
    let head = "/// What the grader needs beyond the student's view.\n#[doc(hidden)]\n";
    block(&format!("{head}{}pub mod grader", print::ALLOW), &items.join("\n"))
}

/// The values of `fields`, from the slice `_nodes`.
fn typed(api: &Api, fields: &[Field]) -> Vec<String> {
    let types = api.types_of(fields).into_iter().enumerate();
    types.map(|(at, sort)| format!("{sort}::from_node(&_nodes[{at}])")).collect()
}

fn calls(api: &Api, student: &str) -> String {
    let arm = |id: FunctionId| {
        let function = &api.definition[id];
        let inputs = typed(api, &function.inputs);
        let call = call(api, id, function.takes.iter().map(|&at| inputs[at].clone()));
        let call =
            if api.is_plain[id.0] { call } else { format!("{call}.map_err(Error::ending)?") };
        let outputs = || (0..function.outputs.len()).map(|at| format!("_output{at}"));
        let body = match commas(outputs().map(|output| format!("{output}.into_node()"))) {
            nodes if nodes.is_empty() => {
                format!("{call}.then(Vec::new).ok_or(::shipped::worker::Ending::Stuck)")
            }
            nodes => format!("let {} = {call};\nOk(vec![{nodes}])", tuple(outputs())),
        };
        block(&format!("{} =>", id.0), &body)
    };
    let arms: String = api.function_ids().map(arm).collect();
    // Given functions are named through `super`, since this module may have items of their names.
    let given = api.given();
    let given: String = given.map(|id| format!("use super::{};\n", api.function(id))).collect();
    let arms = block(
        "match _function",
        &(arms + "_ => unreachable!(\"the harness has the same rules\"),"),
    );
    block(
        "fn call(&self, _function: usize, _nodes: &[terms::Node]) -> terms::Outcome",
        &format!("{given}let {student} = *self;\n{arms}"),
    )
}

fn done(api: &Api, clauses: &Clauses) -> String {
    let head =
        "fn is_done(&self, _nodes: &[terms::Node]) -> Result<bool, ::shipped::worker::Ending>";
    let Some(machine) = &api.definition.run.machine else { return block(head, "Ok(true)") };
    let given = api.given();
    let mut text: String = given.map(|id| format!("use super::{};\n", api.function(id))).collect();
    for id in needed_by_done(api.definition) {
        text += &format!("let {0} = self.{0};\n", api.function(id));
    }
    let values = typed(api, &api.definition[machine.function].inputs);
    for (name, value) in api.parameters(machine.function).inputs.iter().zip(values) {
        text += &format!("let {name} = {value};\n");
    }
    let body = print::done(api, &clauses.done(machine));
    text += block("let _is_done = || -> Result<bool, Error>", &body).trim_end();
    block(head, &(text + ";\n_is_done().map_err(Error::ending)"))
}

fn endings(api: &Api) -> String {
    let no_rule = api.errors.no_rule.as_ref();
    let stuck = no_rule.filter(|_| api.errors.adds_no_rule);
    let stuck = stuck.map(|name| format!("Error::{name} => ::shipped::worker::Ending::Stuck,\n"));
    let arms = stuck.unwrap_or_default() + "_ => terms::failure(&self.to_string()),";
    let ending = block("fn ending(self) -> ::shipped::worker::Ending", &block("match self", &arms));
    block("impl Error", &ending)
}

fn constructor(api: &Api, id: ConstructorId) -> String {
    let constructor = &api.syntax[id];
    let notation = &constructor.notation;
    let pieces = spelling(notation).into_iter().map(|piece| match piece {
        Spelling::Text(text) => format!("terms::Piece::Text({text:?})"),
        Spelling::Part(part) => {
            format!("terms::Piece::Field({}, {})", part.field, part.left.max(part.right))
        }
    });
    let level = if notation.open_left || notation.open_right { notation.level } else { u16::MAX };
    let binders =
        constructor.binders.iter().map(|binder| format!("({}, {})", binder.name, binder.scope));
    let fields = format!(
        "number: {},\nnotation: &[{}],\nlevel: {level},\nbinders: &[{}],\nis_variable: {},",
        id.0,
        commas(pieces),
        commas(binders),
        api.syntax.variable_of(constructor.sort) == Some(id),
    );
    format!("{},\n", block("terms::Constructor", &fields).trim_end())
}
