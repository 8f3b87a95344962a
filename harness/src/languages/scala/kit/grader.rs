//! The part of a kit that only the worker has. It joins the student's object to the run-time half.

use rules::{Definition, FunctionId};

use super::answers::answers;
use super::grammar::list;
use crate::languages::scala::names::package;
use crate::languages::scala::print;
use crate::languages::source::Names;
use crate::languages::source::text::{commas, indent, tuple};

/// They hide `Predef`'s. Once a run has printed all that is kept, a print's text is not built, so a
/// forgotten one cannot make a right answer too slow for a deep case.
const HIDING: &str = "\
def ??? : Nothing = reductio.worker.Stubs.reach()

inline def print(inline text: Any): Unit = if reductio.worker.Prints.isOpen then scala.Predef.print(text)

inline def println(inline text: Any): Unit = if reductio.worker.Prints.isOpen then scala.Predef.println(text)

def println(): Unit = scala.Predef.println()
";

const ENDING: &str = "\
def ending(thrown: java.lang.Throwable): Option[reductio.worker.Ending] = thrown match
  case PLError(message) => Some(reductio.worker.Ending.Error(message))
  case _: NoRule        => Some(reductio.worker.Ending.Stuck)
  case _                => None
";

/// As the JVM knows it.
pub fn grader_name(definition: &Definition) -> String {
    definition.package.as_ref().map_or("Grader".to_owned(), |package| format!("{package}.Grader"))
}

/// It is compiled with the student's file, so that a misnamed object is a compile error.
pub fn driver(definition: &Definition) -> String {
    let path = package(definition).map(|package| format!("_root_.{package}.")).unwrap_or_default();
    format!(
        "object ReductioEntry {{ def implementation: {path}Template = {path}Implementation }}\n"
    )
}

pub fn declare(names: &Names) -> String {
    let functions = names.definition.functions.iter();
    let outputs = commas(functions.map(|it| list(it.outputs.iter().map(|field| field.sort.0))));
    let calls: String = names.function_ids().map(|id| call(names, id)).collect();
    let members = [
        format!("val outputs: scala.IndexedSeq[List[Int]] = scala.Vector({outputs})\n"),
        format!(
            "def call(student: Template, function: Int, input: reductio.terms.Fields): Any = function match\n{}",
            indent(&calls, 2)
        ),
        is_last(names),
        ENDING.to_owned(),
    ];
    // In an object of its own, since the file's functions may be named like the members above.
    let done = names.definition.run.machine.as_ref().map(|_| print::done(names.definition));
    let done = done.map(|done| format!("\nprivate object ReductioDone:\n{}", indent(&done, 2)));
    format!(
        "{HIDING}\n\
         object Grader extends reductio.worker.Exercise[Template](Grammar):\n{}{}",
        indent(&members.join("\n"), 2),
        done.unwrap_or_default(),
    )
}

fn call(names: &Names, id: FunctionId) -> String {
    let (function, name) = (&names.definition[id], names.function(id));
    let inputs = function.takes.iter().map(|at| format!("input({at})"));
    let call = if function.continuation {
        let sorts: Vec<_> = function.outputs.iter().map(|field| field.sort).collect();
        let (output, answers) = (tuple(names.outputs(id)), commas(answers(names, &sorts)));
        let inputs = commas(inputs.chain(["k".to_owned()]));
        format!("handedOver[{output}]({answers})(k => student.{name}({inputs}))")
    } else {
        format!("student.{name}({})", commas(inputs))
    };
    format!("case {} => {call}\n", id.0)
}

fn is_last(names: &Names) -> String {
    let head = "def isLast(student: Template, state: reductio.terms.Fields): Boolean";
    let Some(machine) = &names.definition.run.machine else { return format!("{head} = true\n") };
    let parts = 0..names.definition[machine.function].inputs.len();
    let parts = commas(parts.map(|at| format!("state({at})")));
    format!("{head} =\n  ReductioDone.isDone(student)({parts})\n")
}
