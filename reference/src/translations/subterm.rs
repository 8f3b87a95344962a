//! A term to translate, and the rest of the program around it.
//!
//! The rest is never shown to the student's code. An answer is judged by running it
//! there, so code that evaluates its term instead of translating it has nothing to
//! go on, and a subterm can be judged although it has free variables.

use std::collections::HashMap;

use kit::control::grader::UNCAUGHT;
use kit::flow::build::{call, fun, id, seq, val, vcc};
use kit::flow::{Expr, Form, Name};

use super::names::{self, rename, unused_names};
use super::terms::{post_order, replace_at, rewrite};
use super::{Style, Translation};

/// A context is a program in which `hole₀()` stands for the term. That call hands
/// `hole₀` just the continuations that the term's translation takes.
const HOLE: &str = "hole₀";
/// Evaluating this free name ends a run that did not use its final continuation.
pub(super) const NOT_PASSED: &str = "not_passed₀";

#[derive(Clone)]
pub(super) struct Subterm {
    pub term: Expr,
    pub context: Expr,
}

pub(super) fn hole() -> Expr {
    call(id(HOLE), ())
}

fn replace(whole: &Expr, old: &Expr, new: &Expr) -> Expr {
    rewrite(whole, |_, term| if term == *old { new.clone() } else { term })
}

impl Subterm {
    pub fn whole(program: Expr) -> Subterm {
        Subterm { term: program, context: hole() }
    }

    pub fn program(&self) -> Expr {
        self.around(&self.term)
    }

    pub fn around(&self, filling: &Expr) -> Expr {
        replace(&self.context, &hole(), filling)
    }

    /// The same program, asking only for `part`, the subterm at `position`.
    pub fn narrowed(&self, position: usize, part: &Expr) -> Subterm {
        let rest = replace_at(&self.term, position, &hole());
        Subterm { term: part.clone(), context: self.around(&rest) }
    }

    /// The same program, with the term's literals moved out into the context.
    pub fn without_literals(&self) -> Subterm {
        let mut names = unused_names("input", &[&self.term, &self.context]);
        let mut inputs = HashMap::new();
        let mut definitions = hole();
        let term = rewrite(&self.term, |_, term| match term.form_ref() {
            Form::Num(_) | Form::Bool(_) => id(&*inputs.entry(term.clone()).or_insert_with(|| {
                let x = names.next().expect("there is no last name");
                definitions = val(&x, &term, &definitions);
                x
            })),
            _ => term,
        });
        Subterm { term, context: self.around(&definitions) }
    }

    /// Likewise, but only the first literal is moved.
    pub fn without_first_literal(&self) -> Subterm {
        let parts = post_order(&self.term);
        let is_literal = |part: &&Expr| matches!(part.form_ref(), Form::Num(_) | Form::Bool(_));
        let Some(position) = parts.iter().position(is_literal) else { return self.clone() };
        let mut names = unused_names("input", &[&self.term, &self.context]);
        let x = names.next().expect("there is no last name");
        Subterm {
            term: replace_at(&self.term, position, &id(&x)),
            context: self.around(&val(&x, parts[position], hole())),
        }
    }

    /// The same program, with a first `val f = function;` moved out into the context.
    /// Calls between the two parts then show whether functions take their
    /// continuations last.
    pub fn without_first_function(&self) -> Subterm {
        match self.term.form() {
            Form::Val(f, function, term)
                if matches!(function.form_ref(), Form::Fun(..) | Form::Rec(..)) =>
            {
                Subterm { term, context: self.around(&val(f, function, hole())) }
            }
            _ => self.clone(),
        }
    }

    /// The same program, with each name changed as `new` says.
    pub fn renamed(&self, mut new: impl FnMut(&Name) -> Name) -> Subterm {
        let mut new = |x: &Name| if x.as_str() == HOLE { x.clone() } else { new(x) };
        Subterm { term: rename(&self.term, &mut new), context: rename(&self.context, &mut new) }
    }

    /// The same program, in names that no one would choose and that differ from their start.
    pub fn in_unusual_names(&self) -> Subterm {
        let mut known = HashMap::new();
        self.renamed(|x| {
            let number = known.len();
            known.entry(x.clone()).or_insert_with(|| names::unusual(number)).clone()
        })
    }
}

fn uncaught() -> Expr {
    fun(Name::from("exception"), Form::Raise(id("exception")))
}

/// `program`, with the one name that a translation is given.
pub fn with_uncaught(program: &Expr) -> Expr {
    if program.uses(&UNCAUGHT.into()) {
        val(UNCAUGHT, uncaught(), program)
    } else {
        program.clone()
    }
}

impl Translation {
    /// The program that runs `output`, the translation of a whole program.
    pub fn runnable(&self, output: &Expr) -> Expr {
        self.started(output, fun(Name::from("result"), id("result")))
    }

    fn started(&self, output: &Expr, k: Expr) -> Expr {
        match self.style {
            Style::Direct => with_uncaught(output),
            Style::Textbook | Style::OnePass => call(output, k),
            Style::TwoContinuations => call(output, (k, uncaught())),
        }
    }

    /// The translation of the whole program, given that of the question's term.
    pub(super) fn joined(&self, question: &Subterm, output: &Expr) -> Expr {
        match self.style {
            Style::OnePass | Style::TwoContinuations if question.context != hole() => {
                replace(&self.translate(&question.context), &id(HOLE), output)
            }
            _ => question.around(output),
        }
    }

    /// Like [`Translation::runnable`], but a value that is returned and not passed to
    /// the final continuation is no result.
    pub(super) fn link(&self, question: &Subterm, output: &Expr) -> Expr {
        let whole = self.started(&self.joined(question, output), id("done₀"));
        match self.style {
            Style::Direct => whole,
            _ => vcc("done₀", seq(whole, id(NOT_PASSED))),
        }
    }
}
