//! The page of `trace`.

use kit::worker::Ending;
use maud::{Markup, html};

use super::document::{STEPPER, document};
use super::finding;
use super::step_table::Runs;
use super::stepper;
use crate::common::prose::{abridge, count};
use crate::exercise::{Expected, describe};
use crate::judge::Program;
use crate::report::Trace;

const PROGRAM_CHARS: usize = 1200;

/// One program's run.
pub struct TracePage<'a> {
    pub runs: Runs<'a>,
    pub program: &'a Program,
    /// One for each of the stretches that are shown.
    pub traces: &'a [Trace],
    /// The student's file, if its run is beside the reference's.
    pub file: Option<&'a str>,
}

impl TracePage<'_> {
    pub fn render(&self) -> String {
        let title = format!("A run of {}", self.runs.exercise);
        let has_program = self.traces.iter().any(stepper::shows_program);
        let body = html! {
            header.top {
                div { p.brand { "reductio" } h1 { (title) } }
                p.outcome { (self.outcome()) }
            }
            article.card.finding {
                (self.verdict())
                @if !has_program { pre.program { (abridge(self.program.text.trim(), PROGRAM_CHARS)) } }
                (self.steppers())
                @if let Some((fault, file)) = self.runs.fault.zip(self.file) {
                    (finding::facts(fault, self.traces.first(), file, html! {}))
                }
            }
        };
        document(&title, &STEPPER, body)
    }

    fn outcome(&self) -> Markup {
        let Expected { ending, steps, .. } = self.program.expected();
        html! {
            @if matches!(ending, Ending::Value(_)) { "value " }
            code { (describe(ending)) }
            // A translation's steps are its source's, which the page does not show.
            @if self.traces.iter().all(|trace| trace.expected.listing.is_none()) {
                " after " (count(*steps as usize, "step"))
            }
        }
    }

    fn verdict(&self) -> Markup {
        html! {
            @if let Some(fault) = self.runs.fault {
                (finding::title(fault))
                (finding::advice(fault))
            } @else if self.file.is_some() {
                h3 { span.tag.ok { "✓ Pass" } " Your run is right" }
            }
        }
    }

    fn steppers(&self) -> Markup {
        match self.traces {
            [start, end] => html! {
                h2 { "The start" }
                (stepper::show(start, self.runs))
                p.gap { "The middle of the run is left out. Names are given anew below." }
                h2 { "The end" }
                (stepper::show(end, self.runs))
            },
            traces => html! { @for trace in traces { (stepper::show(trace, self.runs)) } },
        }
    }
}
