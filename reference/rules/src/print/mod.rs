//! Terms, to text in the file's notation.

mod layout;
mod names;
mod output;

use crate::syntax::{Notation, Piece, SortId, Syntax};
use crate::term::Term;
pub use kit::notation::{Alphabet, NamedPart, Numbering};
use layout::{Layout, Place};
use names::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Whole,
    /// Whole, but a constructor with `prints` is that text.
    Result,
    /// Of bounded length: deep parts are `…`, and large maps and lists inside others have names.
    Abridged,
}

/// Prints several things with one set of names, so that equal parts look equal.
pub struct Printer<'a> {
    syntax: &'a Syntax,
    alphabet: Alphabet,
    detail: Detail,
    names: Names,
}

impl<'a> Printer<'a> {
    pub fn new(syntax: &'a Syntax, alphabet: Alphabet, detail: Detail) -> Self {
        Printer { syntax, alphabet, detail, names: Names::default() }
    }

    /// The numbers in its names, which another printer can be given to go on from.
    pub fn numbering(&mut self) -> &mut Numbering {
        &mut self.names.numbering
    }

    pub fn term(&mut self, term: &Term, sort: SortId) -> String {
        self.with_brackets(term, sort, &|_| false).0
    }

    /// A state or a judgement: its notation with `parts` for its fields. With too few, as for a
    /// judgement that has only its inputs, the text ends before the first that is missing.
    pub fn fill(&mut self, notation: &Notation, parts: &[Term]) -> String {
        let missing =
            |piece: &Piece| matches!(piece, Piece::Part { part, .. } if part.field >= parts.len());
        let mut pieces = &notation.pieces[..];
        if let Some(end) = pieces.iter().position(missing) {
            pieces = without_openers(&pieces[..end]);
        }
        let mut layout = Layout::new(self, &|_| false);
        for piece in pieces {
            layout.output.space(piece.is_spaced());
            match piece {
                Piece::Literal { text, .. } => layout.output.literal(text),
                Piece::Part { part, .. } => layout.write(&parts[part.field], Place::top(part.sort)),
            }
        }
        layout.output.text
    }

    /// Defines up to `most` of the names used since the last call, the first used first. The
    /// others are defined if they are used again.
    pub fn definitions(&mut self, most: usize) -> Vec<NamedPart> {
        let mut definitions = Vec::new();
        while definitions.len() < most
            && let Some((name, term, sort)) = self.names.next_undefined()
        {
            definitions.push(NamedPart { name, text: self.term(&term, sort) });
        }
        self.names.forget_undefined();
        definitions
    }

    /// Also counts the places where brackets are optional. `optional` says which of them get some.
    pub(crate) fn with_brackets(
        &mut self,
        term: &Term,
        sort: SortId,
        optional: &dyn Fn(usize) -> bool,
    ) -> (String, usize) {
        let mut layout = Layout::new(self, optional);
        layout.write(term, Place::top(sort));
        (layout.output.text, layout.optional_places)
    }
}

/// `pieces` without the opening brackets at their end.
pub(crate) fn without_openers(mut pieces: &[Piece]) -> &[Piece] {
    while let [rest @ .., Piece::Literal { text, .. }] = pieces
        && ["(", "[", "{", "⟨", "<", "⟦"].contains(&text.as_str())
    {
        pieces = rest;
    }
    pieces
}
