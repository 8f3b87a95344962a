//! Cuts a page down to a window, and keeps what is needed most.

use super::page::Need::{Essential, Extra, Important, Useful};
use super::page::{Need, Page};
use crate::common::console::Window;

/// Ends a row that was cut short.
const CUT: &str = " …";
const ALL: usize = usize::MAX;

/// While lines are left, the rows of each need grow to this many in turn.
const TURNS: [(Need, usize); 12] = [
    (Essential, 1),
    (Essential, 2),
    (Important, 1),
    (Important, 3),
    (Useful, 1),
    (Essential, 4),
    (Useful, 3),
    (Extra, 2),
    (Essential, ALL),
    (Important, ALL),
    (Useful, ALL),
    (Extra, ALL),
];

pub struct Fitted {
    pub lines: Vec<String>,
    pub is_whole: bool,
}

/// What `write` puts on a page, or as much of it as the window holds.
pub fn fit(window: Window, write: impl Fn(&mut Page)) -> Fitted {
    let mut page = Page::of_width(window.columns);
    write(&mut page);
    if page.text.lines().count() <= window.rows {
        return Fitted { lines: page.text.lines().map(str::to_owned).collect(), is_whole: true };
    }
    let mut page = Page::of_width(window.columns.saturating_sub(CUT.chars().count()));
    page.is_brief = true;
    write(&mut page);
    Fitted { lines: cut(&page, window.rows), is_whole: false }
}

fn cut(page: &Page, mut left: usize) -> Vec<String> {
    let starts = [0].into_iter().chain(page.rows.iter().map(|&(end, _)| end));
    let row = |(start, &(end, need)): (usize, &(usize, Need))| {
        (Vec::from_iter(page.text[start..end].lines()), need, 0)
    };
    let mut rows: Vec<_> = starts.zip(&page.rows).map(row).collect();
    for (turn, most) in TURNS {
        for (lines, _, shown) in rows.iter_mut().filter(|(_, need, _)| *need == turn) {
            let grown = lines.len().min(most).min(*shown + left).max(*shown);
            // Half of a command, or of a case to paste, is no use.
            if turn != Extra || grown == lines.len() {
                left -= grown - *shown;
                *shown = grown;
            }
        }
    }
    let mut kept = Vec::new();
    for (lines, _, shown) in rows {
        kept.extend(lines[..shown].iter().map(|line| line.to_string()));
        if let Some(last) = kept.last_mut().filter(|_| (1..lines.len()).contains(&shown)) {
            *last += CUT;
        }
    }
    kept
}
