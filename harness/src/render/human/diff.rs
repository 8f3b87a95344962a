//! Two texts, one above the other, with what differs marked.

use anstyle::Style;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::page::{GREEN, INDENT, Page, RED, paint};
use crate::common::prose::{abridge, printable};
use crate::common::wrap::width;
use crate::report::Contrast;

/// Where the width is not known, a longer line would wrap, and marks under it would mislead.
const MARKED_WIDTH: usize = 132 - INDENT;
const MAX_CHARS: usize = 1200;

/// A stretch of one of the two texts.
pub struct Span {
    pub text: String,
    pub differs: bool,
}

/// The expected text and the student's, cut where they begin or cease to agree.
pub fn spans(contrast: &Contrast) -> [Vec<Span>; 2] {
    let (expected, yours) =
        (abridge(&contrast.expected, MAX_CHARS), abridge(&contrast.yours, MAX_CHARS));
    let (expected, yours) = (tokens(&expected), tokens(&yours));
    let mut spans = [Vec::new(), Vec::new()];
    for change in capture_diff_slices(Algorithm::Myers, &expected, &yours) {
        let differs = change.tag() != DiffTag::Equal;
        spans[0].push(Span { text: expected[change.old_range()].concat(), differs });
        spans[1].push(Span { text: yours[change.new_range()].concat(), differs });
    }
    spans
}

/// Names and numbers stay whole, and so does `::`.
fn tokens(text: &str) -> Vec<&str> {
    let joins = |a: char, b: char| {
        [a, b].iter().all(|&c| c.is_alphanumeric() || c == '_') || (a, b) == (':', ':')
    };
    let pairs = text.char_indices().skip(1).zip(text.chars());
    let cuts = pairs.filter(|&((_, next), last)| !joins(last, next)).map(|((at, _), _)| at);
    let cuts: Vec<_> = [0].into_iter().chain(cuts).chain([text.len()]).collect();
    cuts.windows(2).map(|cut| &text[cut[0]..cut[1]]).collect()
}

/// Between texts that share next to nothing, marks would only be noise.
pub fn are_alike(contrast: &Contrast, yours: &[Span]) -> bool {
    let agreeing: usize =
        yours.iter().filter(|span| !span.differs).map(|span| span.text.len()).sum();
    agreeing * 3 > contrast.expected.len().max(contrast.yours.len()).min(MAX_CHARS)
}

pub fn contrast(page: &mut Page, contrast: &Contrast) {
    let [mut expected, mut yours] = spans(contrast);
    let are_alike = are_alike(contrast, &yours);
    if let Some(columns) = page.columns.filter(|_| page.is_brief) {
        let room = columns.saturating_sub(INDENT);
        [&mut expected, &mut yours].into_iter().for_each(|spans| skip_to_difference(spans, room));
    }
    let painted = |spans: &[Span], colour: Style| -> String {
        let style = |span: &Span| {
            if span.differs && are_alike { colour.bold().underline() } else { colour }
        };
        spans.iter().map(|span| paint(style(span), &span.text)).collect()
    };
    page.painted_row(RED, "- expected", &painted(&expected, RED));
    let fits = |marks: &String| page.columns.is_some() || marks.len() <= MARKED_WIDTH;
    let marks = marks(&yours).filter(|marks| are_alike && fits(marks));
    let marks = marks.map(|marks| format!("\n{}", paint(GREEN, marks.trim_end())));
    page.painted_row(GREEN, "+ yours", &(painted(&yours, GREEN) + &marks.unwrap_or_default()));
}

/// Drops so much of what agrees that the first difference comes within a line of `room`.
fn skip_to_difference(spans: &mut [Span], room: usize) {
    let [Span { text, differs: false }, _, ..] = spans else { return };
    if width(text) > room * 2 / 3 || text.contains('\n') {
        let is_short = |rest: &&str| width(rest) <= room / 3 && !rest.contains('\n');
        let rests = text.rmatch_indices([' ', '\n']).map(|(at, _)| &text[at + 1..]);
        *text = format!("… {}", rests.take_while(is_short).last().unwrap_or_default());
    }
}

/// Carets under what differs, which show where colour does not.
fn marks(spans: &[Span]) -> Option<String> {
    let (mut marks, mut owed) = (String::new(), false);
    for span in spans {
        // Where something is missing, what follows the gap is marked.
        owed |= span.differs && span.text.is_empty();
        for _ in 0..width(&printable(&span.text)) {
            marks.push(if std::mem::take(&mut owed) || span.differs { '^' } else { ' ' });
        }
    }
    marks.extend(owed.then_some('^'));
    let is_one_line = spans.iter().all(|span| !span.text.contains('\n'));
    (is_one_line && marks.contains('^')).then_some(marks)
}
