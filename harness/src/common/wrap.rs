//! Breaks coloured text between words, so that no line is wider than a terminal.

use std::ops::Range;
use std::rc::Rc;

use unicode_width::UnicodeWidthChar;

const RESET: &str = "\x1b[0m";
/// A column of a table is continued under itself only if it has this much room.
const LEAST_ROOM: usize = 18;

struct Cell {
    character: char,
    /// The escape sequences in force.
    style: Rc<str>,
}

/// One line's worth of cells, to be shown after `margin` spaces.
struct Piece {
    margin: usize,
    cells: Range<usize>,
}

/// How many columns a line takes.
pub fn width(line: &str) -> usize {
    width_of(&cells(line))
}

/// `text` in lines of at most `columns`. A broken line goes on at the column `hang`, or else under
/// the last column of its table that has room. Carets stay under what they point at.
pub fn wrap(text: &str, columns: usize, hang: Option<usize>) -> String {
    let mut wrapped = Vec::new();
    let mut lines = text.split('\n').peekable();
    while let Some(line) = lines.next() {
        let line_cells = cells(line);
        if width_of(&line_cells) <= columns {
            wrapped.push(if line.contains('\t') { show(0, &line_cells) } else { line.to_owned() });
            continue;
        }
        let hang = hang.or_else(|| last_column(&line_cells, columns));
        let hang = hang.filter(|hang| hang + LEAST_ROOM <= columns).unwrap_or(2);
        let below = lines.next_if(|next| is_carets(next)).map(cells).unwrap_or_default();
        let (carets, label) = below.split_at(below.iter().take_while(|it| it.is_mark()).count());
        let mut column = 0;
        for Piece { margin, cells } in pieces(&line_cells, columns, hang) {
            let is_last = cells.end == line_cells.len();
            let piece = &line_cells[cells];
            let end = if is_last { carets.len() } else { column + width_of(piece) };
            let under = carets.get(column..end.min(carets.len()).min(column + columns - margin));
            let under = under.filter(|it| it.iter().any(|it| "^~-".contains(it.character)));
            let shown = [Some(piece), under].into_iter().flatten().map(|it| show(margin, it));
            wrapped.extend(shown.filter(|line| !line.trim().is_empty()));
            column = end;
        }
        if !label.is_empty() {
            wrapped.push(wrap(&show(hang, label), columns, Some(hang)));
        }
    }
    wrapped.join("\n")
}

/// Only a word that is wider than the whole terminal is split, and then after punctuation if it can.
fn pieces(cells: &[Cell], columns: usize, hang: usize) -> Vec<Piece> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < cells.len() {
        let rest = &cells[start..];
        let word = rest.iter().take(columns).take_while(|it| !it.is_space()).map(Cell::width).sum();
        let margin = if start == 0 { 0 } else { hang.min(columns.saturating_sub(word)) };
        let mut used = margin;
        let fits = |cell: &&Cell| {
            used += cell.width();
            used <= columns
        };
        let mut length = rest.iter().take_while(fits).count().max(1);
        let is_gap = |two: &[Cell]| two.iter().all(Cell::is_space);
        let gap = rest[..length].windows(2).rposition(is_gap).filter(|gap| margin + gap > hang);
        if let Some(gap) = gap.filter(|_| length < rest.len()) {
            // A column that does not fit goes below the one before it, in one piece.
            length = gap + 1;
        } else if rest.get(length).is_some_and(|next| !next.is_space()) {
            let last = |is_fit: fn(&Cell) -> bool| rest[..length].iter().rposition(is_fit);
            let cut = last(Cell::is_space).or_else(|| last(|it| !it.character.is_alphanumeric()));
            length = cut.map_or(length, |at| at + 1);
        }
        length += rest[length..].iter().take_while(|it| it.is_space()).count();
        pieces.push(Piece { margin, cells: start..start + length });
        start += length;
    }
    pieces
}

/// Columns stand two or more spaces apart. Prose has only the one that it begins in.
fn last_column(cells: &[Cell], columns: usize) -> Option<usize> {
    let head = &cells[..cells.len().min(columns)];
    let begins =
        |three: &[Cell]| three[0].is_space() && three[1].is_space() && !three[2].is_space();
    let starts = head.windows(3).enumerate().filter(|(_, three)| begins(three));
    let mut starts = starts.map(|(at, _)| width_of(&head[..at + 2])).peekable();
    match starts.peek() {
        None => Some(0),
        Some(_) => starts.rfind(|start| start + LEAST_ROOM <= columns),
    }
}

fn is_carets(line: &str) -> bool {
    cells(line).iter().take_while(|it| it.is_mark()).any(|it| it.character == '^')
}

fn cells(line: &str) -> Vec<Cell> {
    let (mut cells, mut style, mut rest) = (Vec::new(), Rc::<str>::from(""), line);
    while let Some(character) = rest.chars().next() {
        let escape = rest.starts_with("\x1b[").then(|| rest.find('m')).flatten();
        let (taken, after) = rest.split_at(escape.map_or(character.len_utf8(), |end| end + 1));
        match taken {
            RESET => style = "".into(),
            _ if escape.is_some() => style = format!("{style}{taken}").into(),
            "\t" => {
                cells.extend([' '; 4].map(|character| Cell { character, style: style.clone() }))
            }
            _ => cells.push(Cell { character, style: style.clone() }),
        }
        rest = after;
    }
    cells
}

fn show(margin: usize, cells: &[Cell]) -> String {
    let end = cells.iter().rposition(|it| !it.is_space()).map_or(0, |last| last + 1);
    let mut line = " ".repeat(margin);
    for run in cells[..end].chunk_by(|a, b| a.style == b.style) {
        line += &run[0].style;
        line.extend(run.iter().map(|cell| cell.character));
        line += if run[0].style.is_empty() { "" } else { RESET };
    }
    line
}

fn width_of(cells: &[Cell]) -> usize {
    cells.iter().map(Cell::width).sum()
}

impl Cell {
    fn width(&self) -> usize {
        self.character.width().unwrap_or(0)
    }

    fn is_space(&self) -> bool {
        self.character == ' '
    }

    /// Whether a line that underlines the one above could hold it.
    fn is_mark(&self) -> bool {
        " |_-~^".contains(self.character)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::console::plain;

    #[test]
    fn no_width_loses_text_or_splits_a_word_that_fits() {
        let text = "  \x1b[1mrule\x1b[0m      ⟨ κ₀ ‖ 변수 이름 ⟩ is\t\x1b[31mnot App2Cont_again\x1b[0m  yet\n";
        let words = |text: &str| Vec::from_iter(plain(text).split_whitespace().map(str::to_owned));
        for columns in 2..70 {
            let wrapped = wrap(text, columns, None);
            assert!(wrapped.lines().all(|line| width(line) <= columns), "{columns}:\n{wrapped}");
            assert_eq!(words(&wrapped).concat(), words(text).concat());
            assert_eq!(words(&wrapped) == words(text), columns >= "App2Cont_again".len());
        }
    }

    #[test]
    fn a_column_goes_on_under_itself_or_moves_down_whole() {
        let row = "ann  wrong state, rule Add1  0 + 1";
        assert_eq!(wrap(row, 32, None), "ann  wrong state, rule Add1\n     0 + 1");
        assert_eq!(wrap(row, 24, None), "ann  wrong state, rule\n     Add1  0 + 1");
    }

    #[test]
    fn carets_follow_what_they_point_at() {
        let text =
            "7 |  let 값 = first(second) + third;\n  |                           ^^^^^ not found";
        let wrapped = "7 |  let 값 = first(second)\n     + third;\n       ^^^^^\n     not found";
        assert_eq!(wrap(text, 27, None), wrapped);
    }
}
