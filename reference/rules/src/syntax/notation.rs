//! A notation: literals and parts, with the levels that restrict the parts.
//!
//! A term has a level at each edge. At an edge where its notation ends in a literal or in a part
//! of another sort, that level is [`CLOSED`]. Otherwise it is the lower of the notation's level and
//! that of the part there. So `1 + x => x` has level 0 at its right edge, like the function.

use super::SortId;

pub(crate) const CLOSED: u16 = u16::MAX;

#[derive(Clone, Debug, Default)]
pub struct Notation {
    /// As the file has it.
    pub text: String,
    pub pieces: Vec<Piece>,
    pub level: u16,
    /// Whether it starts with a part of its own sort.
    pub open_left: bool,
    /// Whether it ends with one, or with a part that can, as a value `λx. t` does in a term.
    pub open_right: bool,
}

/// `spaced` tells whether a space comes before the piece.
#[derive(Clone, Debug)]
pub enum Piece {
    Literal { text: String, spaced: bool },
    Part { part: Part, spaced: bool },
}

#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// The number of the field that stands here.
    pub field: usize,
    pub sort: SortId,
    /// The lowest level that it may have at its left edge.
    pub left: u16,
    /// The same for its right edge.
    pub right: u16,
}

impl Piece {
    pub(crate) fn literal(text: &str) -> Piece {
        Piece::Literal { text: text.to_owned(), spaced: true }
    }

    pub(crate) fn part(field: usize, sort: SortId) -> Piece {
        Piece::Part { part: Part { field, sort, left: 0, right: 0 }, spaced: true }
    }

    pub fn is_spaced(&self) -> bool {
        matches!(self, Piece::Literal { spaced: true, .. } | Piece::Part { spaced: true, .. })
    }
}

impl Notation {
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Part { part, .. } => Some(part),
            Piece::Literal { .. } => None,
        })
    }

    pub fn literals(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Literal { text, .. } => Some(text.as_str()),
            Piece::Part { .. } => None,
        })
    }

    pub(crate) fn parts_mut(&mut self) -> impl Iterator<Item = &mut Part> {
        self.pieces.iter_mut().filter_map(|piece| match piece {
            Piece::Part { part, .. } => Some(part),
            Piece::Literal { .. } => None,
        })
    }

    /// Makes it a notation of `sort` at `level`, which groups to the left or else to the right.
    pub(crate) fn set_level(&mut self, sort: SortId, level: u16, groups_left: bool) {
        self.level = level;
        if let [Piece::Part { part, .. }, _, ..] = &mut self.pieces[..]
            && part.sort == sort
        {
            part.right = level + u16::from(!groups_left);
            self.open_left = true;
        }
        if let [.., _, Piece::Part { part, .. }] = &mut self.pieces[..]
            && part.sort == sort
        {
            part.left = level + u16::from(groups_left);
            self.open_right = true;
        }
    }
}
