//! The Rust part of a handout.

use rules::handout::block as fenced;
use rules::{Definition, SortId, SortKind};

use super::signatures::Signature;
use super::{Api, block, errors, functions, methods, sorts};
use crate::languages::source::{Example, Handout};

pub fn handout(definition: &Definition, module: &str) -> String {
    let api = Api::new(definition);
    let declare = |id| format!("{}\n", Signature::of(&api, id).text);
    let continuations = api.continuations.iter().flatten().map(|this| {
        format!(
            "Make a `{this}` with `{this}::new(move |output| ...)`, and go on with \
             `k.call(output)`. Only a call gives an `Answer`, so return the one that you get. To try \
             a function in a test, write `{this}::run(|k| ...)`."
        )
    });
    let sorts = definition.syntax.sort_ids().flat_map(|sort| outline(&api, sort));
    let handout = Handout {
        language: "rust",
        file: format!("Write these in `{module}.rs`, which starts with `use kit::{module}::*;`."),
        signatures: api.students().map(declare).collect(),
        results: RESULTS.into(),
        continuations: continuations.collect(),
        basics: BASICS,
        lists: None,
        maps: None,
        addresses: ADDRESSES,
        binders: "`==` holds between terms that differ only in their bound names.".into(),
        types: sorts
            .chain(["### `Error`".into(), fenced("rust", &errors::outline(&api))])
            .collect(),
    };
    handout.text(&api, |id| functions::describe(&api, id) + &declare(id), |it| example(&api, it))
}

const RESULTS: &str = "Return `Ok` with the outputs, or `Err` with an error. A test gives `true` or \
    `false`. After a call, `?` passes its error on.";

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

fn example(api: &Api, Example { sort, arms }: Example) -> String {
    let arms = arms.into_iter().map(|(id, names)| {
        let words = match Example::words(api, id, &names, |name| format!("{{{name}}}")) {
            words if names.is_empty() => format!("String::from(\"{words}\")"),
            words => format!("format!(\"{words}\")"),
        };
        format!("{} => {words},\n", api.case(id, names))
    });
    let form = if api.form_of(sort).is_some() { ".form()" } else { "" };
    let body = block(&format!("match term{form}"), &arms.collect::<String>());
    block(&format!("pub fn in_words(term: {}) -> String", api.type_of(sort)), &body)
}
