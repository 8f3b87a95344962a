//! The type of each sort: an enum, or a wrapper around a shared node.

use rules::handout::code;
use rules::{SortId, SortKind};

use super::{Api, block, commas, methods, variant};

const FMT: &str = "fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result";

/// The sort's types and their methods. A built-in sort has none.
pub fn declare(api: &Api, sort: SortId) -> String {
    let this = api.type_of(sort);
    let doc = format!("/// {}\n", describe(api, sort));
    let derive = "#[derive(Clone, Debug, PartialEq, Eq)]\n";
    let wrapper = format!(
        "{doc}#[derive(Clone, PartialEq, Eq)]\npub struct {this} {{\n    node: terms::Node,\n}}\n"
    );
    let mut items = match (&api.syntax[sort].kind, api.form_of(sort)) {
        (SortKind::Int | SortKind::Name | SortKind::Addr, _) => return String::new(),
        (SortKind::Constructors(_), None) => vec![format!("{doc}{derive}{}", variants(api, sort))],
        (SortKind::Constructors(_), Some(form)) => {
            let from = format!("fn from(form: {form}) -> {this}");
            let from = block(&from, &format!("{this} {{ node: form.into_node() }}"));
            let doc = format!("/// The outermost construct of one [`{this}`], with its parts.\n");
            vec![
                wrapper,
                format!("{doc}{derive}{}", variants(api, sort)),
                block(&format!("impl From<{form}> for {this}"), &from),
            ]
        }
        _ => vec![wrapper],
    };
    let methods = methods::of(api, sort).into_iter().map(|method| {
        // A panic is then reported at the student's own line.
        let caller =
            if method.signature.starts_with("pop(self") { "#[track_caller]\n" } else { "" };
        block(&format!("/// {}\n{caller}pub fn {}", method.doc, method.signature), &method.body)
    });
    let methods = methods.collect::<Vec<_>>().join("\n");
    items.extend((!methods.is_empty()).then(|| block(&format!("impl {this}"), &methods)));
    items.join("\n")
}

/// One sentence on what the sort's type is.
pub fn describe(api: &Api, sort: SortId) -> String {
    let letters = commas(api.syntax[sort].metavariables.iter().map(|letter| code(letter)));
    let what = match api.syntax[sort].kind {
        SortKind::List { of, .. } => format!("A list of `{}`", api.type_of(of)),
        SortKind::Map { from, to } => {
            format!("A map from `{}` to `{}`", api.type_of(from), api.type_of(to))
        }
        _ if api.form_of(sort).is_some() => "A term to take apart with `.form()`".into(),
        _ => "A term to `match` on".into(),
    };
    if letters.is_empty() { format!("{what}.") } else { format!("{what}; {letters} in the rules.") }
}

/// The enum of a sort's constructors.
pub fn variants(api: &Api, sort: SortId) -> String {
    let variants = api.syntax.constructors_of(sort).into_iter().map(|id| {
        let (constructor, name) = (&api.syntax[id], api.constructor(id));
        let declared = variant(name, api.types_of(&constructor.fields));
        format!("/// {}\n{declared},\n", code(&constructor.notation.text))
    });
    block(&format!("pub enum {}", api.enum_of(sort)), &variants.collect::<String>())
}

/// The sort's conversions from and to nodes, and its printing.
pub fn conversions(api: &Api, sort: SortId) -> Vec<String> {
    let this = api.type_of(sort);
    let print = |name: &str| {
        let body = block(FMT, "std::fmt::Display::fmt(&self.clone().into_node(), f)");
        block(&format!("impl std::fmt::{name} for {this}"), &body)
    };
    let wrapper = || {
        let from_node = format!("{this} {{ node: node.clone() }}");
        vec![convert(&this, &from_node, "self.node"), print("Display"), print("Debug")]
    };
    match (&api.syntax[sort].kind, api.form_of(sort)) {
        (SortKind::Int | SortKind::Name | SortKind::Addr, _) => Vec::new(),
        (SortKind::Constructors(_), None) => vec![convert_enum(api, sort), print("Display")],
        (SortKind::Constructors(_), Some(_)) => [wrapper(), vec![convert_enum(api, sort)]].concat(),
        _ => wrapper(),
    }
}

fn convert_enum(api: &Api, sort: SortId) -> String {
    let (mut from, mut into) = (String::new(), String::new());
    for id in api.syntax.constructors_of(sort) {
        let types = api.types_of(&api.syntax[id].fields);
        // A notation has too few parts for the letters to run out.
        let names = || ('a'..='z').take(types.len()).map(String::from);
        let typed = names().zip(&types).map(|(name, sort)| format!("{sort}::from_node({name})"));
        from += &format!("({}, [{}]) => {},\n", id.0, commas(names()), api.case(id, typed));
        let nodes = commas(names().map(|name| format!("{name}.into_node()")));
        into += &format!("{} => ({}, vec![{nodes}]),\n", api.case(id, names()), id.0);
    }
    from += "_ => unreachable!(\"a node has the sort of its place\"),";
    let into = format!(
        "{};\nterms::Node::new(&CONSTRUCTORS[number], fields)",
        block("let (number, fields) = match self", &into).trim_end(),
    );
    convert(&api.enum_of(sort), &block("match node.parts()", &from), &into)
}

fn convert(this: &str, from_node: &str, into_node: &str) -> String {
    let from_node = block(&format!("fn from_node(node: &terms::Node) -> {this}"), from_node);
    let into_node = block("fn into_node(self) -> terms::Node", into_node);
    block(&format!("impl terms::Sort for {this}"), &format!("{from_node}\n{into_node}"))
}
