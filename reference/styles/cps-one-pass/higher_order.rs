//! Continuations are Rust closures while the term is translated. Every `val` is renamed,
//! every operator's result is named, and `throw` passes a dummy for the continuation.

use std::collections::HashMap;

use kit::cps_one_pass::*;

type Renaming = HashMap<Name, Expr>;

enum Cont<'a> {
    Named(Expr),
    Rest(Box<dyn FnOnce(Expr) -> Expr + 'a>),
}

impl<'a> Cont<'a> {
    fn rest(rest: impl FnOnce(Expr) -> Expr + 'a) -> Cont<'a> {
        Cont::Rest(Box::new(rest))
    }

    fn apply(self, atom: Expr) -> Expr {
        match self {
            Cont::Named(k) => call(k, atom),
            Cont::Rest(rest) => rest(atom),
        }
    }

    fn apply_to_result_of(self, operation: Expr) -> Expr {
        let t = fresh("t");
        val(&t, operation, self.apply(id(&t)))
    }

    fn term(self) -> Expr {
        match self {
            Cont::Named(k) => k,
            Cont::Rest(rest) => {
                let r = fresh("r");
                fun(&r, rest(id(&r)))
            }
        }
    }

    fn shared(self, uses: impl FnOnce(Expr) -> Expr) -> Expr {
        match self {
            Cont::Named(k) => uses(k),
            rest => {
                let join = fresh("join");
                val(&join, rest.term(), uses(id(&join)))
            }
        }
    }
}

pub fn translate(program: Expr) -> Expr {
    function(None, Vec::new(), program, &Renaming::new())
}

fn function(name: Option<Name>, parameters: Vec<Name>, body: Expr, outer: &Renaming) -> Expr {
    let mut inner = outer.clone();
    let mut rename = |x: Name| {
        let new = fresh(x.as_str());
        inner.insert(x, id(&new));
        new
    };
    let name = name.map(&mut rename);
    let parameters: Vec<Name> = parameters.into_iter().map(rename).collect();
    let k = fresh("k");
    let body = cps(body, &inner, Cont::Named(id(&k)));
    match name {
        Some(f) => rec(f, (parameters, k), body),
        None => fun((parameters, k), body),
    }
}

fn cps_all<'a>(
    mut todo: std::vec::IntoIter<Expr>,
    mut done: Vec<Expr>,
    env: &'a Renaming,
    finish: Box<dyn FnOnce(Vec<Expr>) -> Expr + 'a>,
) -> Expr {
    let Some(next) = todo.next() else { return finish(done) };
    let rest = move |atom| {
        done.push(atom);
        cps_all(todo, done, env, finish)
    };
    cps(next, env, Cont::rest(rest))
}

fn cps<'a>(expr: Expr, env: &'a Renaming, k: Cont<'a>) -> Expr {
    let parts = |finish| cps_all(expr.children().into_iter(), Vec::new(), env, finish);
    match expr.form() {
        Form::Id(x) => k.apply(env.get(&x).cloned().unwrap_or(id(x))),
        Form::Fun(xs, body) => k.apply(function(None, xs, body, env)),
        Form::Rec(f, xs, body) => k.apply(function(Some(f), xs, body, env)),
        Form::Prim(..) | Form::Print(_) => {
            let operation = expr.clone();
            parts(Box::new(move |atoms| {
                let mut atoms = atoms.into_iter();
                k.apply_to_result_of(operation.map_children(|_| atoms.next().unwrap()))
            }))
        }
        Form::App(..) => parts(Box::new(move |v| call(&v[0], (&v[1..], k.term())))),
        Form::Throw(..) => parts(Box::new(move |v| call(&v[0], (&v[1], 0)))),
        Form::Callcc(_) => {
            let (x, ignored) = (fresh("x"), fresh("ignored"));
            let reified = move |k: &Expr| fun((&x, ignored), call(k, &x));
            parts(Box::new(move |v| k.shared(|k| call(&v[0], (reified(&k), &k)))))
        }
        Form::Seq(a, b) => cps(a, env, Cont::rest(move |v| seq(v, cps(b, env, k)))),
        Form::If(test, a, b) => {
            let branch = move |part, k: &Expr| cps(part, env, Cont::Named(k.clone()));
            let choose = move |v| k.shared(|k| if_else(v, branch(a, &k), branch(b, &k)));
            cps(test, env, Cont::rest(choose))
        }
        Form::Val(x, a, body) => {
            let bind = move |v| {
                let (mut inner, new) = (env.clone(), fresh(x.as_str()));
                inner.insert(x, id(&new));
                val(new, v, cps(body, &inner, k))
            };
            cps(a, env, Cont::rest(bind))
        }
        _ => k.apply(expr.clone()),
    }
}
