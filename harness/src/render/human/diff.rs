//! Two texts, one above the other, with what differs marked.

use anstyle::Style;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::page::{DIM, GREEN, INDENT, Page, RED, paint};
use crate::common::prose::abridge;
use crate::report::Contrast;

/// A longer line would wrap, and marks under it would mislead.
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
    let [expected, yours] = spans(contrast);
    let are_alike = are_alike(contrast, &yours);
    let painted = |spans: &[Span], colour: Style| -> String {
        let style = |span: &Span| {
            if span.differs && are_alike { colour.bold().underline() } else { colour }
        };
        spans.iter().map(|span| paint(style(span), &span.text)).collect()
    };
    page.painted_row(RED, "- expected", &painted(&expected, RED));
    page.painted_row(GREEN, "+ yours", &painted(&yours, GREEN));
    if let Some(marks) = marks(&yours).filter(|_| are_alike) {
        page.painted_row(DIM, "", &paint(GREEN, &marks));
    }
}

/// Carets under what differs, which show where colour does not.
fn marks(spans: &[Span]) -> Option<String> {
    let (mut marks, mut owed) = (String::new(), false);
    for span in spans {
        // Where something is missing, what follows the gap is marked.
        owed |= span.differs && span.text.is_empty();
        for _ in span.text.chars() {
            marks.push(if std::mem::take(&mut owed) || span.differs { '^' } else { ' ' });
        }
    }
    let is_one_line =
        marks.len() <= MARKED_WIDTH && spans.iter().all(|span| !span.text.contains('\n'));
    marks.extend(owed.then_some('^'));
    (is_one_line && marks.contains('^')).then(|| marks.trim_end().to_owned())
}
