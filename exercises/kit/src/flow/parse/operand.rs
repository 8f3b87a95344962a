//! The ways in which an expression can start.

use super::Closed::{self, Finished, WantsMore};
use super::{Bracket, Declaration, Open, Parser};
use crate::Name;
use crate::flow::{Expr, Form, words};
use crate::scan::ParseError;

impl Parser<'_> {
    /// Reads brackets, keywords and binders up to an expression without parts.
    pub(super) fn operand(&mut self) -> Result<Expr, ParseError> {
        loop {
            self.scanner.skip_blank()?;
            let at = self.scanner.offset;
            match self.start(at)? {
                Finished(leaf) => return self.admit(leaf, at),
                WantsMore(open) => self.push(open, at),
            }
        }
    }

    fn start(&mut self, at: usize) -> Result<Closed, ParseError> {
        if let Some(n) = self.scanner.integer()? {
            return Ok(Finished(Form::Num(n).into()));
        }
        Ok(WantsMore(match words::peek_word(&self.scanner) {
            Some(word) if words::is_keyword(word) => return self.keyword(word),
            Some(_) => return self.named(),
            None if self.scanner.eat("λ") => Open::Fun(vec![self.name_before(".")?]),
            None if self.scanner.eat("{") => Open::Bracket(Bracket::Curly, at),
            None if self.at_parameters() => Open::Fun(self.parameters()?),
            None if self.scanner.eat("(") => Open::Bracket(Bracket::Round, at),
            None => return Err(self.scanner.expected("an expression")),
        }))
    }

    fn named(&mut self) -> Result<Closed, ParseError> {
        let x = words::name(&mut self.scanner)?;
        self.scanner.skip_blank()?;
        Ok(if self.scanner.eat("=>") {
            WantsMore(Open::Fun(vec![x]))
        } else if !self.scanner.rest().starts_with("==") && self.scanner.eat("=") {
            WantsMore(Open::Assign(x))
        } else {
            Finished(Form::Id(x).into())
        })
    }

    fn keyword(&mut self, word: &str) -> Result<Closed, ParseError> {
        if matches!(word, "else" | "catch") {
            return Err(self.scanner.expected("an expression"));
        }
        self.scanner.eat(word);
        Ok(WantsMore(match word {
            "true" | "false" => return Ok(Finished(Form::Bool(word == "true").into())),
            "break" => return Ok(Finished(Form::Break.into())),
            "continue" => return Ok(Finished(Form::Continue.into())),
            "val" => self.declaration(Form::Val)?,
            "var" => self.declaration(Form::Var)?,
            "vcc" => Open::Vcc(self.name_before(";")?),
            "rec" => Open::Rec(words::name(&mut self.scanner)?, self.parameters()?),
            "gen" => Open::Gen,
            "try" => Open::Try,
            "if" => self.bracket(Bracket::IfTest)?,
            "while" => self.bracket(Bracket::LoopTest)?,
            "throw" => self.bracket(Bracket::ThrowTarget)?,
            "callcc" => self.bracket(Bracket::Keyword(Form::Callcc))?,
            "raise" => self.bracket(Bracket::Keyword(Form::Raise))?,
            "print" => self.bracket(Bracket::Keyword(Form::Print))?,
            "return" => self.bracket(Bracket::Keyword(Form::Return))?,
            "yield" => self.bracket(Bracket::Keyword(Form::Yield))?,
            _ => unreachable!("every keyword has an arm"),
        }))
    }

    fn declaration(&mut self, declare: Declaration) -> Result<Open, ParseError> {
        Ok(Open::Initialiser(declare, self.name_before("=")?))
    }

    fn bracket(&mut self, bracket: Bracket) -> Result<Open, ParseError> {
        self.scanner.require("(")?;
        Ok(Open::Bracket(bracket, self.scanner.offset - 1))
    }

    fn name_before(&mut self, symbol: &str) -> Result<Name, ParseError> {
        let x = words::name(&mut self.scanner)?;
        self.scanner.require(symbol).map(|()| x)
    }

    /// Whether `()`, `(x,` or `(x) =>` comes next.
    fn at_parameters(&mut self) -> bool {
        let start = self.scanner.offset;
        let found = self.eat_spaced("(")
            && match words::peek_word(&self.scanner) {
                None => self.eat_spaced(")"),
                Some(x) => {
                    self.eat_spaced(x)
                        && (self.eat_spaced(",") || self.eat_spaced(")") && self.eat_spaced("=>"))
                }
            };
        self.scanner.offset = start;
        found
    }

    /// Moves past `symbol` and the blanks after it, if it comes next.
    fn eat_spaced(&mut self, symbol: &str) -> bool {
        self.scanner.eat(symbol) && self.scanner.skip_blank().is_ok()
    }

    /// Reads `(x, …) =>`.
    fn parameters(&mut self) -> Result<Vec<Name>, ParseError> {
        let mut names = Vec::new();
        self.scanner.require("(")?;
        self.scanner.skip_blank()?;
        while !self.scanner.eat(")") {
            if !names.is_empty() && !self.scanner.eat(",") {
                return Err(self.scanner.expected("`,` or `)`"));
            }
            names.push(words::name(&mut self.scanner)?);
            self.scanner.skip_blank()?;
        }
        self.scanner.require("=>").map(|()| names)
    }
}
