//! Pages for a browser. Each is one file that holds its own styles and scripts.

pub mod class;
pub mod trace;

mod derivation;
mod document;
mod exercise;
mod finding;
mod listing;
mod marks;
mod step_table;
mod stepper;

use maud::{Markup, PreEscaped, html};

use super::human::View;
use crate::common::points::Points;
use crate::report::{ExerciseReport, NotGraded, Report};
use document::{STEPPER, document};
pub use step_table::Runs;

/// The page of `check`.
pub fn render(report: &Report, view: &View) -> String {
    let show = |one: &ExerciseReport| match report.exercises.len() > 1 && one.is_untouched() {
        true => exercise::in_brief(one).into_string(),
        false => section(one, view),
    };
    let sections: Vec<_> = report.exercises.iter().map(show).collect();
    student_page("Your report", Some(report.score()), report.max_score(), &[], &sections)
}

pub fn not_graded(why: &NotGraded) -> String {
    let body = html! {
        header.top { div { p.brand { "reductio" } h1 { (NotGraded::TITLE) } } }
        p.callout { (NotGraded::MEANING) }
        pre { (why.cause) }
    };
    document(NotGraded::TITLE, &STEPPER, body)
}

/// One exercise's part of a student's page. It can be kept, and put in the page later.
pub fn section(report: &ExerciseReport, view: &View) -> String {
    exercise::section(report, view).into_string()
}

/// `sections` must come from [`section`]. A student with no score is excused.
pub fn student_page(
    title: &str,
    score: Option<Points>,
    max_score: Points,
    notes: &[String],
    sections: &[String],
) -> String {
    let body = html! {
        header.top {
            div { p.brand { "reductio" } h1 { bdi { (title) } } }
            @match score {
                Some(score) => p.score { strong { (score) } " / " (max_score) " points" (bar(score, max_score)) },
                None => p.score { strong { "Excused" } },
            }
        }
        @for note in notes { p.callout { strong { "Note " } (note) } }
        @for section in sections { (PreEscaped(section)) }
    };
    document(title, &STEPPER, body)
}

/// It repeats a number that stands beside it, so a screen reader skips it.
fn bar(part: Points, whole: Points) -> Markup {
    html! { progress value=(part) max=(whole) aria-hidden="true" {} }
}
