//! What is judged by reading an output.

use std::collections::HashSet;

use kit::control::grader::UNCAUGHT;
use kit::flow::grader::{Construct, abridged};
use kit::flow::{Expr, Form, Name};

use super::terms::same_up_to_renaming;
use super::{Flaw, Style, Translation, names};

pub(super) fn shown(term: &Expr) -> String {
    abridged(term, 240)
}

fn quoted(term: &Expr) -> String {
    abridged(term, 60)
}

impl Translation {
    /// What every output needs before it is worth running.
    pub(super) fn check_language(&self, source: &Expr, output: &Expr) -> Result<(), Flaw> {
        if let Some(construct) = output.constructs().without(self.target).iter().last() {
            return Err(Flaw::Forbidden(construct));
        }
        let is_given = |x: &Name| self.style == Style::Direct && x.as_str() == UNCAUGHT;
        let unbound = output.free_variables().into_iter().find(|x| !is_given(x) && !source.uses(x));
        unbound.map_or(Ok(()), |x| {
            let is_the_programs = names::all(source).contains(&x);
            Err(Flaw::Unbound { name: quoted(&x.into()), is_the_programs })
        })
    }

    pub(super) fn check_rules(&self, source: &Expr, output: &Expr) -> Result<(), Flaw> {
        let expected = self.translate(source);
        if expected.size() == output.size() && same_up_to_renaming(&expected, output) {
            return Ok(());
        }
        Err(Flaw::NotTheRule { expected: shown(&expected) })
    }

    pub(super) fn check_form(&self, source: &Expr, output: &Expr) -> Result<(), Flaw> {
        match self.style {
            Style::Direct => Ok(()),
            Style::Textbook => self.check_rules(source, output),
            Style::TwoContinuations => check_tail_calls(output),
            Style::OnePass => {
                check_tail_calls(output)?;
                check_redexes(source, output)?;
                check_forwarding(source, output)
            }
        }
    }
}

/// With only tail calls, no operand holds a call and no run deepens the continuation.
fn check_tail_calls(output: &Expr) -> Result<(), Flaw> {
    let mut unvisited = vec![(output, true)];
    while let Some((term, is_tail)) = unvisited.pop() {
        let form = term.form_ref();
        if form.construct() == Construct::App && !is_tail {
            return Err(Flaw::NotATailCall(quoted(term)));
        }
        let children = form.children().enumerate().map(|(index, child)| match form {
            Form::Fun(..) | Form::Rec(..) => (child, true),
            Form::If(..) | Form::Val(..) | Form::Seq(..) => (child, is_tail && index > 0),
            _ => (child, false),
        });
        let first = unvisited.len();
        unvisited.extend(children);
        unvisited[first..].reverse();
    }
    Ok(())
}

fn arity(term: &Expr) -> Option<usize> {
    match term.form_ref() {
        Form::Fun(parameters, _) | Form::Rec(_, parameters, _) => Some(parameters.len()),
        _ => None,
    }
}

/// A literal that is called must stand for one of the source's own, which has one
/// parameter fewer. That allows for any way in which it may have come to be called, or copied.
fn check_redexes(source: &Expr, output: &Expr) -> Result<(), Flaw> {
    let own: HashSet<_> = source.subterms().filter_map(arity).map(|n| n + 1).collect();
    let is_administrative = |term: &&Expr| match term.form_ref() {
        Form::App(callee, _) => ends(callee).filter_map(arity).any(|n| !own.contains(&n)),
        _ => false,
    };
    output.subterms().find(is_administrative).map_or(Ok(()), |call| Err(Flaw::Redex(quoted(call))))
}

/// Refuses `v => k(v)`, except as often as the source itself gives that shape.
fn check_forwarding(source: &Expr, output: &Expr) -> Result<(), Flaw> {
    let forwards = |term: &&Expr| {
        let Form::Fun(parameters, body) = term.form_ref() else { return false };
        let ([v], Form::App(k, arguments)) = (&parameters[..], body.form_ref()) else {
            return false;
        };
        matches!(k.form_ref(), Form::Id(k) if k != v) && arguments[..] == [Expr::from(v)]
    };
    let is_excuse = |term: &&Expr| match term.form_ref() {
        // `() => f()` becomes `k => f(k)`.
        Form::App(_, arguments) => arguments.is_empty(),
        // `val x = f(1); x` may become `f(1, x => k(x))`.
        Form::Val(x, _, body) => ends(body).any(|end| end.form_ref().used_name() == Some(x)),
        _ => false,
    };
    let mut excuses = source.subterms().filter(is_excuse);
    match output.subterms().filter(forwards).find(|_| excuses.next().is_none()) {
        Some(continuation) => Err(Flaw::Forwards(quoted(continuation))),
        None => Ok(()),
    }
}

/// The parts of `term` whose value may be its own.
fn ends(term: &Expr) -> impl Iterator<Item = &Expr> {
    let (mut first, mut others) = (Some(term), Vec::new());
    std::iter::from_fn(move || {
        let end = first.take().or_else(|| others.pop())?;
        if let form @ (Form::If(..) | Form::Val(..) | Form::Seq(..)) = end.form_ref() {
            others.extend(form.children().skip(1));
        }
        Some(end)
    })
}
