//! The syntax as a table, from which the run-time half prints, substitutes and sends terms.

use rules::{ConstructorId, Notation, SortId, SortKind};

use crate::languages::scala::names::literal;
use crate::languages::source::text::{commas, indent, variant};
use crate::languages::source::{Names, Spelling, spelling};

pub fn declare(names: &Names) -> String {
    let lines = |items: Vec<String>| indent(&items.join(",\n"), 4);
    let sorts = lines(names.syntax.sort_ids().map(|id| sort(names, id)).collect());
    let constructors = names.syntax.constructor_ids().map(|id| constructor(names, id));
    let constructors = lines(constructors.collect());
    let makers = names.syntax.constructor_ids().map(|id| maker(names, id));
    let makers = indent(&makers.collect::<String>(), 4);
    format!(
        "import _root_.reductio.terms\n\n\
         /** The syntax as a table. Your answer has no need of it. */\n\
         object Grammar extends terms.Terms:\n  \
           val sorts: scala.IndexedSeq[terms.Sort] = scala.Vector(\n{sorts}  )\n\n  \
           val constructors: scala.IndexedSeq[terms.Constructor] = scala.Vector(\n{constructors}  )\n\n  \
           def make(constructor: Int, field: terms.Fields): Any = constructor match\n{makers}    \
             case _ => throw java.lang.IndexOutOfBoundsException()\n"
    )
}

pub fn list(numbers: impl IntoIterator<Item = u32>) -> String {
    format!("List({})", commas(numbers.into_iter().map(|number| number.to_string())))
}

fn sort(names: &Names, id: SortId) -> String {
    let (syntax, name) = (names.syntax, names.sort(id));
    let kind = match syntax[id].kind {
        SortKind::Int => return "terms.Sort.Number".to_owned(),
        SortKind::Name => return "terms.Sort.Name".to_owned(),
        SortKind::Addr => return "terms.Sort.Address".to_owned(),
        SortKind::Map { from, to } => {
            return format!("terms.Sort.Mapping({}, {}, {})", literal(name), from.0, to.0);
        }
        SortKind::Constructors(_) => name,
        SortKind::List { .. } => "List[?]",
    };
    let brackets = match syntax.brackets(id).map(runs).as_deref() {
        Some([open, _, close]) => format!("{open}, {close}"),
        _ => "\"(\", \")\"".to_owned(),
    };
    let constructors = list(syntax.constructors_of(id).iter().map(|it| it.0));
    format!("terms.Sort.Data({}, classOf[{kind}], {constructors}, {brackets})", literal(name))
}

/// A notation's parts, and the texts between them.
fn runs(notation: &Notation) -> Vec<String> {
    let run = |run| match run {
        Spelling::Text(text) => literal(&text),
        Spelling::Part(part) => {
            format!("terms.Part({}, {}, {})", part.field, part.left, part.right)
        }
    };
    spelling(notation).into_iter().map(run).collect()
}

fn constructor(names: &Names, id: ConstructorId) -> String {
    let constructor = &names.syntax[id];
    let notation = &constructor.notation;
    let pieces = constructor.prints.as_deref().map_or_else(|| commas(runs(notation)), literal);
    let fields = list(constructor.fields.iter().map(|field| field.sort.0));
    let binders = constructor.binders.iter();
    let binders = commas(binders.map(|it| format!("terms.Binder({}, {})", it.name, it.scope)));
    let is_spelt = constructor.prints.is_none();
    let optional = [
        (notation.level > 0, format!("level = {}", notation.level)),
        (is_spelt && notation.open_left, "isOpenLeft = true".to_owned()),
        (is_spelt && notation.open_right, "isOpenRight = true".to_owned()),
        (!binders.is_empty(), format!("binders = List({binders})")),
        (names.syntax.variable_of(constructor.sort) == Some(id), "isVariable = true".to_owned()),
    ];
    let optional = optional.into_iter().filter_map(|(is_set, text)| is_set.then_some(text));
    let needed = [constructor.sort.0.to_string(), fields, format!("List({pieces})")];
    variant("terms.Constructor", needed.into_iter().chain(optional))
}

fn maker(names: &Names, id: ConstructorId) -> String {
    let constructor = &names.syntax[id];
    let term = match names.syntax[constructor.sort].kind {
        SortKind::List { empty, .. } if id == empty => "Nil".to_owned(),
        SortKind::List { .. } => "field[Any](0) :: field[List[Any]](1)".to_owned(),
        _ => variant(
            &format!("{}.{}", names.sort(constructor.sort), names.constructor(id)),
            (0..constructor.fields.len()).map(|at| format!("field({at})")),
        ),
    };
    format!("case {} => {term}\n", id.0)
}
