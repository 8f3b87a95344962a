//! The OCaml part of a handout.

use rules::handout::block;

use super::{describe, signature};
use crate::languages::ocaml::names::Api;
use crate::languages::ocaml::types;
use crate::languages::source::text::{indent, tuple};
use crate::languages::source::{Example, Handout};

const RESULTS: &str = "Return the outputs, in a tuple if there are several. A test gives `true` or \
    `false`. `error \"…\"` ends the run, and its message must begin with the words of the error. \
    Any other exception, such as that of `failwith`, counts as a crash.\n\n\
    `no_rule ()` says that no rule applies. If a premise may say so, match on it with an arm for \
    `exception No_rule`. A given function takes those of yours that it calls as labelled arguments.";

const CONTINUATIONS: &str = "Call `k` once with the output. Only that call gives an `answer`, so \
    return the one that you get. To try such a function in a test, write \
    `with_continuation (fun k -> …)`.";

const BASICS: &str = "An integer is a `Z.t`, which does not overflow. Make one with `Z.zero`, \
    `Z.one` or `Z.of_int 2`, and compute with `Z.add`, `Z.sub`, `Z.mul`, `Z.div` and `Z.rem`, or as \
    in `Z.(a + b)`. A name is a `string`. `=` compares any two terms, and `<` compares integers.";

const LISTS: &str = "A list is OCaml's own. Make it and match it with `[]` and `first :: rest`.";

const MAPS: &str = "Each sort of maps has a module like those of `Map.Make`. If it is `M`, then `∅` \
    is `M.empty`, and `m[key ↦ value]` is `M.add key value m`. `M.find_opt key m` gives an option.";

const ADDRESSES: &str = "If the keys of `m` are addresses, `M.fresh m` is one that it lacks. You \
    can choose your own too: any address that is not in use is right.";

const BINDERS: &str = "`=` tells bound names apart. The `equal_` functions below do not, and \
    neither does the grader.";

/// `kit` is the module that has the exercise's types.
pub fn handout(api: &Api, file: &str, kit: &str) -> String {
    let declare = |id| format!("let {}\n", signature(api, id));
    let functions = types::functions(api).into_iter();
    let functions = functions.map(|it| format!("(* {} *)\nlet {}\n", it.doc, it.head));
    let handout = Handout {
        language: "ocaml",
        file: format!("Write these in `{file}`, which starts with `open {kit}`."),
        signatures: api.names.students().map(declare).collect(),
        results: RESULTS.into(),
        continuations: vec![CONTINUATIONS.into()],
        basics: BASICS,
        lists: Some(LISTS),
        maps: Some(MAPS),
        addresses: ADDRESSES,
        binders: BINDERS.into(),
        types: [types::declarations(api), functions.collect()].map(|it| block("ocaml", &it)).into(),
    };
    handout.text(&api.names, |id| describe(api, id) + &declare(id), |it| example(api, it))
}

fn example(api: &Api, Example { sort, arms }: Example) -> String {
    let names = &api.names;
    let arms = arms.into_iter().map(|(id, fields)| {
        let (name, words) =
            (names.constructor(id), Example::words(names, id, &fields, |_| "%s".into()));
        let shown =
            fields.iter().zip(&names.syntax[id].fields).map(|(name, field)| match field.sort {
                rules::SortId::NAME => format!(" {name}"),
                sort => format!(" ({} {name})", api.show(sort)),
            });
        match shown.collect::<String>() {
            shown if shown.is_empty() => format!("| {name} -> \"{words}\"\n"),
            shown => format!("| {name} {} -> Printf.sprintf \"{words}\"{shown}\n", tuple(&fields)),
        }
    });
    let body = format!("match term with\n{}", arms.collect::<String>());
    format!("let in_words (term : {}) : string =\n{}", names.sort(sort), indent(&body, 2))
}
