//! A translation: the source beside each output.

use std::ops::Range;

use maud::{Markup, html};

use crate::common::prose::{abridge, sole_place};
use crate::report::{Trace, TracedRun};

const LISTING_CHARS: usize = 12_000;

/// `subterm` is the part of the source that is translated wrongly.
pub fn side_by_side(trace: &Trace, subterm: Option<&str>) -> Markup {
    html! {
        div.listings {
            @if let Some(source) = &trace.program {
                figure.source {
                    figcaption.label { "Source" }
                    pre tabindex="0" { (lit(&abridge(source, LISTING_CHARS), subterm)) }
                }
            }
            div.outputs {
                @if let Some(yours) = &trace.yours {
                    figure { figcaption.label { "Your output" } (output(yours, Some(&trace.expected))) }
                }
                figure.expected { figcaption.label { "The reference's output" } (output(&trace.expected, trace.yours.as_ref())) }
            }
        }
    }
}

/// A subterm is known only by its text, so it is lit only where that leaves no doubt.
fn lit(source: &str, subterm: Option<&str>) -> Markup {
    html! {
        @match subterm.and_then(|subterm| sole_place(source, subterm)) {
            Some(Range { start, end }) => {
                (source[..start]) mark.lit { (source[start..end]) } (source[end..])
            }
            None => (source),
        }
    }
}

/// A run's snapshots are what its output prints.
fn output(run: &TracedRun, other: Option<&TracedRun>) -> Markup {
    let differs = |index: usize| {
        let digest = |run: &TracedRun| run.snapshots.get(index).map(|print| print.digest);
        other.filter(|it| it.listing.is_some()).is_some_and(|other| digest(other) != digest(run))
    };
    html! {
        @if let Some(listing) = &run.listing {
            pre tabindex="0" { (abridge(&listing.program, LISTING_CHARS)) }
        }
        dl.facts {
            @if let Some(first) = run.snapshots.first() {
                dt { "prints" }
                dd.names {
                    @if first.step > 1 { span.muted { (first.step - 1) " earlier, then" } " " }
                    @for (index, print) in run.snapshots.iter().enumerate() {
                        code { @if differs(index) { mark { (print.text) } } @else { (print.text) } }
                        " "
                    }
                }
            }
            @if let Some(ending) = &run.ending { dt { "ends in" } dd { code { (ending) } } }
        }
        @if let Some(listing) = run.listing.as_ref().filter(|it| !it.actions.is_empty()) {
            details.aside {
                summary { "How it runs" }
                pre tabindex="0" { (abridge(&listing.actions.join("\n"), LISTING_CHARS)) }
            }
        }
    }
}
