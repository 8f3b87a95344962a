//! One exercise: its score, rule table, failures and cases.

use maud::{Markup, html};

use super::{bar, finding};
use crate::common::console::plain;
use crate::common::prose::abridge;
use crate::render::human::{self, View};
use crate::report::{
    CaseKind, CaseReport, ExerciseReport, Finding, Group, Problem, Rule, RuleReport, RuleStatus,
    Verdict,
};

const MESSAGE_CHARS: usize = 20_000;
/// Code that prints at all tends to print in every case.
const OUTPUTS_SHOWN: usize = 3;

pub fn section(report: &ExerciseReport, view: &View) -> Markup {
    html! {
        section.exercise id=(report.name) {
            (header(report))
            @match &report.problem {
                Some(problem) => (unrun(problem)),
                None => {
                    (rule_table(report))
                    (findings(report, view))
                    (groups(report))
                    (asides(report))
                }
            }
        }
    }
}

pub fn in_brief(report: &ExerciseReport) -> Markup {
    html! { section.exercise.brief id=(report.name) { (header(report)) } }
}

fn header(report: &ExerciseReport) -> Markup {
    html! {
        header {
            h2 { (report.name) " " small { bdi { (report.file) } } }
            p.muted { (human::points(report)) (human::tally(report)) }
        }
    }
}

/// A shape for each status, so that colour is never the only sign.
pub fn sign(status: RuleStatus) -> &'static str {
    match status {
        RuleStatus::Ok => "✓",
        RuleStatus::Wrong => "✗",
        RuleStatus::Todo => "○",
        RuleStatus::Unchecked => "–",
    }
}

fn unrun(problem: &Problem) -> Markup {
    let what = if problem.verdict == Verdict::Missing { "is missing" } else { "does not compile" };
    html! {
        article.card {
            h3 { span.tag.wrong { "✗ Fail" } " The file " (what) }
            pre.message tabindex="0" { (abridge(&plain(&problem.message), MESSAGE_CHARS)) }
        }
    }
}

/// What is wrong, and the first of the rules that are not written. The table lists the others.
fn shown_findings(report: &ExerciseReport) -> impl Iterator<Item = (usize, &Finding)> {
    let is_todo = |finding: &Finding| finding.verdict == Verdict::Todo;
    let first_todo = report.findings.iter().position(is_todo);
    report
        .findings
        .iter()
        .enumerate()
        .filter(move |(index, one)| !is_todo(one) || Some(*index) == first_todo)
}

/// The instructor's page links to `#kfae-Vcc`, the first finding of that rule.
fn anchor(report: &ExerciseReport, index: usize) -> String {
    let is_first =
        |&rule: &&Rule| report.findings[..index].iter().all(|it| it.rule.as_ref() != Some(rule));
    match report.findings[index].rule.as_ref().filter(is_first) {
        Some(rule) => format!("{}-{}", report.name, rule.name),
        None => format!("{}-{}", report.name, index + 1),
    }
}

fn link(report: &ExerciseReport, is_it: impl Fn(usize, &Finding) -> bool) -> Option<String> {
    let (index, _) = shown_findings(report).find(|(index, finding)| is_it(*index, finding))?;
    Some(format!("#{}", anchor(report, index)))
}

fn rule_table(report: &ExerciseReport) -> Markup {
    html! {
        ul.rules aria-label="Rules" {
            @for RuleReport { rule, status } in &report.rules {
                li class=(status) title=(rule.text) {
                    span.sign aria-hidden="true" { (sign(*status)) }
                    @match link(report, |_, finding| finding.rule.as_ref() == Some(rule)) {
                        Some(href) => a href=(href) { (rule.name) },
                        None => span { (rule.name) },
                    }
                    " " small { (status) }
                }
            }
        }
    }
}

fn findings(report: &ExerciseReport, view: &View) -> Markup {
    html! {
        @for (index, finding) in shown_findings(report) {
            article.card.finding id=(anchor(report, index)) { (finding::in_full(finding, report, view)) }
        }
    }
}

fn groups(report: &ExerciseReport) -> Markup {
    html! {
        h3.label { "Points by group" }
        div.groups {
            @for group in report.groups() { (group_of_cases(&group, report)) }
        }
    }
}

fn group_of_cases(group: &Group, report: &ExerciseReport) -> Markup {
    html! {
        details {
            summary {
                span.name { (group.name) }
                @if group.is_scored() {
                    (bar(group.score(), group.max_score()))
                    span.points { (group.score()) " / " (group.max_score()) }
                } @else {
                    span.points { "not scored" }
                }
            }
            table.cases { @for case in &group.cases { (case_row(case, report)) } }
        }
    }
}

fn case_row(case: &CaseReport, report: &ExerciseReport) -> Markup {
    let status = match case.verdict {
        Verdict::Pass => RuleStatus::Ok,
        Verdict::Todo => RuleStatus::Todo,
        _ => RuleStatus::Wrong,
    };
    html! {
        tr class=(status) {
            td.sign aria-hidden="true" { (sign(status)) }
            th scope="row" { (case.name) }
            td {
                @match link(report, |index, _| case.finding == Some(index)) {
                    Some(href) => a href=(href) { (case.verdict) },
                    None => (case.verdict),
                }
            }
            td.points { @if case.kind != CaseKind::Own { (case.score()) " / " (case.max_score) } }
        }
    }
}

fn asides(report: &ExerciseReport) -> Markup {
    let printing = report.cases.iter().filter(|case| case.passes() && !case.output.is_empty());
    // While rules are unwritten, the compiler's remarks on what is unused are noise.
    let is_finished = report.rules.iter().all(|rule| rule.status != RuleStatus::Todo);
    html! {
        @for note in &report.notes { p.callout { strong { "Note " } (note) } }
        @for case in printing.take(OUTPUTS_SHOWN) {
            details.aside { summary { "Printed in " (case.id) } (finding::printed(&case.output)) }
        }
        @if let Some(warnings) = report.warnings.as_ref().filter(|_| is_finished) {
            details.aside {
                summary { "The compiler's warnings" }
                pre.message tabindex="0" { (abridge(&plain(warnings), MESSAGE_CHARS)) }
            }
        }
    }
}
