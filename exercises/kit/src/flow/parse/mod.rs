//! Flow's parser. It keeps its own stack, so nesting costs no call stack.

mod operand;

use std::str::FromStr;

use super::{Expr, Form, Op, words};
use crate::Name;
use crate::notation::Binds;
use crate::scan::{ParseError, Scanner};

impl FromStr for Expr {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Expr, ParseError> {
        parse_fragment(text, &|_| None)
    }
}

/// Says why a form is not part of an exercise's language, if it is not.
type Refusal<'a> = &'a dyn Fn(&Form) -> Option<String>;

/// Parses `text`, and stops at the first construct that `refusal` refuses.
pub fn parse_fragment(text: &str, refusal: Refusal) -> Result<Expr, ParseError> {
    let mut parser = Parser { scanner: Scanner::new(text), open: Vec::new(), refusal };
    loop {
        let operand = parser.operand()?;
        if let Some(program) = parser.continue_from(operand)? {
            return Ok(program);
        }
    }
}

/// `Form::Val` or `Form::Var`
type Declaration = fn(Name, Expr, Expr) -> Form;

/// A construct that waits for the expression being read.
enum Open {
    Prim(Op, Expr),
    Fun(Vec<Name>),
    Rec(Name, Vec<Name>),
    Vcc(Name),
    Assign(Name),
    Gen,
    Seq(Expr),
    Initialiser(Declaration, Name),
    Scope(Declaration, Name, Expr),
    Then(Expr),
    Else(Expr, Expr),
    LoopBody(Expr),
    Try,
    Catch(Expr, Name),
    /// With the place of the opening bracket.
    Bracket(Bracket, usize),
}

enum Bracket {
    Round,
    Curly,
    Arguments(Expr, Vec<Expr>),
    Keyword(fn(Expr) -> Form),
    ThrowTarget,
    ThrowValue(Expr),
    IfTest,
    LoopTest,
}

enum Closed {
    Finished(Expr),
    WantsMore(Open),
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    /// Each with whether a `;` there would end an initialiser, and the place of its first token.
    open: Vec<(Open, bool, usize)>,
    refusal: Refusal<'a>,
}

impl Parser<'_> {
    fn push(&mut self, open: Open, at: usize) {
        let in_initialiser = match open {
            Open::Initialiser(..) => true,
            Open::Bracket(..) | Open::Then(_) | Open::Try => false,
            _ => self.open.last().is_some_and(|&(_, outer, _)| outer),
        };
        self.open.push((open, in_initialiser, at));
    }

    fn admit(&self, expr: Expr, at: usize) -> Result<Expr, ParseError> {
        (self.refusal)(expr.form_ref()).map_or(Ok(expr), |why| Err(ParseError::new(at, why)))
    }

    /// Reads what follows `expr`, until another operand is due or the program ends.
    fn continue_from(&mut self, mut expr: Expr) -> Result<Option<Expr>, ParseError> {
        loop {
            self.scanner.skip_blank()?;
            let mut at = self.scanner.offset;
            let closed = if self.scanner.eat("(") {
                self.call(expr, at)?
            } else if let Some(op) = Op::ALL.into_iter().find(|op| self.scanner.eat(op.symbol())) {
                Closed::WantsMore(Open::Prim(op, self.left_operand(op, expr)?))
            } else if self.takes_sequence() && self.scanner.eat(";") {
                Closed::WantsMore(Open::Seq(expr))
            } else {
                match self.open.pop() {
                    Some((open, _, opened_at)) => {
                        at = opened_at;
                        self.close(open, expr)?
                    }
                    None if self.scanner.rest().is_empty() => return Ok(Some(expr)),
                    None => return Err(self.unexpected("the end of the program")),
                }
            };
            match closed {
                Closed::Finished(whole) => expr = self.admit(whole, at)?,
                Closed::WantsMore(open) => {
                    self.push(open, at);
                    return Ok(None);
                }
            }
        }
    }

    fn call(&mut self, callee: Expr, bracket: usize) -> Result<Closed, ParseError> {
        self.scanner.skip_blank()?;
        Ok(if self.scanner.eat(")") {
            Closed::Finished(Form::App(callee, Vec::new()).into())
        } else {
            Closed::WantsMore(Open::Bracket(Bracket::Arguments(callee, Vec::new()), bracket))
        })
    }

    /// Finishes the operators before `next` that bind at least as tightly.
    fn left_operand(&mut self, next: Op, mut right: Expr) -> Result<Expr, ParseError> {
        while let Some((Open::Prim(op, left), _, at)) = self.open.last() {
            if Binds::like(*op) < Binds::like(next) {
                break;
            }
            right = self.admit(Form::Prim(*op, left.clone(), right).into(), *at)?;
            self.open.pop();
        }
        Ok(right)
    }

    fn takes_sequence(&self) -> bool {
        matches!(
            self.open.last(),
            None | Some((
                Open::Bracket(..) | Open::Seq(_) | Open::Scope(..) | Open::Vcc(_),
                false,
                _
            ))
        )
    }

    fn close(&mut self, open: Open, last: Expr) -> Result<Closed, ParseError> {
        let finished = match open {
            Open::Prim(op, a) => Form::Prim(op, a, last),
            Open::Fun(parameters) => Form::Fun(parameters, last),
            Open::Rec(f, parameters) => Form::Rec(f, parameters, last),
            Open::Vcc(x) => Form::Vcc(x, last),
            Open::Assign(x) => Form::Assign(x, last),
            Open::Gen => Form::Gen(last),
            Open::Seq(a) => Form::Seq(a, last),
            Open::Scope(declare, x, value) => declare(x, value, last),
            Open::Else(c, a) => Form::If(c, a, last),
            Open::LoopBody(c) => Form::While(c, last),
            Open::Catch(a, x) => Form::Try(a, x, last),
            Open::Initialiser(declare, x) => {
                self.separator(";")?;
                return Ok(Closed::WantsMore(Open::Scope(declare, x, last)));
            }
            Open::Then(c) => {
                self.separator("else")?;
                return Ok(Closed::WantsMore(Open::Else(c, last)));
            }
            Open::Try => {
                self.separator("catch")?;
                self.scanner.require("(")?;
                let x = words::name(&mut self.scanner)?;
                self.scanner.require(")")?;
                return Ok(Closed::WantsMore(Open::Catch(last, x)));
            }
            Open::Bracket(bracket, at) => return self.close_bracket(bracket, at, last),
        };
        Ok(Closed::Finished(finished.into()))
    }

    fn close_bracket(
        &mut self,
        open: Bracket,
        at: usize,
        last: Expr,
    ) -> Result<Closed, ParseError> {
        use Closed::{Finished, WantsMore};
        let closer = if matches!(open, Bracket::Curly) { "}" } else { ")" };
        if self.scanner.rest().is_empty() {
            return Err(ParseError::new(
                at,
                format!("this bracket is never closed with `{closer}`"),
            ));
        }
        let closed = match open {
            Bracket::Arguments(f, mut arguments) => {
                arguments.push(last);
                if self.scanner.eat(",") {
                    return Ok(WantsMore(Open::Bracket(Bracket::Arguments(f, arguments), at)));
                }
                Finished(Form::App(f, arguments).into())
            }
            Bracket::ThrowTarget => {
                self.separator(",")?;
                return Ok(WantsMore(Open::Bracket(Bracket::ThrowValue(last), at)));
            }
            Bracket::Round | Bracket::Curly => Finished(last),
            Bracket::Keyword(form) => Finished(form(last).into()),
            Bracket::ThrowValue(k) => Finished(Form::Throw(k, last).into()),
            Bracket::IfTest => WantsMore(Open::Then(last)),
            Bracket::LoopTest => WantsMore(Open::LoopBody(last)),
        };
        self.separator(closer).map(|()| closed)
    }

    /// Moves past a keyword or symbol that must follow the expression just read.
    fn separator(&mut self, token: &str) -> Result<(), ParseError> {
        if words::peek_word(&self.scanner).is_none_or(|w| w == token) && self.scanner.eat(token) {
            return Ok(());
        }
        Err(self.unexpected(&format!("`{token}`")))
    }

    fn unexpected(&self, closer: &str) -> ParseError {
        self.scanner.expected(&format!("an operator or {closer}"))
    }
}
