//! The Scala part of a handout.

use rules::handout::{block, code};
use rules::{ConstructorId, Definition, SortId, SortKind};

use super::code::{after, matches};
use super::{Printer, describe, imported, signature};
use crate::languages::scala::names::SCALA;
use crate::languages::source::text::{indent, variant};
use crate::languages::source::{Example, Handout, Names, substitutions};

const FILE: &str = "Write these in `Implementation.scala`, in `object Implementation extends \
    Template`. You can add helpers of your own there.";

const RESULTS: &str = "Return the outputs, in a tuple if there are several. A test gives `true` or \
    `false`. `error(\"…\")` ends the run, and its message must begin with the words of the error. \
    Any other exception, such as a `MatchError`, counts as a crash.\n\n\
    `noRule()` says that no rule applies. If a premise may say so, `applies(premise)` gives its \
    outputs as an `Option`.";

const CONTINUATIONS: &str = "Call `k` once with the output, and return what it returns. To try \
    such a function in a test, pass `output => output`.";

const BASICS: &str = "An integer is a `BigInt`, which does not overflow, and a name is a `String`. \
    Terms can be compared with `==`, and `.str` gives the text that a term of an enum has in a result.";

const LISTS: &str = "A list is a `List`. Make it and match it with `Nil` and `first :: rest`.";

const MAPS: &str = "A map is a `Map`. `∅` is `Map.empty`, and `m[key ↦ value]` is \
    `m + (key -> value)`. `m.get(key)` gives an `Option`.";

const ADDRESSES: &str = "An `Addr` is an `Int`. If the keys of `m` are addresses, `m.fresh` is one \
    that it lacks. You can choose your own too: any address that is not in use is right.";

pub fn handout(definition: &Definition) -> String {
    let names = &Names::new(definition, &SCALA);
    let types: Vec<_> = names.syntax.sort_ids().filter_map(|sort| outline(names, sort)).collect();
    let handout = Handout {
        language: "scala",
        file: FILE.into(),
        signatures: names.students().map(|id| signature(names, id) + "\n").collect(),
        results: RESULTS.into(),
        continuations: vec![CONTINUATIONS.into()],
        basics: BASICS,
        lists: Some(LISTS),
        maps: Some(MAPS),
        addresses: ADDRESSES,
        binders: "`==` holds between terms that differ only in their bound names.".into(),
        types: vec![block("scala", &types.join("\n"))],
    };
    handout.text(names, |id| describe(names, id) + &signature(names, id), |it| example(names, it))
}

fn outline(names: &Names, sort: SortId) -> Option<String> {
    let (this, syntax) = (names.sort(sort), names.syntax);
    let case = |&id: &ConstructorId| {
        let fields = names.fields(id).iter().zip(&syntax[id].fields);
        let fields = fields.map(|(name, field)| format!("{name}: {}", names.sort(field.sort)));
        let notation = code(&syntax[id].notation.text);
        format!("case {}  // {notation}\n", variant(names.constructor(id), fields))
    };
    let declaration = match &syntax[sort].kind {
        SortKind::Int | SortKind::Name | SortKind::Addr => return None,
        SortKind::Constructors(ids) => {
            format!("enum {this}:\n{}", indent(&ids.iter().map(case).collect::<String>(), 2))
        }
        SortKind::List { of, .. } => format!("type {this} = List[{}]\n", names.sort(*of)),
        SortKind::Map { from, to } => {
            format!("type {this} = Map[{}, {}]\n", names.sort(*from), names.sort(*to))
        }
    };
    let methods = substitutions(names.definition, sort).into_iter().map(|variable| {
        let new = names.sort(syntax[variable].sort);
        format!("  def substitute(x: String, u: {new}): {this}  // `this[u/x]`, without capture\n")
    });
    Some(declaration + &methods.collect::<String>())
}

fn example(names: &Names, Example { sort, arms }: Example) -> String {
    let printer = Printer { names, imported: &imported(names), receiver: "", k: None };
    let arms = arms.into_iter().map(|(id, fields)| {
        let words = Example::words(names, id, &fields, |field| format!("${field}"));
        let prefix = if fields.is_empty() { "" } else { "s" };
        format!("case {} => {prefix}\"{words}\"\n", variant(&printer.constructor(id), fields))
    });
    let head = format!("def inWords(term: {}): String =", names.sort(sort));
    after(&head, &matches("term", arms.collect()))
}
