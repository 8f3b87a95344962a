//! One cause of failure.

use maud::{Markup, Render, html};

use super::step_table::Runs;
use super::stepper;
use crate::common::prose::{abridge, count};
use crate::render::human::finding::next_command;
use crate::render::human::{View, diff};
use crate::report::{Contrast, Example, ExerciseReport, Explanation, Finding, Trace, Verdict};

const TEXT_CHARS: usize = 1200;
const OUTPUT_CHARS: usize = 2000;

pub fn in_full(finding: &Finding, report: &ExerciseReport, view: &View) -> Markup {
    let (example, trace) = (finding.example.as_ref(), finding.trace.as_ref());
    let rules = Vec::from_iter(report.rules.iter().map(|row| row.rule.clone()));
    let runs = Runs { exercise: &report.name, rules: &rules, fault: Some(finding) };
    let more = html! {
        @if let Some(example) = example { (of_example(example, finding)) }
        @if let Some(command) = next_command(finding, report, view) { (code("next", &command)) }
    };
    html! {
        (title(finding))
        p.muted.subject { (subject(finding)) }
        (advice(finding))
        @if let Some(example) = example.filter(|_| !trace.is_some_and(stepper::shows_program)) {
            pre.program { (example.program) }
        }
        @if let Some(trace) = trace { (stepper::show(trace, runs)) }
        (facts(finding, trace, &report.file, more))
    }
}

pub fn title(finding: &Finding) -> Markup {
    html! {
        h3 {
            @match (finding.verdict, finding.rule.as_ref()) {
                (Verdict::Todo, rule) => {
                    span.tag.todo { "○ To do" } " " (rule.map_or("Something", |rule| &rule.name)) " is not written yet"
                }
                _ => { span.tag.wrong { "✗ Fail" } " " span.headline { (finding.headline()) } }
            }
        }
    }
}

fn subject(finding: &Finding) -> String {
    let Some(example) = &finding.example else { return "A rule tried alone".to_owned() };
    match finding.cases {
        ..=1 => example.id.clone(),
        cases => format!("{}, and {}", example.id, count(cases - 1, "more case")),
    }
}

pub fn advice(finding: &Finding) -> Markup {
    html! {
        @if let Some(misconception) = &finding.explanation.misconception {
            p.callout { strong { "Hint " } (prose(&misconception.hint)) }
        }
    }
}

/// The rows that say what is wrong, whichever case shows it, and then `more`.
pub fn facts(finding: &Finding, trace: Option<&Trace>, file: &str, more: Markup) -> Markup {
    let Explanation { before, zoom, notes, .. } = &finding.explanation;
    // A stepper shows the same states.
    let is_drawn = before.is_some() && trace.is_some_and(|trace| trace.yours.is_some());
    html! {
        dl.facts {
            @if !is_drawn { (states(finding)) }
            @else if let Some(zoom) = zoom { (row("inside", prose(&zoom.path.join(" › ")))) }
            @if let Some(line) = finding.line { (code("at", &format!("{file}:{line}"))) }
            @if let Some(rule) = &finding.rule { (code("rule", &rule.text)) }
            @for note in notes { (row("note", prose(&abridge(note, TEXT_CHARS)))) }
            (more)
        }
        @if is_drawn {
            details.aside {
                summary { "The wrong step as text" }
                dl.facts { (states(finding)) }
            }
        }
    }
}

fn states(finding: &Finding) -> Markup {
    let Explanation { subterm, before, contrast, zoom, definitions, .. } = &finding.explanation;
    html! {
        @if let Some(subterm) = subterm { (code("subterm", subterm)) }
        @if let Some(before) = before { (code("before", before)) }
        @if let Some(contrast) = contrast {
            @if finding.verdict == Verdict::Todo { (code("expected", &contrast.expected)) }
            @else { (contrasted(contrast)) }
        }
        @if let Some(zoom) = zoom {
            (row("inside", prose(&zoom.path.join(" › "))))
            (contrasted(&zoom.contrast))
        }
        @if !definitions.is_empty() {
            dt { "where" }
            dd.names {
                @for one in definitions { code { (one.name) " = " (abridge(&one.text, 400)) } " " }
            }
        }
    }
}

fn of_example(example: &Example, finding: &Finding) -> Markup {
    html! {
        @if let Some(hint) = &example.hint { (row("tip", prose(hint))) }
        @if !example.output.is_empty() { (row("printed", printed(&example.output))) }
        @if let Some(smallest) = finding.smallest.as_ref().filter(|one| one.program != example.program) {
            (code("smallest", &smallest.program))
        }
    }
}

pub fn printed(output: &str) -> Markup {
    html! { pre.printed { (abridge(output.trim_end(), OUTPUT_CHARS)) } }
}

fn contrasted(contrast: &Contrast) -> Markup {
    let spans = diff::spans(contrast);
    let are_alike = diff::are_alike(contrast, &spans[1]);
    html! {
        @for (label, spans) in ["expected", "yours"].into_iter().zip(&spans) {
            dt { (label) }
            dd class=(label) {
                code {
                    @for span in spans.iter().filter(|span| !span.text.is_empty()) {
                        @if span.differs && are_alike { mark { (span.text) } } @else { (span.text) }
                    }
                }
            }
        }
    }
}

fn row(label: &str, content: impl Render) -> Markup {
    html! { dt { (label) } dd { (content) } }
}

fn code(label: &str, text: &str) -> Markup {
    row(label, html! { code { (abridge(text, TEXT_CHARS)) } })
}

/// Sentences, in which backticks stand around code.
pub fn prose(text: &str) -> Markup {
    if text.matches('`').count() % 2 == 1 {
        return text.render();
    }
    html! {
        @for (index, part) in text.split('`').enumerate() {
            @if index % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}
