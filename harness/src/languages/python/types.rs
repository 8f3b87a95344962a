//! An exercise's module in the kit: its sorts, errors and given functions.

use itertools::Itertools;
use rules::handout::code;
use rules::{Conclusion, ConstructorId, ErrorId, SortId, SortKind};

use super::print;

use crate::languages::source::text::{commas, quoted};
use crate::languages::source::{Names, Spelling, spelling, substitutions};

/// What a student gets from each of the modules that serve all exercises.
const SHARED: [(&str, &[&str]); 5] = [
    ("._binding", &["substitute"]),
    ("._continuations", &["Answer", "with_continuation"]),
    ("._lists", &["Cons", "List", "Nil"]),
    ("._maps", &["Map", "fresh"]),
    ("._rules", &["Error", "NoRule", "quotient", "remainder"]),
];
const LINE_WIDTH: usize = 100;

pub fn module(names: &Names) -> String {
    let import =
        |(module, names): (&str, &[&str])| format!("from {module} import {}", commas(names));
    let own: [(&str, &[&str]); 2] =
        [("._constructors", &["constructor", "notation"]), ("._terms", &["Term as _Term"])];
    let imports = SHARED.into_iter().chain(own).map(import).sorted().join("\n");
    let head = format!(
        "{}\n\nfrom __future__ import annotations\n\nfrom collections.abc import Callable\n\n\
         {imports}\n\n{}\n\nAddr = int",
        docstring(&format!("The kit for “{}”.", names.definition.title)),
        exports(names),
    );
    let mut items = vec![head];
    items.extend(names.declared_sorts().map(|sort| declare_sort(names, sort)));
    items.extend([errors(names), print::given(names), notations(names)]);
    items.iter().map(|item| item.trim()).filter(|item| !item.is_empty()).join("\n\n\n") + "\n"
}

/// A string literal with exactly this text.
pub fn string(text: &str) -> String {
    quoted(text, |code| format!("\\u{code:04x}"))
}

pub fn declare_sort(names: &Names, sort: SortId) -> String {
    // Only the sorts before this one have been declared.
    let part = |part: SortId| match part < sort {
        true => names.sort(part).to_owned(),
        false => string(names.sort(part)),
    };
    let name = names.sort(sort);
    match &names.syntax[sort].kind {
        SortKind::List { of, .. } => format!("{name} = List[{}]", part(*of)),
        SortKind::Map { from, to } => format!("{name} = Map[{}, {}]", part(*from), part(*to)),
        _ => {
            let ids = names.syntax.constructors_of(sort);
            let classes = ids.iter().map(|&id| class(names, id) + "\n\n\n").join("");
            let members = || ids.iter().map(|&id| names.constructor(id));
            match format!("{name} = {}", members().join(" | ")) {
                union if union.len() <= LINE_WIDTH => classes + &union,
                _ => format!("{classes}{name} = (\n    {}\n)", members().join("\n    | ")),
            }
        }
    }
}

/// The classes of the file's errors.
pub fn errors(names: &Names) -> String {
    let definition = names.definition;
    let declare = |id: ErrorId| {
        let is_given = |clause: &rules::Clause| matches!(clause.conclusion, Conclusion::Error(given, _) if given == id);
        // A failed premise leads to the next clause, while a rule's error ends the run.
        let is_no_rule =
            definition.run.stuck == Some(id) && !definition.clauses.iter().any(is_given);
        let base = if is_no_rule { "NoRule" } else { "Error" };
        format!("class {}({base}):\n    words = {}", names.error(id), string(names.words(id)))
    };
    (0..definition.errors.len()).map(ErrorId).map(declare).join("\n\n\n")
}

fn class(names: &Names, id: ConstructorId) -> String {
    let constructor = &names.syntax[id];
    let fields = names.fields(id).iter().zip(&constructor.fields);
    let fields = fields.map(|(name, field)| format!("\n    {name}: {}", names.sort(field.sort)));
    format!(
        "@constructor\nclass {}(_Term):\n    {}{}{}",
        names.constructor(id),
        docstring(&code(&constructor.notation.text)),
        if constructor.fields.is_empty() { "" } else { "\n" },
        fields.collect::<String>(),
    )
}

pub fn docstring(text: &str) -> String {
    format!("\"\"{}\"\"", string(text))
}

fn constructors<'a>(names: &'a Names) -> impl Iterator<Item = ConstructorId> + 'a {
    names.syntax.constructor_ids().filter(|&id| !names.constructor(id).is_empty())
}

fn exports(names: &Names) -> String {
    let mut all = vec!["Addr", "Callable"];
    all.extend(SHARED.iter().flat_map(|(_, names)| *names));
    all.extend(names.declared_sorts().map(|sort| names.sort(sort)));
    all.extend(constructors(names).map(|id| names.constructor(id)));
    all.extend((0..names.definition.errors.len()).map(|at| names.error(ErrorId(at))));
    all.extend(names.given().map(|id| names.function(id)));
    let lines = all.into_iter().sorted().map(|name| format!("    {},\n", string(name)));
    format!("__all__ = [\n{}]", lines.collect::<String>())
}

fn notations(names: &Names) -> String {
    let lines = constructors(names).map(|id| notation(names, id)).join("\n");
    format!(
        "# How `str` writes each constructor. A field has the lowest level that needs no brackets.\n{lines}"
    )
}

fn notation(names: &Names, id: ConstructorId) -> String {
    let (constructor, fields) = (&names.syntax[id], names.fields(id));
    let notation = &constructor.notation;
    let pieces = spelling(notation).into_iter().map(|piece| match piece {
        Spelling::Text(text) => string(&text),
        Spelling::Part(part) => {
            format!("({}, {})", string(&fields[part.field]), part.left.max(part.right))
        }
    });
    let pieces = constructor.prints.as_deref().map_or_else(|| commas(pieces), string);
    let mut arguments = vec![names.constructor(id).to_owned(), format!("[{pieces}]")];
    if constructor.prints.is_none() && (notation.open_left || notation.open_right) {
        arguments.push(format!("level={}", notation.level));
    }
    let binds = constructor.binders.iter();
    let binds =
        binds.map(|it| format!("({}, {})", string(&fields[it.name]), string(&fields[it.scope])));
    arguments
        .extend((!constructor.binders.is_empty()).then(|| format!("binds=[{}]", commas(binds))));
    let has_names = names.syntax.has_binders()
        || names.syntax.sort_ids().any(|it| !substitutions(names.definition, it).is_empty());
    let variable = names.syntax.variable_of(constructor.sort).filter(|_| has_names);
    arguments.extend(variable.map(|it| format!("variable={}", names.constructor(it))));
    format!("notation({})", commas(arguments))
}
