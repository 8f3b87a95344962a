//! Call by value, with a substitution that renames every binder that it passes.

use kit::lambda::*;

pub fn reduce(t: Term) -> Result<Term, Error> {
    match t.form() {
        Form::App(t, u) => match (t.form(), u.form()) {
            (Form::Abs(x, body), Form::Abs(..)) => {
                let mut taken = Vec::new();
                names(&t, &mut taken);
                names(&u, &mut taken);
                Ok(replace(&body, &mut vec![(x, u)], &taken))
            }
            (Form::Abs(..), _) => Ok(Term::app(t, reduce(u)?)),
            _ => Ok(Term::app(reduce(t)?, u)),
        },
        _ => Err(Error::Stuck),
    }
}

/// `t`, with each name replaced by its last meaning. New binders avoid the names in `taken`.
fn replace(t: &Term, meanings: &mut Vec<(Name, Term)>, taken: &[Name]) -> Term {
    match t.form() {
        Form::Var(x) => match meanings.iter().rfind(|(name, _)| *name == x) {
            Some((_, meaning)) => meaning.clone(),
            None => t.clone(),
        },
        Form::App(t, u) => Term::app(replace(&t, meanings, taken), replace(&u, meanings, taken)),
        Form::Abs(x, body) => {
            let depth = meanings.len();
            let mut candidates = (0..).map(|n| Name::from(format!("v{depth}_{n}").as_str()));
            let y = candidates.find(|name| !taken.contains(name)).unwrap();
            meanings.push((x, Term::var(y.clone())));
            let body = replace(&body, meanings, taken);
            meanings.pop();
            Term::abs(y, body)
        }
    }
}

fn names(t: &Term, all: &mut Vec<Name>) {
    match t.form() {
        Form::Var(x) => all.push(x),
        Form::Abs(_, body) => names(&body, all),
        Form::App(t, u) => {
            names(&t, all);
            names(&u, all);
        }
    }
}
