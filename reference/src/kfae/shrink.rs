//! Candidates for a smaller counterexample.

use kit::kfae::{Expr, Form, Int};

/// Up to this size every node is tried. Larger programs are only cut down.
const THOROUGH: u64 = 120;

/// Programs that are one simplification away from `program`.
pub fn simpler(program: &Expr) -> Vec<Expr> {
    if program.size() > THOROUGH { cuts(program) } else { rewrites(program) }
}

fn children(expr: &Expr) -> Vec<Expr> {
    match expr.form() {
        Form::Num(_) | Form::Id(_) => vec![],
        Form::Fun(_, body) | Form::Vcc(_, body) => vec![body],
        Form::Add(a, b) | Form::Mul(a, b) | Form::App(a, b) => vec![a, b],
    }
}

fn with_child(expr: &Expr, index: usize, new: Expr) -> Expr {
    let replace = |a, b| if index == 0 { (new.clone(), b) } else { (a, new.clone()) };
    let pair = |form: fn(Expr, Expr) -> Form, (a, b)| form(a, b);
    Expr::from(match expr.form() {
        Form::Add(a, b) => pair(Form::Add, replace(a, b)),
        Form::Mul(a, b) => pair(Form::Mul, replace(a, b)),
        Form::App(a, b) => pair(Form::App, replace(a, b)),
        Form::Fun(x, _) => Form::Fun(x, new),
        Form::Vcc(x, _) => Form::Vcc(x, new),
        leaf => leaf,
    })
}

/// Pieces of the path through the largest children: its last 1, 2, 4… nodes,
/// and all but its first 1, 2, 4…
fn cuts(program: &Expr) -> Vec<Expr> {
    let largest = |expr: &Expr| children(expr).into_iter().max_by_key(Expr::size);
    let path: Vec<_> = std::iter::successors(Some(program.clone()), largest).collect();
    let last = path.len() - 1;
    let is_cut = |depth: usize| depth.is_power_of_two() || (last - depth).is_power_of_two();
    (1..=last).filter(|&depth| is_cut(depth)).map(|depth| path[depth].clone()).collect()
}

fn rewrites(expr: &Expr) -> Vec<Expr> {
    let mut found = replacements(expr);
    for (index, child) in children(expr).iter().enumerate() {
        found.extend(rewrites(child).into_iter().map(|new| with_child(expr, index, new)));
    }
    found
}

/// What could stand in the place of `expr` as a whole.
fn replacements(expr: &Expr) -> Vec<Expr> {
    let number = |n: Int| Expr::from(Form::Num(n));
    let mut found: Vec<_> = (0..3).map(|n| number(Int::from(n))).collect();
    let mut below = children(expr);
    while let Some(part) = below.pop() {
        below.extend(children(&part));
        found.push(part);
    }
    match expr.form() {
        Form::Num(n) => {
            let digits = n.to_string();
            let shorter = [&digits[..digits.len() / 2], &digits[..digits.len() - 1]];
            found.extend(shorter.into_iter().flat_map(str::parse).map(number));
        }
        Form::App(f, a) => {
            if let Form::Fun(x, body) = f.form() {
                found.push(replace_all(&body, &Form::Id(x).into(), &a));
            }
        }
        _ => {}
    }
    if expr.size() > 2 {
        found.push(Form::Fun("x".into(), Form::Id("x".into()).into()).into());
    }
    found.retain(|candidate| candidate != expr && candidate.size() <= expr.size());
    found
}

/// Ignores scope: a candidate needs only to fail, not to mean the same.
fn replace_all(expr: &Expr, old: &Expr, new: &Expr) -> Expr {
    if expr == old {
        return new.clone();
    }
    let replace = |whole, (index, child)| with_child(&whole, index, replace_all(&child, old, new));
    children(expr).into_iter().enumerate().fold(expr.clone(), replace)
}
