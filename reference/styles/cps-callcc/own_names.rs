//! Builds each `Form` itself, and picks names by looking at what the term uses.

use kit::cps_callcc::{Expr, Form, Name};

fn unused(stem: &str, taken: &[Name]) -> Name {
    let mut text = stem.to_string();
    while taken.contains(&Name::from(text.as_str())) {
        text.push('\'');
    }
    Name::from(text.as_str())
}

fn name(x: &Name) -> Expr {
    Expr::from(Form::Id(x.clone()))
}

fn lambda(x: &Name, body: Expr) -> Expr {
    Expr::from(Form::Fun(vec![x.clone()], body))
}

fn apply(f: Expr, a: Expr) -> Expr {
    Expr::from(Form::App(f, vec![a]))
}

pub fn translate(expr: Expr) -> Expr {
    let taken = expr.free_variables();
    let [k, first, second] = ["k", "a", "b"].map(|stem| unused(stem, &taken));
    let last = match expr.form() {
        Form::Fun(x, body) => return lambda(&k, apply(name(&k), lambda(&x[0], translate(body)))),
        Form::Prim(op, ..) => apply(name(&k), Form::Prim(op, name(&first), name(&second)).into()),
        Form::App(..) => apply(apply(name(&first), name(&second)), name(&k)),
        Form::Callcc(_) => apply(apply(name(&first), name(&k)), name(&k)),
        Form::Throw(..) => apply(name(&first), name(&second)),
        _ => apply(name(&k), expr.clone()),
    };
    let parts = expr.children().into_iter().zip([first, second]).rev();
    lambda(&k, parts.fold(last, |rest, (part, v)| apply(translate(part), lambda(&v, rest))))
}
