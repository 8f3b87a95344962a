//! What `watch` has in its window, and how keys change that. It knows no terminal.

use std::path::PathBuf;

use itertools::Itertools;

use super::fit::{Fitted, fit};
use super::items::items;
use super::page::{BOLD, DIM, Need, Page, RED, YELLOW, paint};
use super::{View, score_line, total_line};
use crate::common::console::Window;
use crate::common::prose::printable;
use crate::common::wrap::{width, wrap};
use crate::report::Report;

/// A lower window has no line to spare for the keys.
const ROWS_FOR_A_FOOTER: usize = 5;

pub struct Checked {
    pub report: Report,
    pub view: View,
    pub workspace: Option<PathBuf>,
}

#[derive(Clone, Copy)]
pub enum Move {
    Next,
    Previous,
    /// To the whole report, or back from it.
    All,
    Back,
    Lines(isize),
    Pages(isize),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    /// One item, cut down to the window.
    #[default]
    Fitted,
    /// One item, to scroll through.
    Whole,
    /// The report that `check` prints, to scroll through.
    All,
}

#[derive(Default)]
pub struct Screen {
    /// That of the last check, or why it could not be made.
    outcome: Option<Result<Checked, String>>,
    pub is_checking: bool,
    pub has_keys: bool,
    item: usize,
    mode: Mode,
    /// How many lines are scrolled away.
    top: usize,
    /// Whether the last frame left something out.
    has_more: bool,
}

impl Screen {
    pub fn show(&mut self, outcome: Result<Checked, String>) {
        *self = Screen { outcome: Some(outcome), has_keys: self.has_keys, ..Screen::default() };
    }

    pub fn make(&mut self, step: Move, window: Window) {
        let count = self.count();
        (self.item, self.mode, self.top) = match (step, self.mode) {
            (Move::Next, _) => ((self.item + 1) % count, Mode::Fitted, 0),
            (Move::Previous, _) => ((self.item + count - 1) % count, Mode::Fitted, 0),
            (Move::Back, _) | (Move::All, Mode::All) => (self.item, Mode::Fitted, 0),
            (Move::All, _) => (self.item, Mode::All, 0),
            (Move::Pages(pages), _) => {
                let lines = window.rows.saturating_sub(3).max(1) as isize;
                return self.make(Move::Lines(pages * lines), window);
            }
            (Move::Lines(1..), Mode::Fitted) if self.has_more => (self.item, Mode::Whole, 0),
            (Move::Lines(_), Mode::Fitted) => return,
            (Move::Lines(..=0), Mode::Whole) if self.top == 0 => (self.item, Mode::Fitted, 0),
            (Move::Lines(lines), mode) => (self.item, mode, self.top.saturating_add_signed(lines)),
        };
    }

    /// A line for each row of the window.
    pub fn frame(&mut self, window: Window) -> Vec<String> {
        let has_footer = window.rows >= ROWS_FOR_A_FOOTER;
        let body = Window { rows: window.rows - usize::from(has_footer), ..window };
        let mut lines = if self.mode == Mode::Fitted {
            let Fitted { lines, is_whole } = fit(body, |page| self.write_item(page));
            self.has_more = !is_whole;
            lines
        } else {
            self.scrolled(body)
        };
        lines.resize(body.rows, String::new());
        lines.extend(has_footer.then(|| self.footer(window.columns)));
        lines
    }

    /// The item in view, whole.
    pub fn item(&self, columns: usize) -> String {
        let mut page = Page::of_width(columns);
        self.write_item(&mut page);
        page.text
    }

    fn checked(&self) -> Option<&Checked> {
        self.outcome.as_ref()?.as_ref().ok()
    }

    fn count(&self) -> usize {
        self.checked().map_or(0, |checked| items(&checked.report).len()).max(1)
    }

    fn write_item(&self, page: &mut Page) {
        match &self.outcome {
            None => page.line("The first check is under way."),
            Some(Err(error)) => {
                let tag = paint(RED.bold(), "error:");
                page.at(Need::Essential).line(&format!("{tag} {}", printable(error)));
            }
            Some(Ok(Checked { report, view, workspace })) => {
                if let Some(item) = items(report).get(self.item) {
                    item.write(page, view, workspace.as_deref());
                }
                if report.exercises.len() > 1 {
                    page.gap();
                    page.at(Need::Extra).line(&total_line(report));
                }
            }
        }
    }

    /// The first line, which has the score, stays where it is.
    fn scrolled(&mut self, window: Window) -> Vec<String> {
        let text = match self.checked().filter(|_| self.mode == Mode::All) {
            None => self.item(window.columns),
            Some(Checked { report, view, .. }) => {
                let mut page = Page::of_width(window.columns);
                page.line(&match &report.exercises[..] {
                    [only] => score_line(only),
                    _ => total_line(report),
                });
                super::write(&mut page, report, view);
                page.text
            }
        };
        let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
        let hidden = lines.len().saturating_sub(window.rows.max(1));
        self.top = self.top.min(hidden);
        self.has_more = self.top < hidden;
        if self.top > 0 {
            lines.drain(1..=self.top);
        }
        lines
    }

    /// The longest wording that fits.
    fn footer(&self, columns: usize) -> String {
        let (count, is_all) = (self.count(), self.mode == Mode::All);
        let keys = [
            ("n", "next", count > 1),
            ("p", "previous", count > 1),
            ("↓", "more", self.has_more),
            ("↑", "back", self.mode == Mode::Whole || self.top > 0),
            ("a", if is_all { "one" } else { "all" }, self.checked().is_some()),
            ("q", "quit", true),
        ];
        let keys = match self.has_keys {
            true => &keys[..],
            false => &[("`reductio check`", "shows all", true), ("Ctrl-C", "stops", true)],
        };
        let keys = || keys.iter().filter(|(.., is_of_use)| *is_of_use);
        let explain =
            |(key, what, _): &(&str, &str, _)| format!("{} {}", paint(BOLD, key), paint(DIM, what));
        let all = keys().map(explain).join("  ");
        let forward = keys().filter(|(key, ..)| !["p", "↑"].contains(key)).map(explain).join("  ");
        let bare = keys().map(|(key, ..)| paint(BOLD, key)).join(" ");
        let place = match self.is_checking {
            true => paint(YELLOW.bold(), "checking…") + "  ",
            false if count > 1 && !is_all => format!("{} of {count}  ", self.item + 1),
            false => String::new(),
        };
        let waiting = paint(DIM, if self.is_checking { "" } else { "    waiting for a save" });
        let wordings = [all.clone() + &waiting, all, forward].map(|keys| place.clone() + &keys);
        wordings.into_iter().find(|line| width(line) <= columns).unwrap_or_else(|| {
            wrap(&(place + &bare), columns, None).lines().next().unwrap_or_default().to_owned()
        })
    }
}
