//! The Python part of a handout.

use super::{block, describe, signature};
use crate::languages::python::types;
use crate::languages::source::text::commas;
use crate::languages::source::{Example, Handout, Names};

const RESULTS: &str = "Return the outputs, in a tuple if there are several. A test gives `True` or \
    `False`. To end the run, raise one of the errors below, with whatever you want it to show. Any \
    other exception, such as a `KeyError`, counts as a crash.\n\n\
    `raise NoRule()` says that no rule applies. If a premise may say so, catch it with \
    `except NoRule`. A given function takes those of yours that it calls as arguments.";

const CONTINUATIONS: &str = "Call `k` once with the output. Only that call gives an `Answer`, so \
    return the one that you get. To try such a function in a test, write \
    `with_continuation(function, *inputs)`.";

const BASICS: &str = "An integer is an `int`, and a name is a `str`. Python's `//` and `%` round \
    down, while the rules' `/` and `%` round towards zero, so use the kit's `quotient(a, b)` and \
    `remainder(a, b)`. A term does not change once it is made. Terms can be compared with `==`, and \
    taken apart with `match`.";

const LISTS: &str = "Make a list and match it with `Nil()` and `Cons(first, rest)`. `len` and `for` \
    work on it.";

const MAPS: &str = "A map is read as a `dict` is, with `key in m`, `m[key]` and `m.get(key)`, but \
    cannot be changed. `∅` is `Map()`, and `m[key ↦ value]` is `m | {key: value}`.";

const ADDRESSES: &str = "An `Addr` is an `int`. If the keys of `m` are addresses, `fresh(m)` is one \
    that it lacks. You can choose your own too: any address that is not in use is right.";

const BINDERS: &str = "`==` holds between terms that differ only in their bound names. \
    `substitute(t, x, u)` is `t[u/x]`, without capture.";

pub fn handout(names: &Names, module: &str) -> String {
    let sorts = names.declared_sorts().map(|sort| types::declare_sort(names, sort));
    let types = sorts.chain([types::errors(names)]).filter(|code| !code.is_empty());
    let handout = Handout {
        language: "python",
        file: format!("Write these in `{module}.py`, which has `from kit.{module} import *`."),
        signatures: names.students().map(|id| signature(names, id) + ": ...\n").collect(),
        results: RESULTS.into(),
        continuations: vec![CONTINUATIONS.into()],
        basics: BASICS,
        lists: Some(LISTS),
        maps: Some(MAPS),
        addresses: ADDRESSES,
        binders: BINDERS.into(),
        types: types.map(|code| rules::handout::block("python", &code)).collect(),
    };
    let given = |id| block(&signature(names, id), &describe(names, id));
    handout.text(names, given, |it| example(names, it))
}

fn example(names: &Names, Example { sort, arms }: Example) -> String {
    let arms = arms.into_iter().map(|(id, fields)| {
        let words = Example::words(names, id, &fields, |field| format!("{{{field}}}"));
        let prefix = if fields.is_empty() { "" } else { "f" };
        let head = format!("case {}({})", names.constructor(id), commas(fields));
        block(&head, &format!("return {prefix}\"{words}\""))
    });
    let head = format!("def in_words(term: {}) -> str", names.sort(sort));
    block(&head, &block("match term", &arms.collect::<String>()))
}
