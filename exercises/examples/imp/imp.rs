//! A small-step semantics for while loops.

use kit::imp::*;

pub fn reduce(c: Command, store: Store) -> Result<(Command, Store), Error> {
    match c.form() {
        CommandForm::Assign(x, a) => {
            let n = evaluate(store.clone(), a)?;
            Ok((Command::skip(), store.extend(x, n)))
        }
        CommandForm::Seq(c1, c2) if c1 == Command::skip() => Ok((c2, store)),
        CommandForm::Seq(c1, c2) => {
            let (next, changed) = reduce(c1, store)?;
            Ok((Command::seq(next, c2), changed))
        }
        CommandForm::If(b, c1, c2) => match decide(store.clone(), b, evaluate)?.form() {
            TestForm::True => Ok((c1, store)),
            _ => Ok((c2, store)),
        },
        CommandForm::While(b, body) => {
            let again = Command::seq(body, c);
            Ok((Command::if_(b, again, Command::skip()), store))
        }
        CommandForm::Skip => Err(Error::NoRule),
    }
}

pub fn evaluate(store: Store, a: Arith) -> Result<Int, Error> {
    match a.form() {
        ArithForm::Num(n) => Ok(n),
        ArithForm::Var(x) => store.lookup(&x).ok_or(Error::Unset(x)),
        ArithForm::Add(a1, a2) => Ok(evaluate(store.clone(), a1)? + evaluate(store, a2)?),
        ArithForm::Sub(a1, a2) => Ok(evaluate(store.clone(), a1)? - evaluate(store, a2)?),
        ArithForm::Mul(a1, a2) => Ok(evaluate(store.clone(), a1)? * evaluate(store, a2)?),
    }
}
