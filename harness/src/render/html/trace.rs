//! The page of `trace`.

use anyhow::Result;
use kit::worker::Ending;
use maud::{Markup, html};

use super::document::{Document, STEPPER};
use super::finding;
use super::stepper::{self, Runs};
use crate::exam::Question;
use crate::kinds::{Alphabet, Expected, Film, Trial, describe};
use crate::prose::{abridge, count};

/// A run of more steps is shown by its two ends.
const SHOWN_WHOLE: u64 = 1000;
const AT_EACH_END: u64 = 300;
const PROGRAM_CHARS: usize = 1200;

/// One program's run.
pub struct Trace<'a> {
    pub runs: Runs<'a>,
    pub question: &'a Question,
    /// One for each of the stretches that are shown.
    pub films: &'a [Film],
    /// The student's file, if its run is beside the reference's.
    pub file: Option<&'a str>,
}

/// The reference's whole run, or its two ends.
pub fn films(trial: &dyn Trial, alphabet: Alphabet) -> Result<Vec<Film>> {
    let steps = trial.expected().steps;
    let is_long = steps > SHOWN_WHOLE;
    let film = |steps| trial.film(steps, alphabet, &Default::default(), None);
    let start = film(0..if is_long { AT_EACH_END } else { steps } + 1)?;
    if !is_long || start.expected.listing.is_some() {
        return Ok(vec![start]);
    }
    Ok(vec![start, film(steps - AT_EACH_END..steps + 1)?])
}

impl Trace<'_> {
    pub fn render(&self) -> String {
        let title = format!("A run of {}", self.runs.exercise.name);
        let has_program = self.films.iter().any(stepper::shows_program);
        let body = html! {
            header.top {
                div { p.brand { "reductio" } h1 { (title) } }
                p.outcome { (self.outcome()) }
            }
            article.card.finding {
                (self.verdict())
                @if !has_program { pre.program { (abridge(self.question.program.trim(), PROGRAM_CHARS)) } }
                (self.steppers())
                @if let Some((fault, file)) = self.runs.fault.zip(self.file) {
                    (finding::facts(fault, self.films.first(), file, html! {}))
                }
            }
        };
        Document { title: &title, assets: &STEPPER, body }.render()
    }

    fn outcome(&self) -> Markup {
        let Expected { ending, steps, .. } = self.question.expected();
        html! {
            @if matches!(ending, Ending::Value(_)) { "value " }
            code { (describe(ending)) }
            // A translation's steps are its source's, which the page does not show.
            @if self.films.iter().all(|film| film.expected.listing.is_none()) {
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
        match self.films {
            [start, end] => html! {
                h2 { "The start" }
                (stepper::show(start, self.runs))
                p.gap { "The middle of the run is left out. Names are given anew below." }
                h2 { "The end" }
                (stepper::show(end, self.runs))
            },
            films => html! { @for film in films { (stepper::show(film, self.runs)) } },
        }
    }
}
