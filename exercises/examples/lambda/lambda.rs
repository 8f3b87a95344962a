//! Call by value, by substitution.

use kit::lambda::*;

pub fn reduce(t: Term) -> Result<Term, Error> {
    let Form::App(t, u) = t.form() else { return Err(Error::Stuck) };
    match t.form() {
        Form::Abs(x, body) if is_value(u.clone()) => Ok(body.substitute(&x, u)),
        Form::Abs(..) => Ok(Term::app(t, reduce(u)?)),
        _ => Ok(Term::app(reduce(t)?, u)),
    }
}
