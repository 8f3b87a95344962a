//! The names in a term, and ways to change them.

use std::collections::HashSet;

use kit::flow::{Expr, Form, Name};

use super::terms::rewrite;

/// Whether bound or free.
pub(super) fn all(term: &Expr) -> HashSet<&Name> {
    term.subterms().flat_map(|part| part.form_ref().names()).collect()
}

pub(super) fn binders(term: &Expr) -> impl Iterator<Item = &Name> {
    term.subterms().flat_map(|part| part.form_ref().bound_names())
}

/// Each binder of `output` whose name `source` does not bind.
pub(super) fn added<'a>(source: &'a Expr, output: &'a Expr) -> impl Iterator<Item = &'a Name> {
    let own: HashSet<_> = binders(source).collect();
    binders(output).filter(move |x| !own.contains(x))
}

/// Whether `output` binds `x` more often than `source` does.
pub(super) fn is_added(x: &Name, source: &Expr, output: &Expr) -> bool {
    let times = |term| binders(term).filter(|y| *y == x).count();
    times(output) > times(source)
}

/// Whether a case's program may use the name.
pub(super) fn is_writable(x: &Name) -> bool {
    !x.as_str().ends_with('₀') && x.as_str().parse().ok() == Some(Expr::from(x))
}

/// A name without its number: `k` for `k12` and for `k₁₂`.
pub(super) fn stem(x: &Name) -> &str {
    x.as_str().trim_end_matches(|c: char| c.is_ascii_digit() || !c.is_ascii())
}

pub(super) fn is_numbered(x: &Name) -> bool {
    stem(x) != x.as_str()
}

/// One of a series of names that no one would choose. Neighbours differ in their first
/// letter and in their length.
pub(super) fn unusual(number: usize) -> Name {
    let letter = char::from(b'a' + (number % 26) as u8);
    Name::from(format!("{letter}{number}qz{}{letter}", "z".repeat(number % 8)).as_str())
}

/// Names that are made of `stem` and a number, and that occur in none of `terms`.
pub(super) fn unused_names(stem: &str, terms: &[&Expr]) -> impl Iterator<Item = Name> + use<> {
    let names = terms.iter().flat_map(|term| term.subterms()).flat_map(|it| it.form_ref().names());
    let used: HashSet<Name> = names.filter(|x| x.as_str().starts_with(stem)).cloned().collect();
    let stem = stem.to_owned();
    (1..).map(move |n| Name::from(format!("{stem}{n}").as_str())).filter(move |x| !used.contains(x))
}

/// Changes every name, whether it is bound or free.
pub(super) fn rename(root: &Expr, new: &mut impl FnMut(&Name) -> Name) -> Expr {
    rewrite(root, |_, term| with_names(term, new))
}

/// Changes the names that the outermost construct itself binds or uses.
fn with_names(term: Expr, new: &mut impl FnMut(&Name) -> Name) -> Expr {
    Expr::from(match term.form() {
        Form::Id(x) => Form::Id(new(&x)),
        Form::Val(x, a, body) => Form::Val(new(&x), a, body),
        Form::Var(x, a, body) => Form::Var(new(&x), a, body),
        Form::Assign(x, a) => Form::Assign(new(&x), a),
        Form::Vcc(x, body) => Form::Vcc(new(&x), body),
        Form::Try(a, x, b) => Form::Try(a, new(&x), b),
        Form::Fun(xs, body) => Form::Fun(xs.iter().map(new).collect(), body),
        Form::Rec(f, xs, body) => Form::Rec(new(&f), xs.iter().map(new).collect(), body),
        _ => return term,
    })
}

/// The same term, in which each chosen binder has names that nothing else has. `is_chosen`
/// gets each binder, after those inside it.
pub(super) fn with_distinct_binders(root: &Expr, mut is_chosen: impl FnMut(&Expr) -> bool) -> Expr {
    let mut unused = (0..).map(unusual);
    rewrite(root, |_, term| {
        let old: Vec<Name> = term.form_ref().bound_names().cloned().collect();
        if old.is_empty() || !is_chosen(&term) {
            return term;
        }
        let new: Vec<Name> = unused.by_ref().take(old.len()).collect();
        // Renaming an inner binder of the same name along with this one keeps the meaning.
        let mut in_scope =
            |x: &Name| old.iter().rposition(|it| it == x).map_or(x, |at| &new[at]).clone();
        let mut children = term.children();
        let scope = children.pop().expect("a binder has a scope");
        children.push(rename(&scope, &mut in_scope));
        let mut next = new.iter();
        with_names(term.with_children(children), &mut |x| next.next().unwrap_or(x).clone())
    })
}

/// Whether `output` adds two binders of one name that a program could use too.
/// A fresh name that is bound twice is so on purpose.
pub(super) fn reuses_one(source: &Expr, output: &Expr) -> bool {
    let mut seen = HashSet::new();
    added(source, output).any(|x| !seen.insert(x) && x.as_str().is_ascii() && is_writable(x))
}
