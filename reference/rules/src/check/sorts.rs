//! The sorts' names and metavariables.

use super::names::identifier;
use crate::fault::{Fault, Faults};
use crate::limits::MAX_SORTS;
use crate::read::{Table, Text, Value};
use crate::syntax::characters::{is_mark, is_pasted};
use crate::syntax::{Sort, SortId, SortKind, Syntax};

/// All the sorts, as yet without constructors.
pub(super) fn sorts(file: &Table, faults: &mut Faults) -> Result<Syntax, Fault> {
    let sort = |name: &str, span, kind| Sort {
        name: name.to_owned(),
        span,
        metavariables: Vec::new(),
        kind,
        in_programs: false,
    };
    let built_in = [("Int", SortKind::Int), ("Name", SortKind::Name), ("Addr", SortKind::Addr)];
    let mut syntax = Syntax {
        sorts: built_in.map(|(name, kind)| sort(name, 0..0, kind)).into(),
        ..Syntax::default()
    };
    for section in ["syntax", "lists", "maps"] {
        for (name, _) in file.section(section)? {
            faults.keep(identifier(name));
            if syntax.sorts.len() == MAX_SORTS {
                return Err(name.fault(format!("a file may have at most {MAX_SORTS} sorts")));
            }
            match syntax.sort_named(&name.value) {
                None => syntax.sorts.push(sort(
                    &name.value,
                    name.span(),
                    SortKind::Constructors(Vec::new()),
                )),
                Some(other) => {
                    let how =
                        if other <= SortId::ADDR { "is built in" } else { "is defined twice" };
                    faults.0.push(
                        name.fault(format!("the sort `{}` {how}", name.value))
                            .help("Give this one another name."),
                    );
                }
            }
        }
    }
    for (name, value) in file.section("variables")? {
        faults.keep(add_metavariables(&mut syntax, name, value));
    }
    Ok(syntax)
}

pub(super) fn sort_named(syntax: &Syntax, name: &Text) -> Result<SortId, Fault> {
    let known = syntax.sorts.iter().map(|sort| sort.name.as_str());
    syntax
        .sort_named(&name.value)
        .ok_or_else(|| Fault::unknown(name.span(), "sort", &name.value, known))
}

fn add_metavariables(syntax: &mut Syntax, name: &Text, value: &Value) -> Result<(), Fault> {
    let sort = sort_named(syntax, name).map_err(|fault| match &fault.help {
        Some(help) if help.starts_with("Use") => fault.help(format!(
            "Define it under `[syntax.{}]`, `[lists]` or `[maps]`. The sorts `Int`, `Name` and `Addr` are built in.",
            name.value
        )),
        _ => fault,
    })?;
    for word in value.words()? {
        let is_letter = |c: char| c.is_alphabetic() && !is_mark(c) && !is_pasted(c);
        if !word.value.starts_with(is_letter)
            || !word.value.chars().all(|c| is_letter(c) || c == '_')
        {
            let fault =
                word.fault(format!("`{}` cannot be declared as a metavariable", word.value));
            let pasted =
                word.value.chars().filter(|&c| is_pasted(c)).find_map(reductio_text::lookalike);
            return Err(fault.help(
                pasted.unwrap_or(
                    "Declare only its letters. Digits, subscripts and primes may then follow them."
                        .to_owned(),
                ),
            ));
        }
        if let Some(other) =
            syntax.sorts.iter().find(|other| other.metavariables.contains(&word.value))
        {
            let fault = word
                .fault(format!("`{}` is already a metavariable of `{}`", word.value, other.name));
            return Err(fault.help("A metavariable tells its sort, so choose another letter."));
        }
        syntax.sorts[sort.0 as usize].metavariables.push(word.value);
    }
    Ok(())
}
