//! The KFAE machine: one step from ⟨κ ‖ s⟩ to the next state.
//!
//! Replace each `todo!` with its rule. The handout gives the rules, the kit's
//! types and a worked example.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::kfae::*;

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    let (frame, k) = k.pop();
    match frame {
        Frame::Eval(env, expr) => match expr.form() {
            Form::Num(n) => todo!("Num"),
            Form::Add(a, b) => todo!("Add1"),
            Form::Mul(a, b) => todo!("Mul1"),
            Form::Id(x) => todo!("Id"),
            Form::Fun(x, body) => todo!("Fun"),
            Form::App(f, a) => todo!("App1"),
            Form::Vcc(x, body) => todo!("Vcc"),
        },
        Frame::Add => todo!("Add2"),
        Frame::Mul => todo!("Mul2"),
        Frame::App => {
            let (argument, s) = s.pop();
            let (callee, s) = s.pop();
            match callee {
                Value::Closure(x, body, env) => todo!("App2Fun"),
                Value::Cont(saved_k, saved_s) => todo!("App2Cont"),
                Value::Num(_) => todo!("App2Error"),
            }
        }
    }
}
