//! Printing expressions, whole, abridged or on several lines, without recursion.

mod pieces;

use std::fmt;

use pieces::Piece;

use super::{Expr, words};
use crate::Name;
use crate::notation::Binds;

/// `expr` on one line of about `most` characters at most. Parts far from the root
/// are left out, so the cost does not depend on its size.
pub fn abridged(expr: &Expr, most: usize) -> String {
    let down_to = |depth| Printer { depth, ..Printer::limited(most) }.print(expr);
    if let Ok(whole) = down_to(u32::MAX) {
        return whole;
    }
    let fitting = (2..=MAX_ABRIDGED_DEPTH).map_while(|depth| down_to(depth).ok()).last();
    fitting.unwrap_or_else(|| down_to(1).unwrap_or_else(cut_short))
}

/// `expr` on indented lines, `width` wide where that is possible. The text parses
/// back, unless it was cut short after `most` characters.
pub fn laid_out(expr: &Expr, width: usize, most: usize) -> String {
    Printer { width: Some(width), ..Printer::limited(most) }.print(expr).unwrap_or_else(cut_short)
}

/// The whole source text, which parses back to the same expression. `{:#}` lays it
/// out on several lines.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let printer =
            Printer { width: f.alternate().then_some(80), ..Printer::limited(usize::MAX) };
        f.pad(&printer.print(self).unwrap_or_else(cut_short))
    }
}

/// The source text, abridged if the expression is large.
impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&abridged(self, 160))
    }
}

const MAX_ABRIDGED_DEPTH: u32 = 24;
const INDENT: usize = 2;

fn cut_short(start: String) -> String {
    start + "…"
}

struct Printer {
    out: String,
    chars_left: usize,
    /// Parts at this depth are left out.
    depth: u32,
    width: Option<usize>,
    column: usize,
}

/// What a piece inherits from the construct that it belongs to.
#[derive(Clone, Copy)]
struct Place {
    depth: u32,
    indent: usize,
    one_line: bool,
}

impl Printer {
    fn limited(chars_left: usize) -> Printer {
        Printer { out: String::new(), chars_left, depth: u32::MAX, width: None, column: 0 }
    }

    /// The text, or as an error the start of a text that is too long.
    fn print(mut self, root: &Expr) -> Result<String, String> {
        let top = Place { depth: 0, indent: 0, one_line: self.width.is_none() };
        let mut todo = vec![(Piece::Part(root, Binds::Anyhow), top)];
        let mut pieces = Vec::new();
        while let Some((piece, place)) = todo.pop() {
            if self.chars_left == 0 {
                return Err(self.out);
            }
            let first = todo.len();
            self.write_piece(piece, place, &mut pieces, &mut todo);
            todo[first..].reverse();
        }
        if self.chars_left == 0 { Err(self.out) } else { Ok(self.out) }
    }

    /// Writes `piece`, or adds what it consists of to `todo` in reading order.
    fn write_piece<'a>(
        &mut self,
        piece: Piece<'a>,
        place: Place,
        pieces: &mut Vec<Piece<'a>>,
        todo: &mut Vec<(Piece<'a>, Place)>,
    ) {
        let indented = |place: Place| Place { indent: place.indent + INDENT, ..place };
        match piece {
            Piece::Text(text) => self.write(text),
            Piece::Name(name) => self.write_name(name),
            Piece::Number(n) if n.digits() > self.chars_left => self.write(&n.abridged()),
            Piece::Number(n) => self.write(&n.to_string()),
            Piece::Gap if place.one_line => self.write(" "),
            Piece::Gap => self.new_line(place.indent),
            Piece::Body(body) if Binds::of(body) == Binds::Anyhow => {
                todo.extend(
                    [Piece::Text(" "), Piece::Part(body, Binds::LikeFun)].map(|p| (p, place)),
                );
            }
            Piece::Body(body) => {
                let pieces = [Piece::Gap, Piece::Part(body, Binds::LikeFun)];
                todo.extend(pieces.map(|piece| (piece, indented(place))));
            }
            Piece::Part(expr, _) | Piece::Continuation(expr)
                if place.depth >= self.depth && expr.size() > 1 =>
            {
                self.write("…");
            }
            Piece::Part(expr, wanted) if Binds::of(expr) < wanted => {
                let place = Place { one_line: place.one_line || self.fits(expr), ..place };
                let inside = Piece::Part(expr, Binds::Anyhow);
                if Binds::of(expr) == Binds::Anyhow {
                    self.write("{");
                    todo.extend([Piece::Gap, inside].map(|piece| (piece, indented(place))));
                    todo.extend([Piece::Gap, Piece::Text("}")].map(|piece| (piece, place)));
                } else {
                    self.write("(");
                    todo.extend([inside, Piece::Text(")")].map(|piece| (piece, place)));
                }
            }
            Piece::Part(expr, _) | Piece::Continuation(expr) => {
                match piece {
                    Piece::Continuation(_) => pieces::expand_continuation(expr, pieces),
                    _ => pieces::expand(expr, pieces),
                }
                let one_line = place.one_line || self.fits(expr);
                let place = Place { depth: place.depth + 1, one_line, ..place };
                // Every piece writes something, so the rest would never be reached.
                pieces.truncate(self.chars_left.saturating_add(1));
                todo.extend(pieces.drain(..).map(|piece| (piece, place)));
            }
        }
    }

    fn fits(&self, expr: &Expr) -> bool {
        let room = self.width.unwrap_or(0).saturating_sub(self.column);
        expr.size() < room as u64 && Printer::limited(room).print(expr).is_ok()
    }

    fn new_line(&mut self, indent: usize) {
        // Indentation wraps around, so that deep nesting stays on the page.
        let indent = indent % (self.width.unwrap_or(0) / 2).next_multiple_of(INDENT).max(INDENT);
        self.write("\n");
        self.column = 0;
        self.write(&" ".repeat(indent));
    }

    /// A name that the parser would not read is quoted, so that it cannot pass for syntax.
    fn write_name(&mut self, name: &Name) {
        if words::is_name(name.as_str()) {
            self.write(name.as_str());
        } else {
            let start: String = name.as_str().chars().take(self.chars_left).collect();
            self.write(&format!("`{}`", start.escape_debug()));
        }
    }

    fn write(&mut self, text: &str) {
        for c in text.chars().take(self.chars_left) {
            self.out.push(c);
            self.chars_left -= 1;
            self.column += 1;
        }
    }
}
