//! What can be wrong with the notations taken together.

use super::sugar::Declared;
use crate::fault::{Fault, Faults, Span, a};
use crate::parse::{Grammar, Mode, Refusal, parse};
use crate::syntax::{CLOSED, Notation, Piece, SortId, SortKind, Syntax};

/// Every notation, with its sort and its place.
fn notations<'a>(syntax: &'a Syntax, sugar: &'a [Declared]) -> Vec<(SortId, &'a Notation, Span)> {
    let own = syntax.constructors.iter().flat_map(|constructor| {
        let spellings = [&constructor.notation].into_iter().chain(&constructor.others);
        spellings.map(|notation| (constructor.sort, notation, constructor.span.clone()))
    });
    own.chain(sugar.iter().map(|sugar| (sugar.sort, &sugar.notation, sugar.key.span()))).collect()
}

/// Finds the sorts that programs are made of, and their keywords.
pub(super) fn mark_programs(syntax: &mut Syntax, sugar: &[Declared], program: SortId) {
    let notations = notations(syntax, sugar);
    let (mut reached, mut keywords) = (vec![program], Vec::new());
    let mut next = 0;
    while let Some(&sort) = reached.get(next) {
        next += 1;
        for (_, notation, _) in notations.iter().filter(|(owner, ..)| *owner == sort) {
            keywords.extend(notation.literals().map(str::to_owned));
            for part in notation.parts() {
                if !reached.contains(&part.sort) {
                    reached.push(part.sort);
                }
            }
        }
    }
    syntax.keywords.extend(keywords);
    reached.into_iter().for_each(|sort| syntax.sorts[sort.0 as usize].in_programs = true);
}

/// A sort that is itself, by notations that are one metavariable, gives a text endless readings.
pub(super) fn has_no_cycle(syntax: &Syntax, sugar: &[Declared]) -> Result<(), Fault> {
    let count = syntax.sorts.len();
    let mut includes: Vec<Vec<bool>> =
        (0..count).map(|a| (0..count).map(|b| a == b).collect()).collect();
    for (sort, notation, span) in notations(syntax, sugar) {
        let [Piece::Part { part, .. }] = &notation.pieces[..] else { continue };
        let inner = includes[part.sort.0 as usize].clone();
        if inner[sort.0 as usize] {
            let message = format!(
                "this lets {} be itself, so a text would have endless readings",
                a(&syntax[sort].name)
            );
            return Err(Fault::new(span, message).help("Put a word or brackets in the notation."));
        }
        for outer in includes.iter_mut().filter(|outer| outer[sort.0 as usize]) {
            outer.iter_mut().zip(&inner).for_each(|(outer, inner)| *outer |= inner);
        }
    }
    Ok(())
}

/// Where a term may be a value, and a value is `λx. t`, that too reaches as far right as it can.
/// A sort with levels of its own is left alone, since they do not compare with the term's.
pub(super) fn reach_through_injections(syntax: &mut Syntax) {
    for injection in syntax.constructor_ids() {
        let outer = syntax[injection].sort;
        let [Piece::Part { part, .. }] = syntax[injection].notation.pieces[..] else { continue };
        let inner = syntax.constructors_of(part.sort);
        if inner.iter().any(|&id| syntax[id].notation.open_right) {
            continue;
        }
        for id in inner {
            let constructor = &mut syntax.constructors[id.0 as usize];
            let mut reaches = false;
            for notation in constructor.others.iter_mut().chain([&mut constructor.notation]) {
                let last = notation.pieces.last();
                notation.open_right = notation.level == 0
                    && matches!(last, Some(Piece::Part { part, .. }) if part.sort == outer);
                reaches |= notation.open_right;
            }
            if reaches {
                let notation = &mut syntax.constructors[injection.0 as usize].notation;
                (notation.level, notation.open_right) = (CLOSED, true);
            }
        }
    }
}

pub(super) fn each_sort_has_a_term(syntax: &Syntax, faults: &mut Faults) {
    let mut has_term: Vec<bool> =
        syntax.sorts.iter().map(|sort| !matches!(sort.kind, SortKind::Constructors(_))).collect();
    for _ in 0..syntax.sorts.len() {
        for constructor in &syntax.constructors {
            has_term[constructor.sort.0 as usize] |=
                constructor.fields.iter().all(|field| has_term[field.sort.0 as usize]);
        }
    }
    for (sort, _) in syntax.sorts.iter().zip(has_term).filter(|(_, has_term)| !has_term) {
        let fault =
            Fault::new(sort.span.clone(), format!("no {} can ever be written out", sort.name));
        faults.0.push(fault.help(
            "Give it a constructor that does not need one already, such as a number or a name.",
        ));
    }
}

/// Refuses a constructor of programs that no text could stand for alone.
pub(super) fn each_notation_has_one_reading(
    syntax: &Syntax,
    grammar: &Grammar,
    faults: &mut Faults,
) {
    let mut shown = Vec::new();
    for (sort, notation, span) in notations(syntax, &[]).into_iter().rev() {
        if syntax[sort].in_programs
            && notation.parts().all(|part| part.sort != SortId::ADDR)
            && let Err(Refusal::TwoReadings(fault)) =
                parse(syntax, grammar, &notation.text, &[sort], Mode::Rule)
            && !shown.contains(&(sort, &notation.text))
        {
            shown.push((sort, &notation.text));
            faults.0.push(Fault {
                span,
                message: "this notation always has two readings".to_owned(),
                ..fault
            });
        }
    }
}
