//! The kit's types: an enum for each sort, and aliases for lists and maps.

use std::collections::BTreeSet;

use rules::handout::code;
use rules::{ConstructorId, SortId, SortKind};

use crate::languages::scala::names::comment;
use crate::languages::source::text::{indent, variant};
use crate::languages::source::{Case, Names, held_by, holds_itself, substitutions};

const FRESH: &str = "\
extension (map: Map[Addr, Any])
  /** An address that is no key of this map. */
  def fresh: Addr = scala.Iterator.from(map.size).filterNot(map.contains).next()
";

pub fn declare(names: &Names) -> String {
    let syntax = names.syntax;
    let mut items: Vec<String> = syntax.sort_ids().filter_map(|sort| item(names, sort)).collect();
    let is_store = |kind: &SortKind| matches!(kind, SortKind::Map { from: SortId::ADDR, .. });
    if syntax.sorts.iter().any(|sort| is_store(&sort.kind)) {
        items.push(FRESH.to_owned());
    }
    // Two aliases of one type share their extensions.
    let mut extended = BTreeSet::new();
    for sort in syntax.sort_ids().filter(|&sort| !is_enum(names, sort)) {
        for variable in substitutions(names.definition, sort) {
            if extended.insert((expanded(names, sort), variable)) {
                let method = substitute(names, sort, variable, "term", &|it| names.sort(it).into());
                let target =
                    format!("@scala.annotation.targetName(\"substitute{}\")", extended.len());
                let method = indent(&method.replacen("\ndef", &format!("\n{target}\ndef"), 1), 2);
                items.push(format!("extension (term: {})\n{method}", names.sort(sort)));
            }
        }
    }
    items.join("\n")
}

fn is_enum(names: &Names, sort: SortId) -> bool {
    matches!(names.syntax[sort].kind, SortKind::Constructors(_))
}

fn item(names: &Names, sort: SortId) -> Option<String> {
    let name = names.sort(sort);
    // An alias cannot name itself, so the sorts of a cycle name each other's match types.
    let parameter = names.types().name("U", Case::Pascal);
    let held = |part: &SortId| match [sort, *part].map(|it| holds_itself(names.syntax, it)) {
        [true, true] => format!("{}[{parameter}]", second_name(names, *part)),
        _ => names.sort(*part).to_owned(),
    };
    let meaning = match &names.syntax[sort].kind {
        SortKind::Int | SortKind::Name => return None,
        SortKind::Addr if names.syntax[sort].metavariables.is_empty() && !has_addresses(names) => {
            return None;
        }
        SortKind::Addr => "Int".to_owned(),
        SortKind::Constructors(constructors) => {
            return Some(enumeration(names, sort, constructors));
        }
        SortKind::List { of, .. } => format!("List[{}]", held(of)),
        SortKind::Map { from, to } => format!("Map[{}, {}]", held(from), held(to)),
    };
    if !holds_itself(names.syntax, sort) {
        return Some(format!("type {name} = {meaning}\n"));
    }
    let delayed = second_name(names, sort);
    Some(format!(
        "// An alias cannot name itself, but a match type can.\n\
         type {name} = {delayed}[Unit]\n\
         type {delayed}[{parameter}] = {parameter} match\n  case Unit => {meaning}\n"
    ))
}

fn has_addresses(names: &Names) -> bool {
    names.syntax.sort_ids().any(|sort| held_by(names.syntax, sort).contains(&SortId::ADDR))
}

/// The type without aliases, and with full names, which no constructor can hide.
fn expanded(names: &Names, sort: SortId) -> String {
    match names.syntax[sort].kind {
        SortKind::Int => "scala.BigInt".to_owned(),
        SortKind::Name => "java.lang.String".to_owned(),
        SortKind::Addr => "scala.Int".to_owned(),
        SortKind::Constructors(_) if is_hidden_somewhere(names, sort) => second_name(names, sort),
        SortKind::Constructors(_) => names.sort(sort).to_owned(),
        _ if holds_itself(names.syntax, sort) => {
            format!("{}[scala.Unit]", second_name(names, sort))
        }
        SortKind::List { of, .. } => format!("scala.List[{}]", expanded(names, of)),
        SortKind::Map { from, to } => {
            format!("Predef.Map[{}, {}]", expanded(names, from), expanded(names, to))
        }
    }
}

/// Within an enum, a case that has fields hides the type of its name.
fn hides(names: &Names, constructor: ConstructorId, name: &str) -> bool {
    names.constructor(constructor) == name && !names.fields(constructor).is_empty()
}

fn is_hidden_somewhere(names: &Names, sort: SortId) -> bool {
    names.syntax.constructor_ids().any(|id| hides(names, id, names.sort(sort)))
}

fn second_name(names: &Names, sort: SortId) -> String {
    let mut scope = names.types();
    scope.reserve(names.syntax.constructor_ids().map(|id| names.constructor(id)));
    scope.name(&format!("{}Sort", names.sort(sort)), Case::Pascal)
}

fn enumeration(names: &Names, sort: SortId, constructors: &[ConstructorId]) -> String {
    let (name, number) = (names.sort(sort), sort.0);
    let is_hidden = |name: &str| constructors.iter().any(|&id| hides(names, id, name));
    let type_of = |sort| match names.sort(sort) {
        name if is_hidden(name) => expanded(names, sort),
        name => name.to_owned(),
    };
    let own = |name| if is_hidden(name) { format!("scala.{name}") } else { name.to_owned() };
    let case = |&id: &ConstructorId| {
        let fields = names.fields(id).iter().zip(&names.syntax[id].fields);
        let fields = fields.map(|(name, field)| format!("{name}: {}", type_of(field.sort)));
        let notation = comment(&code(&names.syntax[id].notation.text));
        format!("/** {notation} */\ncase {}\n", variant(names.constructor(id), fields))
    };
    let mut members: Vec<String> = constructors.iter().map(case).collect();
    members.push(format!(
        "/** Its text in a result. */\ndef str: {} = Grammar.text(this, {number})\n",
        type_of(SortId::NAME)
    ));
    let variables = substitutions(names.definition, sort).into_iter();
    members.extend(variables.map(|variable| substitute(names, sort, variable, "this", &type_of)));
    if constructors.iter().any(|&id| !names.syntax[id].binders.is_empty()) {
        let (any, boolean, int, this) = (own("Any"), own("Boolean"), own("Int"), type_of(sort));
        members.push(format!(
            "/** The choice of bound names does not count. */\n\
             override def equals(other: {any}): {boolean} =\n  \
               other.isInstanceOf[{this}] && Grammar.areAlike(this, other, {number})\n\n\
             override def hashCode: {int} = ordinal\n"
        ));
    }
    let mut text = format!("enum {name}:\n{}", indent(&members.join("\n"), 2));
    if is_hidden_somewhere(names, sort) {
        text += &format!(
            "\n/** For where a case of the same name hides it. */\ntype {} = {name}\n",
            second_name(names, sort)
        );
    }
    text
}

fn substitute(
    names: &Names,
    sort: SortId,
    variable: ConstructorId,
    term: &str,
    type_of: &dyn Fn(SortId) -> String,
) -> String {
    let (name, new) = (type_of(SortId::NAME), type_of(names.syntax[variable].sort));
    format!(
        "/** `{term}[replacement/name]`. A bound name is changed where it would capture. */\n\
         def substitute(name: {name}, replacement: {new}): {} =\n  \
           Grammar.substitute({term}, {}, name, replacement, {})\n",
        type_of(sort),
        sort.0,
        variable.0,
    )
}
