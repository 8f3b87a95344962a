//! A file's names, as OCaml identifiers, and its text as OCaml comments and strings.

use rules::{ConstructorId, Definition, FunctionId, SortId, SortKind};

use crate::exercise::Exercise;
use crate::languages::source::text::{in_comment, quoted};
use crate::languages::source::{
    Case, Constructors, Conventions, Escape, Letters, Names, Style, substitutions,
};

pub static OCAML: Conventions = Conventions {
    keywords: KEYWORDS,
    escape: Escape::Underscore,
    letters: Letters::Ascii,
    built_in: ["Z.t", "string", "addr"],
    has_one_namespace: false,
    constructors_are: Constructors::Global,
    types: Style { case: Case::Snake, taken: TYPES },
    constructors: Style { case: Case::Pascal, taken: "Some None Failure Exit" },
    fields: Style { case: Case::Snake, taken: "" },
    functions: Style { case: Case::Snake, taken: VALUES },
    variables: Case::Snake,
    variables_keep_their_type: false,
};

const KEYWORDS: &str = "and as asr assert begin class constraint do done downto effect else end \
    exception external false for fun function functor if in include inherit initializer land lazy \
    let lor lsl lsr lxor match method mod module mutable new nonrec object of open or private rec \
    sig struct then to true try type val virtual when while with";

const TYPES: &str = "answer array bool char exn float int list option ref string t unit";

/// What the kit has, and what generated code uses of the standard library.
const VALUES: &str = "attempt error failwith fst ignore is_done no_rule not raise snd substitute \
    todo with_continuation";

/// Those of the standard library, the kit and the worker. Another of such a name would hide it.
const MODULES: &str = "Arg Array Atomic Bigarray Bool Buffer Bytes Callback Char Complex Condition \
    Digest Domain Dynarray Effect Either Ephemeron Filename Float Format Fun Gc Genlex Hashtbl Int \
    Int32 Int64 Lazy Lexing List Map Marshal Mutex Nativeint Obj Oo Option Parsing Printexc Printf \
    Queue Random Result Scanf Semaphore Seq Set Stack Stdlib Stream String Sys Type Uchar Unit \
    Weak Answer Answers Binding Control Fatal Finite_map Functions Identity Magnitude Notation \
    Terms Treap Z";

/// The names of an exercise, with those that only an OCaml kit has.
pub struct Api<'a> {
    pub names: Names<'a>,
    /// For each sort. Those that it has no use for are empty.
    sorts: Vec<SortNames>,
}

#[derive(Default)]
struct SortNames {
    module: String,
    show: String,
    equal: Option<String>,
    substitutions: Vec<(ConstructorId, String)>,
}

impl<'a> Api<'a> {
    pub fn of(exercise: &'a Exercise) -> Api<'a> {
        Api::new(exercise.definition().expect("only those with rules are offered"))
    }

    pub fn new(definition: &'a Definition) -> Api<'a> {
        let (names, syntax) = (Names::new(definition, &OCAML), &definition.syntax);
        let (mut values, mut modules) = (names.locals(), OCAML.scope(MODULES));
        let kinds: usize = syntax.sort_ids().map(|it| substitutions(definition, it).len()).sum();
        let sort = |sort: SortId| {
            if sort <= SortId::ADDR {
                return SortNames::default();
            }
            let (this, is_map) =
                (names.sort(sort), matches!(syntax[sort].kind, SortKind::Map { .. }));
            let substitution = |variable: ConstructorId| match kinds {
                1 => (variable, "substitute".to_owned()),
                _ => {
                    let new = names.sort(syntax[variable].sort);
                    (variable, values.variable(&format!("substitute {this} {new}")))
                }
            };
            SortNames {
                substitutions: substitutions(definition, sort)
                    .into_iter()
                    .map(substitution)
                    .collect(),
                module: if is_map {
                    modules.name(&syntax[sort].name, Case::Pascal)
                } else {
                    "".into()
                },
                show: values.variable(&format!("show {this}")),
                equal: syntax.has_binders().then(|| values.variable(&format!("equal {this}"))),
            }
        };
        let sorts = syntax.sort_ids().map(sort).collect();
        Api { names, sorts }
    }

    /// The `Env` of `Env.add`.
    pub fn map_module(&self, sort: SortId) -> &str {
        &self.sorts[sort.0 as usize].module
    }

    pub fn show(&self, sort: SortId) -> &str {
        match sort {
            SortId::INT => "Z.to_string",
            SortId::NAME => "Fun.id",
            SortId::ADDR => "string_of_int",
            _ => &self.sorts[sort.0 as usize].show,
        }
    }

    /// The function that compares up to bound names. Without one, `=` is right.
    pub fn equal(&self, sort: SortId) -> Option<&str> {
        self.sorts[sort.0 as usize].equal.as_deref()
    }

    /// For each constructor whose uses are replaced within `sort`, the function that does it.
    pub fn substitutions(&self, sort: SortId) -> &[(ConstructorId, String)] {
        &self.sorts[sort.0 as usize].substitutions
    }

    /// Of one of the student's functions.
    pub fn function_type(&self, id: FunctionId) -> String {
        let function = &self.names.definition[id];
        let outputs = self.names.outputs(id);
        let outputs = if outputs.is_empty() { "bool".to_owned() } else { outputs.join(" * ") };
        let last = match function.continuation {
            true => format!("({outputs} -> answer) -> answer"),
            false => outputs,
        };
        let inputs = function.takes.iter().map(|&at| self.names.sort(function.inputs[at].sort));
        inputs.chain([&*last]).collect::<Vec<_>>().join(" -> ")
    }
}

/// The stem of the student's file. Dune takes it as a module's name.
pub fn file_stem(exercise: &Exercise) -> String {
    let name = &exercise.module();
    let is_legal = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let stem = if is_legal { name.to_owned() } else { OCAML.scope("").variable(name) };
    let is_taken = MODULES.split_whitespace().any(|it| it.eq_ignore_ascii_case(&stem));
    if is_taken || stem.ends_with("_kit") { stem + "_" } else { stem }
}

/// The module of the file `<stem>.ml`.
pub fn module_of(stem: &str) -> String {
    stem[..1].to_uppercase() + &stem[1..]
}

pub fn string(text: &str) -> String {
    quoted(text, |code| format!("\\u{{{code:x}}}"))
}

/// Text for the inside of a comment, where OCaml still reads strings.
pub fn comment_text(text: &str) -> String {
    let mut text = in_comment(text, &["(*", "*)"]).replace('"', "″");
    // `{id|` would open a string too.
    let opens: Vec<_> = text.match_indices('{').map(|(at, _)| at + 1).collect();
    for at in opens.into_iter().rev() {
        let is_inner = |c: char| c.is_alphanumeric() || "_%.' ".contains(c);
        let rest = &text[at..];
        if !rest.starts_with(' ') && rest.trim_start_matches(is_inner).starts_with('|') {
            text.insert(at, ' ');
        }
    }
    text
}
