//! Jumps, exceptions and generators, in terms of `vcc`.

use kit::control::*;

/// The names that the output binds. One of each is enough: an inner loop's `break`
/// hides the outer one's, as it should.
struct Names {
    return_k: Name,
    break_k: Name,
    continue_k: Name,
    /// The `var` that holds the current handler.
    handler: Name,
    /// A generator's two `var`s: where it goes on, and who waits for its value.
    resume: Name,
    caller: Name,
}

pub fn translate(program: Expr) -> Expr {
    let names = Names {
        return_k: fresh("return"),
        break_k: fresh("break"),
        continue_k: fresh("continue"),
        handler: fresh("handler"),
        resume: fresh("resume"),
        caller: fresh("caller"),
    };
    let body = convert(program, &names);
    if body.uses(&names.handler) { var(&names.handler, uncaught(), body) } else { body }
}

fn convert(expr: Expr, names: &Names) -> Expr {
    let Names { return_k, break_k, continue_k, handler, resume, caller } = names;
    // The parts come first, so in each arm they are already translated.
    let expr = expr.map_children(|part| convert(part, names));
    match expr.form() {
        Form::Return(a) => call(return_k, a),
        Form::Fun(parameters, body) if body.uses(return_k) => fun(parameters, vcc(return_k, body)),
        Form::Rec(f, parameters, body) if body.uses(return_k) => {
            rec(f, parameters, vcc(return_k, body))
        }
        Form::While(test, body) => vcc(break_k, while_loop(test, vcc(continue_k, body))),
        Form::Break => call(break_k, false),
        Form::Continue => call(continue_k, false),
        Form::Raise(a) => call(handler, a),
        Form::Try(mut body, x, recovery) => {
            let (outer, done, catch) = (fresh("outer"), fresh("done"), fresh("catch"));
            let restore = assign(handler, &outer);
            body = call(&done, body);
            for exit in [&done, return_k, break_k, continue_k] {
                if body.uses(exit) {
                    // Each way out of the body first puts the outer handler back.
                    let v = fresh("v");
                    body = val(exit, fun(&v, seq(&restore, call(exit, &v))), body);
                }
            }
            let exception = vcc(&catch, seq(assign(handler, &catch), body));
            val(&outer, handler, vcc(&done, val(x, exception, seq(&restore, recovery))))
        }
        Form::Gen(body) => {
            let ended = assign(resume, fun(fresh("_"), false));
            let start = fun(fresh("_"), seq(body, seq(ended, call(caller, false))));
            let k = fresh("k");
            let next = fun((), vcc(&k, seq(assign(caller, &k), call(resume, false))));
            var(caller, false, var(resume, false, seq(assign(resume, start), next)))
        }
        Form::Yield(a) => {
            let (v, k) = (fresh("v"), fresh("k"));
            val(&v, a, vcc(&k, seq(assign(resume, &k), call(caller, &v))))
        }
        _ => expr,
    }
}
