//! Candidates for a smaller counterexample.

use kit::kfae::{Expr, Form};

use crate::shrink::{self, Term, replace_all, small_numbers};

/// Programs that are one simplification away from `program`.
pub fn simpler(program: &Expr) -> Vec<Expr> {
    shrink::simpler(program)
}

impl Term for Expr {
    fn nodes(&self) -> u64 {
        self.size()
    }

    fn parts(&self) -> Vec<Expr> {
        match self.form() {
            Form::Num(_) | Form::Id(_) => vec![],
            Form::Fun(_, body) | Form::Vcc(_, body) => vec![body],
            Form::Add(a, b) | Form::Mul(a, b) | Form::App(a, b) => vec![a, b],
        }
    }

    fn with_part(&self, index: usize, new: Expr) -> Expr {
        let replace = |a, b| if index == 0 { (new.clone(), b) } else { (a, new.clone()) };
        let pair = |form: fn(Expr, Expr) -> Form, (a, b)| form(a, b);
        Expr::from(match self.form() {
            Form::Add(a, b) => pair(Form::Add, replace(a, b)),
            Form::Mul(a, b) => pair(Form::Mul, replace(a, b)),
            Form::App(a, b) => pair(Form::App, replace(a, b)),
            Form::Fun(x, _) => Form::Fun(x, new),
            Form::Vcc(x, _) => Form::Vcc(x, new),
            leaf => leaf,
        })
    }

    fn simplifications(&self) -> Vec<Expr> {
        let number = if let Form::Num(n) = self.form_ref() { Some(n) } else { None };
        let mut found: Vec<_> =
            small_numbers(number).into_iter().map(|n| Form::Num(n).into()).collect();
        if let Form::App(f, a) = self.form()
            && let Form::Fun(x, body) = f.form()
        {
            found.push(replace_all(&body, &Form::Id(x).into(), &a));
        }
        if self.size() > 2 {
            found.push(Form::Fun("x".into(), Form::Id("x".into()).into()).into());
        }
        found
    }
}
