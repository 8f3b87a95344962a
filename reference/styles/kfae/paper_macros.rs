//! A right answer that uses macros to look like the rules on paper.

use kit::kfae::Frame::Eval;
use kit::kfae::Value::{Closure, Num};
use kit::kfae::*;

macro_rules! list {
    ($rest:expr) => { $rest };
    ($top:expr, $($rest:expr),+) => { list!($($rest),+).push($top) };
}

macro_rules! state {
    ([$($k:expr),+] || [$($s:expr),+]) => { Ok((list!($($k),+), list!($($s),+))) };
}

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    let (frame, k) = k.pop();
    let Eval(env, expr) = frame else {
        let (v2, s) = s.pop();
        let (v1, s) = s.pop();
        return match (frame, v1, v2) {
            (Frame::Add, Num(n1), Num(n2)) => state!([k] || [Num(n2 + n1), s]),
            (Frame::Mul, Num(n1), Num(n2)) => state!([k] || [Num(&n2 * &n1), s]),
            (Frame::App, Closure(x, e, env), v) => state!([Eval(env.extend(x, v), e), k] || [s]),
            (Frame::App, Value::Cont(k, s), v) => state!([k] || [v, s]),
            (Frame::App, ..) => Err(Error::NotAFunction),
            _ => Err(Error::InvalidOperation),
        };
    };
    let eval = |e| Eval(env.clone(), e);
    match expr.form() {
        Form::Num(n) => state!([k] || [Num(n), s]),
        Form::Add(a, b) => state!([eval(a), eval(b), Frame::Add, k] || [s]),
        Form::Mul(a, b) => state!([eval(a), eval(b), Frame::Mul, k] || [s]),
        Form::App(f, a) => state!([eval(f), eval(a), Frame::App, k] || [s]),
        Form::Id(x) => state!([k] || [env.lookup(&x).ok_or(Error::FreeIdentifier(x))?, s]),
        Form::Fun(x, e) => state!([k] || [Closure(x, e, env), s]),
        Form::Vcc(x, e) => {
            state!([Eval(env.extend(x, Value::Cont(k.clone(), s.clone())), e), k.clone()] || [s])
        }
    }
}
