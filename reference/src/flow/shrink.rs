//! Candidates for a smaller counterexample.

use kit::flow::grader::Construct;
use kit::flow::{Expr, Form, Name};

use crate::shrink::{self, Term, replace_all, small_numbers};

/// Programs that are one simplification away from `program`. None has a new free
/// variable, and the only new constructs are literals and `x => x`.
pub fn simpler(program: &Expr) -> Vec<Expr> {
    let free = program.free_variables();
    let has_booleans = program.constructs().contains(Construct::Bool)
        || program.constructs().contains(Construct::If);
    let mut candidates = shrink::simpler(program);
    candidates.extend(without_the_rest(program));
    candidates.retain(|candidate| {
        (has_booleans || !candidate.constructs().contains(Construct::Bool))
            && candidate.free_variables().iter().all(|x| free.contains(x))
    });
    candidates
}

/// A large program is often a long sum. These keep only its first terms.
fn without_the_rest(program: &Expr) -> impl Iterator<Item = Expr> {
    fn cut(term: &Expr, depth: u32) -> Expr {
        let largest = term.children().into_iter().enumerate().max_by_key(|(_, part)| part.size());
        match largest.filter(|_| depth > 0) {
            Some((index, part)) => term.with_part(index, cut(&part, depth - 1)),
            None => 0.into(),
        }
    }
    let depths = [3, 4, 6, 8, 12, 16, 24].into_iter().filter(|_| program.size() > shrink::THOROUGH);
    depths.map(|depth| cut(program, depth))
}

impl Term for Expr {
    fn nodes(&self) -> u64 {
        self.size()
    }

    fn parts(&self) -> Vec<Expr> {
        self.children()
    }

    fn with_part(&self, index: usize, new: Expr) -> Expr {
        let mut children = self.children();
        children[index] = new;
        self.with_children(children)
    }

    fn simplifications(&self) -> Vec<Expr> {
        let number = if let Form::Num(n) = self.form_ref() { Some(n) } else { None };
        let mut forms: Vec<_> = small_numbers(number).into_iter().map(Form::Num).collect();
        if self.size() > 1 {
            forms.extend([Form::Bool(true), Form::Bool(false)]);
        }
        if self.size() > 3 {
            forms.push(Form::Fun(vec!["x".into()], Form::Id("x".into()).into()));
        }
        match self.form() {
            Form::Val(x, a, body) | Form::Var(x, a, body) => forms.push(inline(&[x], &[a], body)),
            Form::Rec(_, parameters, body) => forms.push(Form::Fun(parameters, body)),
            Form::App(f, arguments) => {
                if let Form::Fun(parameters, body) = f.form() {
                    forms.push(inline(&parameters, &arguments, body));
                }
            }
            _ => {}
        }
        forms.into_iter().map(Expr::from).collect()
    }
}

fn inline(names: &[Name], values: &[Expr], body: Expr) -> Form {
    let replace = |body, (x, a): (&Name, _)| replace_all(&body, &Form::Id(x.clone()).into(), a);
    names.iter().zip(values).fold(body, replace).form()
}
