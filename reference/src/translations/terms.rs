//! Rewriting and comparing terms, without recursion.

use std::collections::{HashMap, HashSet};

use kit::flow::{Expr, Form, Name};

/// Every subterm, each after its children. A *position* is an index into this.
pub(super) fn post_order(root: &Expr) -> Vec<&Expr> {
    let mut order = Vec::new();
    let mut unvisited = vec![root];
    while let Some(next) = unvisited.pop() {
        order.push(next);
        unvisited.extend(next.form_ref().children());
    }
    order.reverse();
    order
}

/// Folds from the leaves up. `combine` gets each position, its subterm, and what was
/// made of that subterm's children.
pub(super) fn fold<T>(root: &Expr, mut combine: impl FnMut(usize, &Expr, Vec<T>) -> T) -> T {
    let mut made = Vec::new();
    for (position, term) in post_order(root).into_iter().enumerate() {
        let children = made.split_off(made.len() - term.form_ref().children().count());
        made.push(combine(position, term, children));
    }
    made.pop().expect("the root comes last")
}

/// Applies `change` to each subterm, once its children have been changed.
pub(super) fn rewrite(root: &Expr, mut change: impl FnMut(usize, Expr) -> Expr) -> Expr {
    fold(root, |position, term, children: Vec<Expr>| {
        let is_same = term.form_ref().children().eq(&children);
        change(position, if is_same { term.clone() } else { term.with_children(children) })
    })
}

/// Names that are made of `stem` and a number, and that occur in none of `terms`.
pub(super) fn unused_names(stem: &str, terms: &[&Expr]) -> impl Iterator<Item = Name> + use<> {
    let used: HashSet<Name> =
        terms.iter().flat_map(|term| super::names::all(term)).cloned().collect();
    let stem = stem.to_owned();
    (1..).map(move |n| Name::from(format!("{stem}{n}").as_str())).filter(move |x| !used.contains(x))
}

/// Changes every name, whether it is bound or free.
pub(super) fn rename(root: &Expr, new: &mut impl FnMut(Name) -> Name) -> Expr {
    rewrite(root, |_, term| {
        Expr::from(match term.form() {
            Form::Id(x) => Form::Id(new(x)),
            Form::Val(x, a, body) => Form::Val(new(x), a, body),
            Form::Var(x, a, body) => Form::Var(new(x), a, body),
            Form::Assign(x, a) => Form::Assign(new(x), a),
            Form::Vcc(x, body) => Form::Vcc(new(x), body),
            Form::Try(a, x, b) => Form::Try(a, new(x), b),
            Form::Fun(xs, body) => Form::Fun(xs.into_iter().map(&mut *new).collect(), body),
            Form::Rec(f, xs, body) => {
                Form::Rec(new(f), xs.into_iter().map(&mut *new).collect(), body)
            }
            _ => return term,
        })
    })
}

/// Whether the two terms differ at most in the names that they bind.
pub fn same_up_to_renaming(a: &Expr, b: &Expr) -> bool {
    enum Visit<'a> {
        Terms([&'a Expr; 2]),
        Bind([&'a Form; 2]),
        Unbind([&'a Form; 2]),
    }
    // For each side, the numbers of the binders that are in scope under each name.
    let mut scopes: [HashMap<&Name, Vec<usize>>; 2] = Default::default();
    let mut binders = 0;
    let mut visits = vec![Visit::Terms([a, b])];
    while let Some(visit) = visits.pop() {
        match visit {
            Visit::Bind([a, b]) => a.bound_names().zip(b.bound_names()).for_each(|(x, y)| {
                binders += 1;
                scopes[0].entry(x).or_default().push(binders);
                scopes[1].entry(y).or_default().push(binders);
            }),
            Visit::Unbind(forms) => forms.iter().zip(&mut scopes).for_each(|(form, scope)| {
                form.bound_names().for_each(|x| _ = scope.entry(x).or_default().pop());
            }),
            Visit::Terms(terms) => {
                let forms @ [a, b] = terms.map(Expr::form_ref);
                let meaning = |side: usize| {
                    let x = forms[side].used_name()?;
                    Some(scopes[side].get(x).and_then(|binders| binders.last()).ok_or(x))
                };
                if !same_shape(a, b) || meaning(0) != meaning(1) {
                    return false;
                }
                let pairs = a.children().rev().zip(b.children().rev());
                let mut children = pairs.map(|(a, b)| Visit::Terms([a, b]));
                if let Some(last) = children.next() {
                    visits.extend([Visit::Unbind(forms), last, Visit::Bind(forms)]);
                }
                visits.extend(children);
            }
        }
    }
    true
}

/// Whether the two differ at most in their names and children.
fn same_shape(a: &Form, b: &Form) -> bool {
    let outline = |form: &Form| (form.construct(), form.names().count(), form.children().count());
    match (a, b) {
        (Form::Num(_) | Form::Bool(_), _) => a == b,
        (Form::Prim(op, ..), Form::Prim(other, ..)) => op == other,
        _ => outline(a) == outline(b),
    }
}
