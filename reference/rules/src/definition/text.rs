//! Programs and results, from and to text.

use super::{Definition, ResultPiece};
use crate::fault::Fault;
use crate::parse::{Mode, Refusal, parse};
use crate::print::{Alphabet, Detail, Printer};
use crate::syntax::SortId;
use crate::term::Term;

/// With more optional brackets than this, a program keeps them all if it needs any.
const MOST_TRIED: usize = 100;

impl Definition {
    pub fn parse_program(&self, text: &str) -> Result<Term, Fault> {
        parse(&self.syntax, &self.grammar, text, &[self.program_sort()], Mode::Program)
            .map_err(Refusal::fault)
    }

    /// Reads any term as it is printed whole, with addresses such as `@0`.
    pub fn parse_term(&self, text: &str, sort: SortId) -> Result<Term, Fault> {
        parse(&self.syntax, &self.grammar, text, &[sort], Mode::Term).map_err(Refusal::fault)
    }

    pub fn printer(&self, alphabet: Alphabet, detail: Detail) -> Printer<'_> {
        Printer::new(&self.syntax, alphabet, detail)
    }

    /// Text that parses to `program`, with just the brackets needed, if the notation has any.
    pub fn print_program(&self, program: &Term, alphabet: Alphabet) -> Option<String> {
        let print = |optional: &dyn Fn(usize) -> bool| {
            self.printer(alphabet, Detail::Whole).with_brackets(
                program,
                self.program_sort(),
                optional,
            )
        };
        let reads_back =
            |text: &str| self.parse_program(text).is_ok_and(|parsed| parsed == *program);
        let (plain, places) = print(&|_| false);
        if reads_back(&plain) {
            return Some(plain);
        }
        // Levels do not settle everything, such as whose `else` this is.
        let mut best = Some(print(&|_| true).0).filter(|text| reads_back(text))?;
        let mut kept = vec![true; places];
        for place in (0..places).filter(|_| places <= MOST_TRIED) {
            kept[place] = false;
            match print(&|place| kept[place]).0 {
                text if reads_back(&text) => best = text,
                _ => kept[place] = true,
            }
        }
        Some(best)
    }

    /// The result's text, from the values of [`Run::shown`](super::Run::shown).
    pub fn print_result(&self, values: &[Term]) -> String {
        let mut printer = self.printer(Alphabet::Unicode, Detail::Result);
        let mut values = values.iter();
        let pieces = self.run.result.iter().filter_map(|piece| match piece {
            ResultPiece::Text(text) => Some(text.clone()),
            ResultPiece::Variable(variable) => {
                Some(printer.term(values.next()?, self.run.variables[variable.0].sort))
            }
        });
        pieces.collect()
    }
}
