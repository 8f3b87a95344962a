//! The methods of each sort's type, which the kit defines and the handout lists.

use rules::handout::code;
use rules::{ConstructorId, Operation, Pattern, SortId, SortKind, Syntax, Variable};

use super::names::{METHODS, Scope};
use super::{Api, commas};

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
    let done = api.definition.run.machine.iter().flat_map(|machine| &machine.done);
    let mut variables = Vec::new();
    for clause in api.definition.clauses.iter().chain(done) {
        for condition in &clause.conditions {
            if let Operation::Substitute(variable) = condition.operation
                && sort_of(api.syntax, &clause.variables, &condition.inputs[0]) == Some(sort)
                && !variables.contains(&variable)
            {
                variables.push(variable);
            }
        }
    }
    let makers = api.syntax.constructors_of(sort).into_iter().map(|id| &api.makers[id.0 as usize]);
    let mut scope = Scope::without(&makers.fold(METHODS.to_owned(), |all, one| all + " " + one));
    let is_alone = variables.len() == 1;
    let named = variables.into_iter().map(|variable| {
        let what = if is_alone { "" } else { &api.syntax[api.syntax[variable].sort].name };
        (variable, scope.snake(&format!("substitute {what}")))
    });
    named.collect()
}

/// The sort of a pattern, unless it is the empty map, which has many.
pub fn sort_of(syntax: &Syntax, variables: &[Variable], pattern: &Pattern) -> Option<SortId> {
    match pattern {
        Pattern::Variable(variable) => Some(variables[variable.0].sort),
        Pattern::Constructor(id, _) => Some(syntax[*id].sort),
        Pattern::Literal(term) if term.as_int().is_some() => Some(SortId::INT),
        Pattern::Literal(term) => term.as_name().map(|_| SortId::NAME),
        Pattern::Update(parts) => {
            let [map, key, value] = parts.each_ref().map(|part| sort_of(syntax, variables, part));
            map.or_else(|| map_sort(syntax, key, value))
        }
    }
}

/// The first sort of maps with these keys and values, as far as they are known.
pub fn map_sort(syntax: &Syntax, key: Option<SortId>, value: Option<SortId>) -> Option<SortId> {
    syntax.sort_ids().find(|&sort| match syntax[sort].kind {
        SortKind::Map { from, to } => {
            key.is_none_or(|key| key == from) && value.is_none_or(|value| value == to)
        }
        _ => false,
    })
}

fn recursive(api: &Api, sort: SortId, form: &str) -> Vec<Method> {
    let this = api.type_of(sort);
    let mut methods = vec![method(
        "The outermost construct, with its parts.",
        format!("form(&self) -> {form}"),
        format!("{form}::from_node(&self.node)"),
    )];
    for id in api.syntax.constructors_of(sort) {
        let (constructor, mut scope) = (&api.syntax[id], Scope::default());
        let names: Vec<_> =
            constructor.fields.iter().map(|f| api.field_name(f, &mut scope)).collect();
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
