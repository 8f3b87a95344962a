//! The functions of an exercise, in Scala: the student's, the given ones, and a machine's `done`.

mod code;
mod handout;

use rules::handout::{code, one_line};
use rules::{Definition, FunctionId, SortId, SortKind};

use code::Printer;
pub use handout::handout;

use super::names::{SCALA, comment, package_line};
use crate::languages::Layout;
use crate::languages::source::text::{self, commas, indent, tuple};
use crate::languages::source::{Case, Clauses, Code, Names, stubs};

pub const LAYOUT: Layout = Layout {
    arms: &["case "],
    arrow: "=>",
    comment: "//",
    stub: |rule| format!("// {}", label(rule)),
};

pub fn skeleton(definition: &Definition) -> String {
    let names = &Names::new(definition, &SCALA);
    let functions = stubs(names).into_iter();
    let functions = functions.map(|(id, body)| describe(names, id) + &define(names, "", id, &body));
    format!(
        "// Your answer to “{}”.\n\
         //\n\
         // Replace each `???` with its rule. The handout gives the rules, the kit's types and a\n\
         // worked example.\n\n\
         {}object Implementation extends Template {{\n\n{}}}\n",
        one_line(&definition.title),
        package_line(definition),
        members(imports(names).into_iter().chain(functions)),
    )
}

/// The trait that the student's object extends. It has the given functions.
pub fn template(definition: &Definition) -> String {
    let names = &Names::new(definition, &SCALA);
    let clauses = Clauses::new(names);
    let function = |id: FunctionId| match definition[id].given {
        true => describe(names, id) + &define(names, "final ", id, &clauses.function(id)),
        false => format!("{}{}\n", describe(names, id), signature(names, id)),
    };
    let imports = imports(names).filter(|_| names.given().next().is_some());
    let members = members(imports.into_iter().chain(names.function_ids().map(function)));
    format!("{}trait Template:\n{members}", package_line(definition))
}

/// `isDone`, if there is a machine.
pub fn done(definition: &Definition) -> String {
    let Some(machine) = &definition.run.machine else { return String::new() };
    let names = &Names::new(definition, &SCALA);
    let parameters = names.parameters(machine.function);
    let head = format!(
        "def isDone(student: Template)({}): Boolean",
        commas(typed(names, &parameters.taken))
    );
    let printer = Printer { names, imported: &[], receiver: "student.", k: None };
    printer.define(&head, &Clauses::new(names).done(machine), parameters.scope)
}

/// How the comment over a stub begins, since `???` cannot name its rule.
fn label(rule: &str) -> String {
    format!("{}: ", one_line(rule))
}

fn members(members: impl Iterator<Item = String>) -> String {
    indent(&members.collect::<Vec<_>>().join("\n"), 2)
}

fn describe(names: &Names, id: FunctionId) -> String {
    format!("/** {} */\n", comment(&code(&names.definition[id].notation.text)))
}

fn define(names: &Names, modifier: &str, id: FunctionId, body: &Code) -> String {
    let (parameters, imported) = (names.parameters(id), &imported(names));
    let printer = Printer { names, imported, receiver: "", k: parameters.k.as_deref() };
    printer.define(&format!("{modifier}{}", signature(names, id)), body, parameters.scope)
}

fn signature(names: &Names, id: FunctionId) -> String {
    let (parameters, outputs) = (names.parameters(id), names.outputs(id));
    let output = if outputs.is_empty() { "Boolean".into() } else { tuple(&outputs) };
    let argument = if outputs.len() > 1 { format!("({output})") } else { output.clone() };
    let k = parameters.k.map(|k| format!("{k}: {argument} => {output}"));
    let parameters = Vec::from_iter(typed(names, &parameters.taken).chain(k));
    text::signature(&format!("def {}", names.function(id)), &parameters, &format!(": {output}"))
}

fn typed(names: &Names, inputs: &[(String, SortId)]) -> impl Iterator<Item = String> {
    inputs.iter().map(|(name, sort)| format!("{name}: {}", names.sort(*sort)))
}

fn imports(names: &Names) -> Option<String> {
    let lines = imported(names).into_iter().map(|sort| format!("import {}.*\n", names.sort(sort)));
    Some(lines.collect::<String>()).filter(|lines| !lines.is_empty())
}

/// The enums whose cases can all go without a prefix, since nothing else has their names.
fn imported(names: &Names) -> Vec<SortId> {
    let (syntax, types) = (names.syntax, names.types());
    let is_alone = |id: &rules::ConstructorId| {
        let name = names.constructor(*id);
        let namesakes = syntax.constructor_ids().filter(|&it| names.constructor(it) == name);
        // In a pattern, any other name would be a variable.
        name.starts_with(char::is_uppercase)
            && !types.has(name, Case::Kept)
            && namesakes.count() == 1
    };
    let fits = |sort: &SortId| match &syntax[*sort].kind {
        SortKind::Constructors(constructors) => constructors.iter().all(is_alone),
        _ => false,
    };
    syntax.sort_ids().filter(fits).collect()
}
