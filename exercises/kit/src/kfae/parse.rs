//! KFAE's parser. It keeps its own stack, so nesting costs no call stack.

use std::str::FromStr;

use super::{Expr, Form};
use crate::Name;
use crate::scan::{ParseError, Scanner};

const KEYWORDS: &[&str] = &["val", "vcc"];

impl FromStr for Expr {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Expr, ParseError> {
        parse(text, Vcc::Allowed)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vcc {
    Allowed,
    Refused,
}

pub(crate) fn parse(text: &str, vcc: Vcc) -> Result<Expr, ParseError> {
    let mut parser = Parser { scanner: Scanner::new(text), open: Vec::new(), vcc };
    loop {
        let operand = parser.operand()?;
        if let Some(program) = parser.continue_from(operand)? {
            return Ok(program);
        }
    }
}

/// A construct that waits for the expression being read.
enum Open {
    Add(Expr),
    Mul(Expr),
    Fun(Name),
    Vcc(Name),
    Initialiser(Name),
    ValBody(Name, Expr),
    Argument { callee: Expr, bracket: usize },
    Round { bracket: usize },
    Curly { bracket: usize },
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    open: Vec<Open>,
    vcc: Vcc,
}

impl Parser<'_> {
    /// Reads brackets and binders up to a number or a name.
    fn operand(&mut self) -> Result<Expr, ParseError> {
        let scanner = &mut self.scanner;
        loop {
            scanner.skip_blank()?;
            let bracket = scanner.offset;
            if let Some(n) = scanner.integer()? {
                return Ok(Form::Num(n).into());
            }
            let binder = |keyword: &str, end: &str, scanner: &mut Scanner| {
                scanner.eat(keyword);
                let x = scanner.name(KEYWORDS)?;
                scanner.require(end).map(|()| x)
            };
            self.open.push(match scanner.peek_word() {
                Some("val") => Open::Initialiser(binder("val", "=", scanner)?),
                Some("vcc") if self.vcc == Vcc::Refused => {
                    return Err(scanner.error("FAE has no `vcc`"));
                }
                Some("vcc") => Open::Vcc(binder("vcc", ";", scanner)?),
                Some(_) => {
                    let x = scanner.name(KEYWORDS)?;
                    scanner.skip_blank()?;
                    if !scanner.eat("=>") {
                        return Ok(Form::Id(x).into());
                    }
                    Open::Fun(x)
                }
                None if scanner.rest().starts_with('λ') => Open::Fun(binder("λ", ".", scanner)?),
                None if scanner.eat("(") => Open::Round { bracket },
                None if scanner.eat("{") => Open::Curly { bracket },
                None => return Err(scanner.expected("an expression")),
            });
        }
    }

    /// Reads what follows `expr`, until another operand is due or the program ends.
    fn continue_from(&mut self, mut expr: Expr) -> Result<Option<Expr>, ParseError> {
        loop {
            self.scanner.skip_blank()?;
            let bracket = self.scanner.offset;
            let next = if self.scanner.eat("(") {
                Open::Argument { callee: expr, bracket }
            } else if self.scanner.eat("*") {
                Open::Mul(self.close_product(expr))
            } else if self.scanner.eat("+") {
                let product = self.close_product(expr);
                Open::Add(self.close_sum(product))
            } else {
                match self.open.pop() {
                    None if self.scanner.rest().is_empty() => return Ok(Some(expr)),
                    None => return Err(self.unexpected("the end of the program")),
                    Some(Open::Initialiser(x)) if self.scanner.eat(";") => Open::ValBody(x, expr),
                    Some(open) => {
                        expr = self.close(open, expr)?;
                        continue;
                    }
                }
            };
            self.open.push(next);
            return Ok(None);
        }
    }

    fn close_product(&mut self, b: Expr) -> Expr {
        match self.open.pop() {
            Some(Open::Mul(a)) => return Form::Mul(a, b).into(),
            other => self.open.extend(other),
        }
        b
    }

    fn close_sum(&mut self, b: Expr) -> Expr {
        match self.open.pop() {
            Some(Open::Add(a)) => return Form::Add(a, b).into(),
            other => self.open.extend(other),
        }
        b
    }

    fn close(&mut self, open: Open, last: Expr) -> Result<Expr, ParseError> {
        Ok(match open {
            Open::Add(a) => Form::Add(a, last).into(),
            Open::Mul(a) => Form::Mul(a, last).into(),
            Open::Fun(x) => Form::Fun(x, last).into(),
            Open::Vcc(x) => Form::Vcc(x, last).into(),
            Open::ValBody(x, value) => Form::App(Form::Fun(x, last).into(), value).into(),
            Open::Initialiser(_) => return Err(self.unexpected("`;`")),
            Open::Argument { callee, bracket } => {
                self.close_bracket(")", bracket)?;
                Form::App(callee, last).into()
            }
            Open::Round { bracket } => self.close_bracket(")", bracket).map(|()| last)?,
            Open::Curly { bracket } => self.close_bracket("}", bracket).map(|()| last)?,
        })
    }

    fn close_bracket(&mut self, closer: &str, opened_at: usize) -> Result<(), ParseError> {
        if self.scanner.eat(closer) {
            Ok(())
        } else if self.scanner.rest().is_empty() {
            Err(ParseError::new(opened_at, format!("this bracket is never closed with `{closer}`")))
        } else {
            Err(self.unexpected(&format!("`{closer}`")))
        }
    }

    fn unexpected(&self, closer: &str) -> ParseError {
        if self.scanner.rest().starts_with('-') {
            return self.scanner.error("there is no subtraction here; write `a + -1 * b`");
        }
        self.scanner.expected(&format!("`+`, `*`, `(` or {closer}"))
    }
}
