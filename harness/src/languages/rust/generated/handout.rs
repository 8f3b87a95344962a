//! The Rust part of a handout.

use rules::handout::block as fenced;
use rules::{Definition, SortId, SortKind};

use super::signatures::Signature;
use super::{Api, block, errors, functions, methods, sorts};

/// What follows the part that is the same in every language.
pub fn handout(definition: &Definition, module: &str) -> String {
    let api = Api::new(definition);
    let declare = |id| format!("{}\n", Signature::of(&api, id).text);
    let mut parts = vec![
        "## Your code".to_owned(),
        format!("Write these in `{module}.rs`, which starts with `use kit::{module}::*;`."),
        fenced("rust", &api.students().map(declare).collect::<String>()),
        "Return `Ok` with the outputs, or `Err` with an error. A test gives `true` or `false`. After \
         a call, `?` passes its error on."
            .into(),
    ];
    for this in api.continuations.iter().flatten() {
        parts.push(format!(
            "Make a `{this}` with `{this}::new(move |output| ...)`, and go on with \
             `k.call(output)`. Only a call gives an `Answer`, so return the one that you get. To try \
             a function in a test, write `{this}::run(|k| ...)`."
        ));
    }
    parts.extend(["## The kit".into(), BASICS.into()]);
    if !definition.syntax[SortId::ADDR].metavariables.is_empty() {
        parts.push(ADDRESSES.into());
    }
    if definition.syntax.has_binders() {
        parts.push("`==` holds between terms that differ only in their bound names.".into());
    }
    parts.extend(definition.syntax.sort_ids().flat_map(|sort| outline(&api, sort)));
    parts.extend(["### `Error`".into(), fenced("rust", &errors::outline(&api))]);
    for id in api.function_ids().filter(|&id| definition[id].given) {
        parts.push(format!("### `{}`", api.function(id)));
        parts.push(fenced("rust", &(functions::describe(&api, id) + &declare(id))));
    }
    parts.extend(example(&api).into_iter().flat_map(|example| {
        let purpose = "This is no part of the answer. It shows how to take a term apart.";
        ["## A worked example".into(), purpose.into(), fenced("rust", &example)]
    }));
    parts.join("\n\n") + "\n"
}

const BASICS: &str = "Nothing changes once it is made, so keep what a method gives you. To use a \
    value twice, `.clone()` it, which is cheap. Every type has `==`, and prints with `{}` or `{:?}`.\n\n\
    An `Int` does not overflow. It has `+`, `-`, `*`, `/`, `%` and comparisons, with another `Int` \
    or a literal on the right; make one with `Int::from(1)`. A `Name` is made with \
    `Name::from(\"x\")` and read with `.as_str()`.";

const ADDRESSES: &str = "Get an unused `Addr` from a map's `fresh`, or choose your own, as in \
    `Addr(7)`. Any address that is not in use is right.";

fn outline(api: &Api, sort: SortId) -> Vec<String> {
    let mut items = match api.syntax[sort].kind {
        SortKind::Int | SortKind::Name | SortKind::Addr => return Vec::new(),
        SortKind::Constructors(_) => vec![sorts::variants(api, sort)],
        SortKind::List { .. } | SortKind::Map { .. } => Vec::new(),
    };
    let methods = methods::of(api, sort).into_iter().map(|method| {
        format!("/// {}\npub fn {};\n", method.doc, method.signature.trim_end_matches(" + use<>"))
    });
    let (this, methods) = (api.type_of(sort), methods.collect::<String>());
    items.extend((!methods.is_empty()).then(|| block(&format!("impl {this}"), &methods)));
    vec![format!("### `{this}`"), sorts::describe(api, sort), fenced("rust", &items.join("\n"))]
}

/// A function that puts a program's outermost construct into words, which no rule can ask for.
fn example(api: &Api) -> Option<String> {
    let has_variants = |&sort: &SortId| matches!(api.syntax[sort].kind, SortKind::Constructors(_));
    let sort = [api.definition.program_sort()]
        .into_iter()
        .chain(api.syntax.sort_ids())
        .find(has_variants)?;
    let arms = api.syntax.constructors_of(sort).into_iter().map(|id| {
        let mut scope = api.locals();
        let fields = api.syntax[id].fields.iter();
        let names: Vec<String> = fields.map(|field| api.variable(field, &mut scope)).collect();
        let parts: Vec<String> = names.iter().map(|name| format!("{{{name}}}")).collect();
        let words = match (api.constructor(id), parts.join(" and ")) {
            (name, parts) if parts.is_empty() => format!("String::from(\"{name}\")"),
            (name, parts) => format!("format!(\"{name} of {parts}\")"),
        };
        format!("{} => {words},\n", api.case(id, names))
    });
    let body = block(&format!("match {}", api.opened("term", sort)), &arms.collect::<String>());
    Some(block(&format!("pub fn in_words(term: {}) -> String", api.type_of(sort)), &body))
}
