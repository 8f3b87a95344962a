//! A constructor's notation, for the table from which a kit prints terms.

use rules::{Notation, Part, Piece};

pub enum Spelling<'a> {
    /// All that stands between two parts, with its spaces.
    Text(String),
    Part(&'a Part),
}

pub fn spelling(notation: &Notation) -> Vec<Spelling<'_>> {
    let (mut spelling, mut text) = (Vec::new(), String::new());
    let take = |text: &mut String| (!text.is_empty()).then(|| Spelling::Text(std::mem::take(text)));
    for (at, piece) in notation.pieces.iter().enumerate() {
        text.extend((at > 0 && piece.is_spaced()).then_some(' '));
        match piece {
            Piece::Literal { text: more, .. } => text += more,
            Piece::Part { part, .. } => {
                spelling.extend(take(&mut text).into_iter().chain([Spelling::Part(part)]));
            }
        }
    }
    spelling.extend(take(&mut text));
    spelling
}
