//! How Python names things.

use crate::exercise::Exercise;
use crate::languages::source::{Case, Constructors, Conventions, Escape, Letters, Style};

/// What the kit's modules define for every exercise, and the built-ins that generated code names.
const CLASSES: &str = "Addr Answer Callable Cons Error List Map Nil NoRule NotImplementedError";
const FUNCTIONS: &str = "annotations bool constructor fresh int is_done len notation quotient \
    remainder str substitute tuple with_continuation";
/// A workspace's file of one of these names would hide a module that Python or the kit imports.
const MODULES: &str = "abc ast builtins codecs collections contextlib copy copyreg dataclasses dis \
    encodings enum functools heapq importlib inspect io itertools keyword kit linecache math opcode \
    operator os random re reprlib site stat string sys time token tokenize traceback types typing \
    warnings weakref";

pub static PYTHON: Conventions = Conventions {
    keywords: "False None True and as assert async await break class continue def del elif else \
        except finally for from global if import in is lambda nonlocal not or pass raise return try \
        while with yield",
    escape: Escape::Underscore,
    letters: Letters::Unicode,
    built_in: ["int", "str", "Addr"],
    has_one_namespace: true,
    constructors_are: Constructors::Global,
    types: Style { case: Case::Pascal, taken: CLASSES },
    constructors: Style { case: Case::Pascal, taken: CLASSES },
    // A field hides a type of its name in the rest of its class.
    fields: Style { case: Case::Snake, taken: "int str" },
    functions: Style { case: Case::Snake, taken: FUNCTIONS },
    variables: Case::Snake,
    variables_keep_their_type: true,
};

/// Of both the student's file and the exercise's part of the kit.
pub fn module(exercise: &Exercise) -> String {
    let name = exercise.module();
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let name = if is_plain { name } else { PYTHON.scope("").name(&name, Case::Snake) };
    let mut taken = PYTHON.keywords.split_whitespace().chain(MODULES.split_whitespace());
    if taken.any(|word| word == name) { name + "_" } else { name }
}
