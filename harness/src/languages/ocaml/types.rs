//! An exercise's kit: its types, and the functions on them.

use rules::{ConstructorId, SortId, SortKind, Syntax};

use super::names::{Api, comment_text, module_of, string};
use super::print;
use crate::languages::source::text::indent;
use crate::languages::source::{Spelling, holds_itself, spelling};

/// The module that a student opens. `table` is the stem of the file that has [`table`].
pub fn kit(api: &Api, table: &str) -> String {
    let title = comment_text(&api.names.definition.title);
    let head = format!("(** The kit for “{title}”. *)\n\ninclude Control\n");
    let functions = functions(api).into_iter().map(|function| {
        let Function { doc, head, body } = function;
        format!("(** {doc} *)\nlet {head} =\n  {}\n", body.replace('#', &module_of(table)))
    });
    let items = [head, declarations(api)].into_iter().chain(functions).chain([print::given(api)]);
    items.filter(|item| !item.is_empty()).collect::<Vec<_>>().join("\n")
}

/// All types, and a module for each map.
pub fn declarations(api: &Api) -> String {
    let (names, syntax) = (&api.names, api.names.syntax);
    let module = |sort: SortId| {
        let SortKind::Map { from, .. } = syntax[sort].kind else { return None };
        let definition = match from {
            SortId::ADDR => "Addresses".to_owned(),
            SortId::INT => "Make (Z)".to_owned(),
            SortId::NAME => "Make (String)".to_owned(),
            _ => format!("Make (struct type t = {} end)", names.sort(from)),
        };
        Some(format!("module {} = Finite_map.{definition}\n", api.map_module(sort)))
    };
    let declaration = |(place, sort): (usize, SortId)| {
        let body = match &syntax[sort].kind {
            SortKind::List { of, .. } => format!(" {} list\n", names.sort(*of)),
            SortKind::Map { from, to } => {
                format!(" ({}, {}) Finite_map.map\n", names.sort(*from), names.sort(*to))
            }
            _ => {
                let cases = syntax.constructors_of(sort).into_iter().map(|id| case(api, id));
                format!("\n{}", indent(&cases.collect::<String>(), 2))
            }
        };
        format!("{} {} ={body}", if place == 0 { "type" } else { "and" }, names.sort(sort))
    };
    let addr = ["type addr = int\n".to_owned()].into_iter();
    let items = addr.chain(names.declared_sorts().enumerate().map(declaration));
    let items = items.chain([names.declared_sorts().filter_map(module).collect()]);
    items.filter(|item| !item.is_empty()).collect::<Vec<_>>().join("\n")
}

fn case(api: &Api, id: ConstructorId) -> String {
    let (names, constructor) = (&api.names, &api.names.syntax[id]);
    let fields: Vec<_> = constructor.fields.iter().map(|field| names.sort(field.sort)).collect();
    let of = if fields.is_empty() { "" } else { " of " };
    let notation = comment_text(&constructor.notation.text);
    format!("| {}{of}{}  (* {notation} *)\n", names.constructor(id), fields.join(" * "))
}

pub struct Function {
    pub doc: &'static str,
    /// From its name to the type that it returns.
    pub head: String,
    /// With `#` for the module of the table.
    body: String,
}

/// Those that print, compare and substitute.
pub fn functions(api: &Api) -> Vec<Function> {
    let (names, mut all) = (&api.names, Vec::new());
    for sort in names.declared_sorts() {
        let (this, number) = (names.sort(sort), sort.0);
        all.push(Function {
            doc: "In the notation of the rules.",
            head: format!("{} (term : {this}) : string", api.show(sort)),
            body: format!("Notation.show #.syntax {number} term"),
        });
        all.extend(api.equal(sort).map(|equal| Function {
            doc: "Whether they differ only in their bound names.",
            head: format!("{equal} (a : {this}) (b : {this}) : bool"),
            body: format!("Binding.equal #.syntax {number} a b"),
        }));
        all.extend(api.substitutions(sort).iter().map(|(variable, name)| Function {
            doc: "[t[u/x]]. Bound names are changed where they would capture one of [u].",
            head: format!(
                "{name} (t : {this}) (x : string) (u : {}) : {this}",
                names.sort(names.syntax[*variable].sort)
            ),
            body: format!(
                "Binding.substitute #.syntax ~sort:{number} ~variable:{} t x u",
                variable.0
            ),
        }));
    }
    all
}

/// The description of the types that `Terms` takes.
pub fn table(syntax: &Syntax) -> String {
    let maps = syntax.sorts.iter().filter_map(|sort| match sort.kind {
        SortKind::Map { from, to } => Some(format!("({}, {})", from.0, to.0)),
        _ => None,
    });
    let maps: Vec<_> = maps.collect();
    let variants = syntax.sorts.len() - maps.len() - (SortId::ADDR.0 as usize + 1);
    let constructors: String = syntax.constructor_ids().map(|id| constructor(syntax, id)).collect();
    format!(
        "(* The kit's types, described for the code that all exercises share. *)\n\n\
         open Terms\n\n\
         let syntax =\n  syntax ~variants:{variants} ~maps:{}\n    [\n{}    ]\n",
        list(maps),
        indent(&constructors, 6),
    )
}

fn constructor(syntax: &Syntax, id: ConstructorId) -> String {
    let (constructor, notation) = (&syntax[id], &syntax[id].notation);
    let mut text = format!("constructor ~sort:{}", constructor.sort.0);
    if notation.open_left || notation.open_right {
        text += &format!(" ~level:{}", notation.level);
    }
    if !constructor.binders.is_empty() {
        let binders = constructor.binders.iter().map(|it| format!("({}, {})", it.name, it.scope));
        text += &format!(" ~binders:{}", list(binders));
    }
    if syntax.variable_of(constructor.sort) == Some(id) {
        text += " ~is_variable:true";
    }
    let pieces = spelling(notation).into_iter().map(|piece| match piece {
        Spelling::Text(text) => format!("Text {}", string(&text)),
        Spelling::Part(part) => format!("Field ({}, {})", part.field, part.left.max(part.right)),
    });
    let fields = constructor.fields.iter().map(|field| field.sort.0.to_string());
    format!("{text} {} {};\n", list(fields), list(pieces))
}

/// Whether a list or a map holds its own sort with no constructor between. OCaml takes such a type
/// only with `-rectypes`.
pub fn has_cycle(syntax: &Syntax) -> bool {
    syntax.sort_ids().any(|sort| holds_itself(syntax, sort))
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    match items.into_iter().collect::<Vec<_>>().join("; ") {
        items if items.is_empty() => "[]".to_owned(),
        items => format!("[ {items} ]"),
    }
}
