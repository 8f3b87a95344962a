//! A judgement's derivation, as a tree whose branches fold. It needs no script.

use maud::{Markup, html};

use crate::common::prose::{abridge, printable};
use crate::report::{Goal, Trace};

const TEXT_CHARS: usize = 400;

pub fn show(trace: &Trace) -> Markup {
    html! {
        div.derivation role="group" aria-label="Derivation" {
            (branches(&trace.derivation))
            p.footnote {
                "Each judgement follows, by its rule, from those below it."
                @if trace.derivation.iter().any(|goal| goal.is_cut) { " The premises of some are left out (…)." }
            }
            @if !trace.definitions.is_empty() {
                details.aside {
                    summary { "What the names stand for" }
                    dl.facts {
                        @for named in &trace.definitions { dt { (text(&named.name)) } dd { (text(&named.text)) } }
                    }
                }
            }
        }
    }
}

/// `goals` are some siblings, each followed by all that lies below it.
fn branches(goals: &[Goal]) -> Markup {
    let level = goals.first().map_or(0, |goal| goal.depth);
    // Where the student is wrong somewhere, what is right starts folded.
    let has_fault = goals.iter().any(|goal| goal.yours.is_some());
    html! {
        ul {
            @for branch in goals.chunk_by(|_, next| next.depth > level) {
                @let (goal, below) = (&branch[0], &branch[1..]);
                li {
                    @if below.is_empty() { (row(goal)) } @else {
                        details open[goal.yours.is_some() || !has_fault] {
                            summary { (row(goal)) }
                            (branches(below))
                        }
                    }
                }
            }
        }
    }
}

fn row(goal: &Goal) -> Markup {
    html! {
        span.goal.differs[goal.yours.is_some()].blamed[goal.is_blamed] {
            span.judgement { (text(&goal.text)) @if goal.is_cut { " …" } }
            @if let Some(rule) = &goal.rule { span.by { (rule) } }
            @if let Some(yours) = &goal.yours {
                span.yours {
                    small { @if goal.is_blamed { "✗ yours, the lowest that is wrong" } @else { "≠ yours" } }
                    " " (text(yours))
                }
            }
        }
    }
}

fn text(text: &str) -> Markup {
    html! { code { (abridge(&printable(text), TEXT_CHARS)) } }
}
