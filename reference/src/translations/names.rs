//! The names that a translation chooses.

use std::collections::HashSet;

use kit::flow::{Expr, Name};

/// Whether bound or free.
pub(super) fn all(term: &Expr) -> HashSet<&Name> {
    term.subterms().flat_map(|part| part.form_ref().names()).collect()
}

fn binders(term: &Expr) -> impl Iterator<Item = &Name> {
    term.subterms().flat_map(|part| part.form_ref().bound_names())
}

/// Each binder of `output` whose name `source` does not bind.
pub(super) fn added<'a>(source: &'a Expr, output: &'a Expr) -> impl Iterator<Item = &'a Name> {
    let own: HashSet<_> = binders(source).collect();
    binders(output).filter(move |x| !own.contains(x))
}

/// Whether `output` adds two binders of one name that a program could use too. A fresh
/// name that is bound twice is so on purpose.
pub(super) fn reuses_one(source: &Expr, output: &Expr) -> bool {
    let is_ordinary =
        |x: &Name| x.as_str().is_ascii() && x.as_str().parse().ok() == Some(Expr::from(x));
    let mut seen = HashSet::new();
    added(source, output).any(|x| !seen.insert(x) && is_ordinary(x))
}
