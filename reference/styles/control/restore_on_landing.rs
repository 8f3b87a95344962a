//! Works from the top down with a new name for each target, and jumps with `callcc` and
//! `throw`. The handler is put back where a jump lands, and loops become recursion.

use kit::control::*;

#[derive(Clone)]
struct Scope {
    handler: Name,
    function: Option<Name>,
    in_loop: Option<(Name, Name)>,
    pause: Option<Name>,
}

pub fn translate(program: Expr) -> Expr {
    let scope = Scope { handler: fresh("h"), function: None, in_loop: None, pause: None };
    var(&scope.handler, uncaught(), walk(program, &scope))
}

fn callcc(k: &Name, body: Expr) -> Expr {
    Expr::from(Form::Callcc(fun(k, body)))
}

fn throw(k: &Name, value: impl Into<Expr>) -> Expr {
    Expr::from(Form::Throw(id(k), value.into()))
}

/// Binds `k` around `body`. However that ends, the handler is what it was before.
fn landing(k: &Name, body: Expr, scope: &Scope) -> Expr {
    let (saved, result) = (fresh("saved"), fresh("result"));
    let after = seq(assign(&scope.handler, &saved), &result);
    val(saved, &scope.handler, val(result, callcc(k, body), after))
}

fn walk(expr: Expr, scope: &Scope) -> Expr {
    match expr.form() {
        Form::Fun(..) | Form::Rec(..) => {
            let k = fresh("leave");
            let inner = Scope { function: Some(k.clone()), ..scope.clone() };
            expr.map_children(|body| landing(&k, walk(body, &inner), scope))
        }
        Form::Return(a) => throw(scope.function.as_ref().unwrap(), walk(a, scope)),
        Form::While(test, body) => {
            let (exit, next, again) = (fresh("exit"), fresh("next"), fresh("again"));
            let inner = Scope { in_loop: Some((exit.clone(), next.clone())), ..scope.clone() };
            let round = seq(landing(&next, walk(body, &inner), scope), call(&again, ()));
            landing(
                &exit,
                call(rec(again, (), if_else(walk(test, scope), round, false)), ()),
                scope,
            )
        }
        Form::Break => throw(&scope.in_loop.as_ref().unwrap().0, false),
        Form::Continue => throw(&scope.in_loop.as_ref().unwrap().1, true),
        Form::Raise(a) => call(&scope.handler, walk(a, scope)),
        Form::Try(body, x, recovery) => {
            // Either way out gives a function that computes the result.
            let (k, v) = (fresh("k"), fresh("v"));
            let handler = fun(x, throw(&k, fun((), walk(recovery, scope))));
            let attempt = val(&v, walk(body, scope), fun((), &v));
            call(landing(&k, seq(assign(&scope.handler, handler), attempt), scope), ())
        }
        Form::Gen(body) => {
            let [other, state, switch, k, to, v] =
                ["other", "state", "switch", "k", "to", "v"].map(fresh);
            let body = walk(body, &Scope { pause: Some(switch.clone()), ..scope.clone() });
            let swap = val(&to, &other, seq(assign(&other, &k), call(&to, &v)));
            let start = fun(&v, seq(body, seq(assign(&state, true), call(&switch, false))));
            let next = fun((), if_else(&state, false, call(&switch, false)));
            let rest = val(&switch, fun(&v, callcc(&k, swap)), seq(assign(&other, start), next));
            var(other, false, var(state, false, rest))
        }
        Form::Yield(a) => call(scope.pause.as_ref().unwrap(), walk(a, scope)),
        _ => expr.map_children(|part| walk(part, scope)),
    }
}
