//! `[syntax]`, `[lists]` and `[maps]`.

use super::names::identifier;
use super::notation::{field_named, level, notation};
use super::sorts::sort_named;
use crate::fault::{Fault, Faults};
use crate::limits::MAX_ITEMS;
use crate::read::{Table, Text, Value};
use crate::syntax::characters::plain;
use crate::syntax::{Binder, Constructor, Field, Notation, Piece, SortId, SortKind, Syntax};
use crate::term::ConstructorId;

const KEYS: [&str; 7] = ["is", "or", "left", "right", "fields", "prints", "binds"];

pub(super) fn add_all(file: &Table, syntax: &mut Syntax, faults: &mut Faults) -> Result<(), Fault> {
    for (name, value) in file.section("syntax")? {
        let sort = sort_named(syntax, name)?;
        let advice = || {
            format!(
                "Write `[syntax.{}]`, and below it a line for each constructor, such as: Add = \"a + b\"",
                name.value
            )
        };
        let Some(table) = faults.keep(value.table().map_err(|fault| fault.help(advice()))) else {
            continue;
        };
        let mut ids = Vec::new();
        for (name, value) in &table.entries {
            if syntax.constructors.len() >= MAX_ITEMS {
                return Err(name.fault(format!("a file may have at most {MAX_ITEMS} constructors")));
            }
            ids.extend(
                faults.keep(constructor(syntax, sort, name, value)).map(|new| add(syntax, new)),
            );
        }
        syntax.sorts[sort.0 as usize].kind = SortKind::Constructors(ids);
    }
    for (section, kind) in [("lists", list as fn(&mut Syntax, SortId, &Table) -> _), ("maps", map)]
    {
        for (name, value) in file.section(section)? {
            let sort = sort_named(syntax, name)?;
            if let Some(kind) =
                faults.keep(value.table().and_then(|table| kind(syntax, sort, table)))
            {
                syntax.sorts[sort.0 as usize].kind = kind;
            }
        }
    }
    Ok(())
}

fn add(syntax: &mut Syntax, constructor: Constructor) -> ConstructorId {
    syntax.constructors.push(constructor);
    ConstructorId(syntax.constructors.len() as u32 - 1)
}

fn plain_constructor(
    name: String,
    text: &Text,
    sort: SortId,
    (mut notation, fields): (Notation, Vec<Field>),
) -> Constructor {
    notation.set_level(sort, 0, false);
    Constructor {
        name,
        span: text.span(),
        sort,
        fields,
        notation,
        others: Vec::new(),
        prints: None,
        binders: Vec::new(),
    }
}

fn constructor(
    syntax: &Syntax,
    sort: SortId,
    name: &Text,
    value: &Value,
) -> Result<Constructor, Fault> {
    let Ok(table) = value.table() else {
        let text = value.text().map_err(|fault| {
            fault.help("For several spellings, write { is = \"…\", or = [\"…\"] }.")
        })?;
        return Ok(plain_constructor(identifier(name)?, text, sort, notation(syntax, text)?));
    };
    let text = table.only(&KEYS)?.require("is", "\"a + b\"")?.text()?;
    let mut new = plain_constructor(identifier(name)?, text, sort, notation(syntax, text)?);
    for other in table.get("or").map_or(&[][..], Value::items) {
        new.others.push(spelling(syntax, other.text()?, &new.fields)?);
    }
    let (level, groups_left) = level(table)?.unwrap_or_default();
    for notation in new.others.iter_mut().chain([&mut new.notation]) {
        notation.set_level(sort, level, groups_left);
    }
    if let Some(names) = table.get("fields") {
        name_fields(&mut new.fields, names)?;
    }
    for text in table.get("binds").map_or(&[][..], Value::items) {
        for text in text.text()?.split(&[';']) {
            new.binders.extend(binders(&new.fields, &text)?);
        }
    }
    new.prints = table.text("prints")?.map(|text| text.value.clone());
    Ok(new)
}

/// Another notation for `fields`: with their metavariables in any order, or their sorts in order.
fn spelling(syntax: &Syntax, text: &Text, fields: &[Field]) -> Result<Notation, Fault> {
    let (mut notation, own) = notation(syntax, text)?;
    let mut unused: Vec<usize> = (0..fields.len()).collect();
    let by_name = own.iter().map(|field| {
        let same =
            |&other: &usize| plain(&fields[other].metavariable) == plain(&field.metavariable);
        Some(unused.remove(unused.iter().position(same)?))
    });
    match by_name.collect::<Option<Vec<_>>>() {
        Some(order) if order.len() == fields.len() => {
            notation.parts_mut().for_each(|part| part.field = order[part.field])
        }
        _ if own.iter().map(|field| field.sort).eq(fields.iter().map(|field| field.sort)) => {}
        _ => {
            return Err(text
                .fault("this spelling has other metavariables than `is`")
                .help("Use each of them once, in any order."));
        }
    }
    Ok(notation)
}

fn name_fields(fields: &mut [Field], value: &Value) -> Result<(), Fault> {
    let names = value.words()?;
    if names.len() != fields.len() {
        let metavariables: Vec<&str> =
            fields.iter().map(|field| field.metavariable.as_str()).collect();
        let message = format!(
            "expected one name for each metavariable, so {}, but found {}",
            fields.len(),
            names.len()
        );
        let help = format!(
            "The notation's metavariables are `{}`. A letter that `[variables]` lacks is literal.",
            metavariables.join(" ")
        );
        return Err(Fault::new(value.span.clone(), message).help(help));
    }
    for (index, name) in names.iter().enumerate() {
        if names[..index].iter().any(|other| other.value == name.value) {
            return Err(name.fault(format!("two fields are named `{}`", name.value)));
        }
        fields[index].name = Some(identifier(name)?);
    }
    Ok(())
}

/// `x in t`, with one or more on each side.
fn binders(fields: &[Field], text: &Text) -> Result<Vec<Binder>, Fault> {
    let mut words = text.words();
    words.retain(|word| word.value != "and");
    let sides: Vec<&[Text]> = words.split(|word| word.value == "in").collect();
    let &[names @ [_, ..], scopes @ [_, ..]] = &sides[..] else {
        return Err(text
            .fault("expected a name, `in`, and the part that it is bound in")
            .help("Write \"x in t\", or a list of such."));
    };
    let mut binders = Vec::new();
    for word in names {
        let name = field_named(fields, word)?;
        if fields[name].sort != SortId::NAME {
            return Err(word.fault(format!("`{}` is no Name, so it cannot be bound", word.value)));
        }
        for word in scopes {
            let scope = field_named(fields, word)?;
            if fields[scope].sort <= SortId::ADDR {
                return Err(word.fault(format!("nothing can be bound in `{}`", word.value)));
            }
            binders.push(Binder { name, scope });
        }
    }
    Ok(binders)
}

fn list(syntax: &mut Syntax, sort: SortId, table: &Table) -> Result<SortKind, Fault> {
    let of = sort_named(syntax, table.only(&["of", "empty"])?.require("of", "\"Value\"")?.text()?)?;
    let text = table.require("empty", "\"□\"")?.text()?;
    let empty = plain_constructor("Nil".to_owned(), text, sort, notation(syntax, text)?);
    if let Some(field) = empty.fields.first() {
        return Err(text.fault(format!(
            "the empty list cannot have the metavariable `{}`",
            field.metavariable
        )));
    }
    let fields = [of, sort].map(|sort| {
        let metavariable = syntax[sort].metavariables.first().unwrap_or(&syntax[sort].name).clone();
        Field { sort, metavariable, name: None }
    });
    let mut pieces = vec![Piece::part(0, of), Piece::literal("::"), Piece::part(1, sort)];
    if let Piece::Part { spaced, .. } = &mut pieces[0] {
        *spaced = false;
    }
    let written = format!("{} :: {}", fields[0].metavariable, fields[1].metavariable);
    let cons = (Notation { text: written, pieces, ..Notation::default() }, fields.into());
    let cons = plain_constructor("Cons".to_owned(), text, sort, cons);
    Ok(SortKind::List { of, empty: add(syntax, empty), cons: add(syntax, cons) })
}

fn map(syntax: &mut Syntax, _: SortId, table: &Table) -> Result<SortKind, Fault> {
    let from =
        sort_named(syntax, table.only(&["from", "to"])?.require("from", "\"Name\"")?.text()?)?;
    Ok(SortKind::Map { from, to: sort_named(syntax, table.require("to", "\"Value\"")?.text()?)? })
}
