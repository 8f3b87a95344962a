//! The frame of a stepper. `assets/stepper.js` draws each step in it.

use maud::{Markup, html};

use super::document::data;
use super::step_table::{self, Runs, StepTable};
use super::{derivation, listing};
use crate::report::Trace;

pub fn shows_program(trace: &Trace) -> bool {
    let is_listed = trace.expected.listing.is_some() && trace.program.is_some();
    is_listed || step_table::program(trace).is_some()
}

pub fn show(trace: &Trace, runs: Runs) -> Markup {
    if !trace.derivation.is_empty() {
        return derivation::show(trace);
    }
    if trace.expected.listing.is_some() {
        let subterm = runs.fault.and_then(|fault| fault.explanation.subterm.as_deref());
        return listing::side_by_side(trace, subterm);
    }
    let Some(table) = StepTable::of(trace, runs) else { return html! {} };
    let tracks = if trace.yours.is_some() { &["Reference", "Yours"][..] } else { &["Reference"] };
    html! {
        div.stepper role="group" aria-label="Steps" tabindex="-1" {
            (controls(&table))
            p.status aria-live="polite" {}
            pre.program hidden[table.program.is_none()] {}
            div.tracks {
                @for title in tracks {
                    section.track aria-label=(title) { h4.label { (title) } div.state {} div.opened {} }
                }
            }
            noscript { p { "Stepping needs JavaScript." } }
            p.footnote {
                @if let Some(left_out) = table.left_out() { span.left-out { (left_out) } " " }
                span.keys { "Step with " kbd { "←" } " and " kbd { "→" } "." }
                @if !table.names.is_empty() { " Choose an underlined name to open it." }
            }
            (data(&table))
        }
    }
}

fn controls(table: &StepTable) -> Markup {
    let button = |action: &str, label: &str, path: &str| {
        html! {
            button type="button" data-go=(action) aria-label=(label) title=(label) {
                svg viewBox="0 0 16 16" aria-hidden="true" { path d=(path) {} }
            }
        }
    };
    html! {
        div.controls {
            div.buttons {
                (button("first", "First step", "M4 3v10M12 3 7 8l5 5"))
                (button("back", "Previous step", "M10.5 3l-5 5 5 5"))
                (button("on", "Next step", "M5.5 3l5 5-5 5"))
                (button("last", "Last step", "M12 3v10M4 3l5 5-5 5"))
            }
            input type="range" min="0" max=(table.rows.len() - 1) autocomplete="off" aria-label="Step";
            @if table.first_difference.is_some() {
                button type="button" data-go="difference" { "First difference" }
            }
        }
    }
}
