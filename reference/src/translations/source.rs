//! Which programs an exercise translates.

use std::cell::Cell;

use kit::ParseError;
use kit::flow::build::{call, fun};
use kit::flow::grader::{Construct, Constructs, parse_fragment};
use kit::flow::{Expr, Form, Op};

use super::terms::{fold, post_order, rewrite};
use super::{Style, Translation};

/// A translation recurses on its program, so this keeps a right one within its stack.
pub const MAX_SOURCE_NODES: u64 = 5000;

const EXCEPTIONS: Constructs = Constructs::of(&[Construct::Raise, Construct::Try]);

impl Translation {
    /// The program as `translate` is given it, if the exercise takes it.
    pub fn parse(&self, text: &str) -> Result<Expr, ParseError> {
        let program: Expr = text.parse()?;
        if program.size() > MAX_SOURCE_NODES {
            let (size, most) = (program.size(), MAX_SOURCE_NODES);
            let why =
                format!("this program has {size} nodes, and one to translate may have {most}");
            return Err(ParseError::new(0, why));
        }
        let objection =
            |(position, term): (_, &&Expr)| Some((position, self.objection(term, &program)?));
        let misplaced = || {
            let (position, jump) = stray_jump(&program)?;
            Some((position, format!("{} has nothing to leave here: {}", jump.words(), home(jump))))
        };
        match post_order(&program).iter().enumerate().find_map(objection).or_else(misplaced) {
            Some((position, why)) => Err(ParseError::new(offset(text, position), why)),
            None if !program.constructs().meets(self.sugar()) => Ok(program),
            None => Ok(rewrite(&program, |_, term| self.without_sugar(term))),
        }
    }

    fn objection(&self, term: &Expr, program: &Expr) -> Option<String> {
        let form = term.form_ref();
        let is_textbook = self.style == Style::Textbook;
        Some(match form {
            _ if !self.source.contains(form.construct()) => {
                format!("{} is not part of this exercise", form.construct().words())
            }
            Form::Gen(_) if program.constructs().meets(EXCEPTIONS) => {
                "a program cannot have both generators and exceptions".to_owned()
            }
            _ if form.names().any(|x| x.as_str().ends_with('₀')) => {
                "a name that ends in ₀ is kept for generated code".to_owned()
            }
            Form::Prim(op, ..) if is_textbook && !matches!(op, Op::Add | Op::Mul) => {
                format!("`{}` is not part of this exercise", op.symbol())
            }
            Form::Fun(parameters, _) if is_textbook && parameters.len() != 1 => {
                "in this exercise a function has one parameter".to_owned()
            }
            Form::App(_, arguments) if is_textbook && arguments.len() != 1 => {
                "in this exercise a call has one argument".to_owned()
            }
            _ => return None,
        })
    }

    /// The constructs that cases may write, but that `translate` is never given.
    fn sugar(&self) -> Constructs {
        match self.style {
            Style::Textbook => Constructs::of(&[Construct::Vcc, Construct::Val]),
            _ => Constructs::of(&[Construct::Vcc]),
        }
    }

    fn without_sugar(&self, term: Expr) -> Expr {
        match term.form_ref() {
            Form::Vcc(k, body) => Form::Callcc(fun(k, body)).into(),
            Form::Val(x, a, body) if self.style == Style::Textbook => call(fun(x, body), a),
            _ => term,
        }
    }
}

/// Where in `text` the subterm at `position` is. The parser finishes subterms in that
/// order, and offers one again for each pair of brackets around it.
fn offset(text: &str, position: usize) -> usize {
    let (finished, last) = (Cell::new(0), Cell::new(std::ptr::null()));
    let stop_there = |form: &Form| {
        let is_new = last.replace(std::ptr::from_ref(form)) != form;
        finished.set(finished.get() + usize::from(is_new));
        (finished.get() > position).then(String::new)
    };
    parse_fragment(text, &stop_there).err().map_or(0, |error| error.offset)
}

fn home(jump: Construct) -> &'static str {
    match jump {
        Construct::Return => "it must be in a function, with no `gen` in between",
        Construct::Yield => "it must be in a `gen`",
        _ => "it must be in the body of a loop, with no function, `gen` or loop test in between",
    }
}

/// The position of a `return`, `break`, `continue` or `yield` that does not belong to
/// anything in `root`.
pub(super) fn stray_jump(root: &Expr) -> Option<(usize, Construct)> {
    use Construct::{Break, Continue, Return, Yield};
    if !root.constructs().meets(Constructs::of(&[Break, Continue, Return, Yield])) {
        return None;
    }
    let mut blocked = None;
    // The first jump of each kind that leaves a subterm.
    let leaving = fold(root, |position, term, children: Vec<Vec<(usize, Construct)>>| {
        let mut leaving: Vec<(usize, Construct)> = Vec::new();
        for (index, jumps) in children.into_iter().enumerate() {
            for jump @ (_, kind) in jumps {
                match (term.form_ref(), index, kind) {
                    (Form::Fun(..) | Form::Rec(..), _, Return)
                    | (Form::While(..), 1, Break | Continue)
                    | (Form::Gen(_), _, Yield) => {}
                    (Form::Fun(..) | Form::Rec(..) | Form::While(..), _, Break | Continue)
                    | (Form::Gen(_), ..) => blocked = blocked.or(Some(jump)),
                    _ if leaving.iter().any(|&(_, other)| other == kind) => {}
                    _ => leaving.push(jump),
                }
            }
        }
        if let kind @ (Return | Break | Continue | Yield) = term.form_ref().construct() {
            leaving.push((position, kind));
        }
        leaving
    });
    blocked.or(leaving.first().copied())
}
