//! The methods of each sort's type, which the kit defines and the handout lists.

use rules::handout::code;
use rules::{ConstructorId, SortId, SortKind};

use super::names::{METHODS, RUST};
use super::{Api, commas};
use crate::languages::source;

pub struct Method {
    pub doc: String,
    pub signature: String,
    pub body: String,
}

fn method(doc: impl Into<String>, signature: impl Into<String>, body: impl Into<String>) -> Method {
    Method { doc: doc.into(), signature: signature.into(), body: body.into() }
}

pub fn of(api: &Api, sort: SortId) -> Vec<Method> {
    let mut methods = match api.syntax[sort].kind {
        SortKind::List { of, empty, cons } => list(api, sort, of, [empty, cons]),
        SortKind::Map { from, to } => map(api, sort, from, to),
        _ => api.form_of(sort).map(|form| recursive(api, sort, form)).unwrap_or_default(),
    };
    for (variable, name) in substitutions(api, sort) {
        let (this, new) = (api.type_of(sort), api.type_of(api.syntax[variable].sort));
        methods.push(method(
            "`self[new/name]`. Bound names are changed where they would capture one of `new`.",
            format!("{name}(&self, name: &Name, new: {new}) -> {this}"),
            format!(
                "let (this, name) = (self.clone().into_node(), name.clone().into_node());\n\
                 {this}::from_node(&this.substitute(&name, &new.into_node(), {}))",
                variable.0
            ),
        ));
    }
    methods
}

/// The variables that the rules replace within terms of `sort`, with the method for each.
pub fn substitutions(api: &Api, sort: SortId) -> Vec<(ConstructorId, String)> {
    let variables = source::substitutions(api.definition, sort);
    let makers = api.syntax.constructors_of(sort).into_iter().map(|id| &api.makers[id.0 as usize]);
    let mut scope = RUST.scope(&makers.fold(METHODS.to_owned(), |all, one| all + " " + one));
    let is_alone = variables.len() == 1;
    let named = variables.into_iter().map(|variable| {
        let what = if is_alone { "" } else { &api.syntax[api.syntax[variable].sort].name };
        (variable, scope.variable(&format!("substitute {what}")))
    });
    named.collect()
}

fn recursive(api: &Api, sort: SortId, form: &str) -> Vec<Method> {
    let this = api.type_of(sort);
    let mut methods = vec![method(
        "The outermost construct, with its parts.",
        format!("form(&self) -> {form}"),
        format!("{form}::from_node(&self.node)"),
    )];
    for id in api.syntax.constructors_of(sort) {
        let (constructor, names) = (&api.syntax[id], api.fields(id).to_vec());
        let typed = names.iter().zip(api.types_of(&constructor.fields));
        let parameters = commas(typed.map(|(name, sort)| format!("{name}: {sort}")));
        methods.push(method(
            code(&constructor.notation.text),
            format!("{}({parameters}) -> {this}", api.makers[id.0 as usize]),
            format!("{this}::from({})", api.case(id, names)),
        ));
    }
    methods
}

fn list(api: &Api, sort: SortId, of: SortId, [empty, cons]: [ConstructorId; 2]) -> Vec<Method> {
    let (this, item) = (api.type_of(sort), api.type_of(of));
    let make = |id: ConstructorId, fields| {
        format!(
            "{this} {{ node: terms::Node::new(&grader::CONSTRUCTORS[{}], vec![{fields}]) }}",
            id.0
        )
    };
    let mut methods = vec![
        method(
            code(&api.syntax[empty].notation.text),
            format!("empty() -> {this}"),
            make(empty, ""),
        ),
        method(
            "`first :: self`",
            format!("push(self, first: {item}) -> {this}"),
            make(cons, "first.into_node(), self.node"),
        ),
        method(
            "The first item and the rest. It panics if there is none.",
            format!("pop(self) -> ({item}, {this})"),
            format!("self.try_pop().expect(\"`pop` on an empty `{this}`\")"),
        ),
        method(
            "The first item and the rest, if there is one.",
            format!("try_pop(self) -> Option<({item}, {this})>"),
            format!(
                "let [first, rest] = self.node.parts().1 else {{ return None }};\n\
                 Some(({item}::from_node(first), {this}::from_node(rest)))"
            ),
        ),
        method(
            "The items, from first to last.",
            format!("iter(&self) -> impl Iterator<Item = {item}> + use<>"),
            "let cells = std::iter::successors(self.clone().try_pop(), |(_, rest)| rest.clone().try_pop());\n\
             cells.map(|(first, _)| first)",
        ),
    ];
    methods.extend(size("items"));
    methods
}

fn map(api: &Api, sort: SortId, from: SortId, to: SortId) -> Vec<Method> {
    let (this, key, value) = (api.type_of(sort), api.type_of(from), api.type_of(to));
    let mut methods = vec![
        method(
            "`∅`",
            format!("empty() -> {this}"),
            format!("{this} {{ node: terms::Node::empty_map({}) }}", sort.0),
        ),
        method(
            "`self(key)`, if it has that key.",
            format!("lookup(&self, key: &{key}) -> Option<{value}>"),
            format!("self.node.lookup(&{key}::clone(key).into_node()).map({value}::from_node)"),
        ),
        method(
            "`self[key ↦ value]`, which replaces any value that the key had.",
            format!("extend(self, key: {key}, value: {value}) -> {this}"),
            format!("{this} {{ node: self.node.extend(key.into_node(), value.into_node()) }}"),
        ),
        method(
            "The keys with their values.",
            format!("iter(&self) -> impl Iterator<Item = ({key}, {value})> + use<>"),
            format!(
                "let typed = |(key, value)| ({key}::from_node(key), {value}::from_node(value));\n\
                 self.node.entries().into_iter().map(typed).collect::<Vec<_>>().into_iter()"
            ),
        ),
    ];
    if from == SortId::ADDR {
        let doc = "An address that it lacks. Any other such address is as right.";
        methods.push(method(doc, "fresh(&self) -> Addr", "self.node.fresh()"));
    }
    methods.extend(size("keys"));
    methods
}

fn size(things: &str) -> [Method; 2] {
    [
        method(format!("The number of {things}."), "len(&self) -> usize", "self.node.count()"),
        method(
            format!("Whether it has no {things}."),
            "is_empty(&self) -> bool",
            "self.len() == 0",
        ),
    ]
}
