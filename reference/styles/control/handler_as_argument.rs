//! No `var` holds the handler: every function takes it as one more argument, so nothing
//! is ever restored. A generator keeps its two continuations in one `var` and swaps them.

use kit::control::*;

pub fn translate(program: Expr) -> Expr {
    // No program can write these names, since they are keywords.
    val("catch", uncaught(), walk(program))
}

fn walk(expr: Expr) -> Expr {
    let handler = Name::from("catch");
    let expr = expr.map_children(walk);
    match expr.form() {
        Form::Fun(xs, body) => fun((handler, xs), vcc("return", body)),
        Form::Rec(f, xs, body) => rec(f, (handler, xs), vcc("return", body)),
        Form::App(f, arguments) => call(f, (handler, arguments)),
        Form::Return(a) => call(id("return"), a),
        Form::While(test, body) => seq(vcc("break", while_loop(test, vcc("continue", body))), false),
        Form::Break => call(id("break"), 0),
        Form::Continue => call(id("continue"), 0),
        Form::Raise(a) => call(handler, a),
        Form::Try(body, x, recovery) => {
            vcc("try", val(x, vcc(handler, call(id("try"), body)), recovery))
        }
        Form::Gen(body) => {
            let [other, k, to, v] = ["other", "k", "to", "v"].map(fresh);
            let swap = fun(&v, vcc(&k, val(&to, &other, seq(assign(&other, &k), call(&to, &v)))));
            let pause = call(id("yield"), false);
            let start = fun(&v, seq(body, while_loop(true, &pause)));
            let rest = val("yield", swap, seq(assign(&other, start), fun(handler, pause)));
            var(other, 0, rest)
        }
        Form::Yield(a) => call(id("yield"), a),
        _ => expr,
    }
}
