//! Jumps, exceptions and generators, in terms of `vcc`.
//!
//! Replace each `todo!` with its rule. The handout gives the rules, the ways to
//! build terms and a worked example.
//! Only `translate` is called by the grader; the rest is yours to change.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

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
        Form::Return(a) => todo!("Return"),
        Form::Fun(parameters, body) if body.uses(return_k) => todo!("Return"),
        Form::Rec(f, parameters, body) if body.uses(return_k) => todo!("Return"),
        Form::While(test, body) => todo!("While"),
        Form::Break => todo!("Break"),
        Form::Continue => todo!("Continue"),
        Form::Raise(a) => todo!("Raise"),
        Form::Try(body, x, recovery) => todo!("Try"),
        Form::Gen(body) => todo!("Gen"),
        Form::Yield(a) => todo!("Yield"),
        _ => expr,
    }
}
