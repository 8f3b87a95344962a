//! Rewriting and comparing terms, without recursion.

use kit::digest::WordMap;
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
    let mut made: Vec<Expr> = Vec::new();
    for (position, term) in post_order(root).into_iter().enumerate() {
        let first = made.len() - term.form_ref().children().count();
        let is_same = term.form_ref().children().eq(&made[first..]);
        let term = if is_same { term.clone() } else { term.with_children(made.drain(first..)) };
        made.truncate(first);
        made.push(change(position, term));
    }
    made.pop().expect("the root comes last")
}

/// `root` with `new` in place of the subterm at `position`.
pub(super) fn replace_at(root: &Expr, position: usize, new: &Expr) -> Expr {
    rewrite(root, |at, term| if at == position { new.clone() } else { term })
}

/// One of the grader's own terms.
pub(super) fn written(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("`{text}` does not parse: {error}"))
}

/// Whether the two terms differ at most in the names that they bind.
pub fn same_up_to_renaming(a: &Expr, b: &Expr) -> bool {
    // For each side, the number of the innermost binder of each name.
    let mut scopes: [WordMap<&Name, Option<usize>>; 2] = Default::default();
    // For each binder in scope, its name on each side and the binder that that hides.
    let mut binders: Vec<[(&Name, Option<usize>); 2]> = Vec::new();
    let mut unvisited = vec![([a, b], 0, None::<[&Form; 2]>)];
    while let Some((terms, depth, parents)) = unvisited.pop() {
        while binders.len() > depth {
            let [(x, x_hid), (y, y_hid)] = binders.pop().expect("there are more than `depth`");
            scopes[0].insert(x, x_hid);
            scopes[1].insert(y, y_hid);
        }
        if let Some([a, b]) = parents {
            for (x, y) in a.bound_names().zip(b.bound_names()) {
                let number = Some(binders.len());
                let hidden = (scopes[0].insert(x, number), scopes[1].insert(y, number));
                binders.push([(x, hidden.0.flatten()), (y, hidden.1.flatten())]);
            }
        }
        let forms @ [a, b] = [terms[0].form_ref(), terms[1].form_ref()];
        let meaning = |side: usize| {
            let x = forms[side].used_name()?;
            Some(scopes[side].get(x).copied().flatten().ok_or(x))
        };
        if !same_shape(a, b) || meaning(0) != meaning(1) {
            return false;
        }
        // A binder's scope is its last child.
        let mut parents = Some(forms);
        for (a, b) in a.children().rev().zip(b.children().rev()) {
            unvisited.push(([a, b], binders.len(), parents.take()));
        }
    }
    true
}

/// Whether the two differ at most in their names and children.
fn same_shape(a: &Form, b: &Form) -> bool {
    match (a, b) {
        (Form::Num(_) | Form::Bool(_), _) => a == b,
        (Form::Prim(op, ..), Form::Prim(other, ..)) => op == other,
        (Form::Fun(xs, _), Form::Fun(ys, _)) | (Form::Rec(_, xs, _), Form::Rec(_, ys, _)) => {
            xs.len() == ys.len()
        }
        (Form::App(_, xs), Form::App(_, ys)) => xs.len() == ys.len(),
        _ => a.construct() == b.construct(),
    }
}
