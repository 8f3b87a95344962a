//! The instructor's page. `assets/class.js` draws its map, a page of students at a time.

use std::collections::BTreeSet;

use maud::{Markup, html};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;

use super::document::{CLASS, data, document};
use super::exercise::sign;
use super::finding::prose;
use crate::common::points::Points;
use crate::common::prose::count;
use crate::report::RuleStatus;

/// The others of a group are behind a fold.
const NAMES_SHOWN: usize = 8;
const IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

#[derive(Serialize)]
pub struct Class<'a> {
    pub exercises: Vec<Exercise>,
    pub students: Vec<Student<'a>>,
    #[serde(skip)]
    pub max_score: Points,
    #[serde(skip)]
    pub mean_and_median: Option<(f64, f64)>,
    /// How many have each tenth of the points, and last how many have them all.
    #[serde(skip)]
    pub histogram: [usize; 11],
    #[serde(skip)]
    pub shard: Option<String>,
    #[serde(skip)]
    pub misconceptions: Vec<Group>,
    /// Those whose work was not all run, by status.
    #[serde(skip)]
    pub unrun: Vec<Group>,
    #[serde(skip)]
    pub adjusted: Adjusted,
}

/// Late work and exceptions: some sentences, and a table.
pub struct Adjusted {
    pub title: &'static str,
    pub remarks: Vec<String>,
    pub columns: [&'static str; 5],
    pub rows: Vec<[String; 5]>,
}

#[derive(Serialize)]
pub struct Exercise {
    pub name: String,
    pub rules: Vec<String>,
}

#[derive(Serialize)]
pub struct Student<'a> {
    pub name: &'a str,
    /// The [`link`] to the feedback. A student with no grade has none.
    pub page: Option<String>,
    pub score: Option<Points>,
    /// The student's bar of the histogram.
    pub band: Option<usize>,
    pub answers: Vec<ExerciseRow>,
}

#[derive(Serialize)]
pub struct ExerciseRow {
    status: String,
    /// The sign of each rule.
    signs: String,
}

#[derive(Default)]
pub struct Group {
    pub name: String,
    pub exercise: Option<String>,
    pub hints: BTreeSet<String>,
    /// Places in [`Class::students`].
    pub members: Vec<usize>,
}

impl ExerciseRow {
    pub fn new(status: String, rules: impl Iterator<Item = RuleStatus>) -> ExerciseRow {
        ExerciseRow { status, signs: rules.map(sign).collect() }
    }
}

impl Class<'_> {
    pub fn render(&self) -> String {
        let names: Vec<_> = self.exercises.iter().map(|exercise| &*exercise.name).collect();
        let title = format!("Grades for {}", names.join(", "));
        let body = html! {
            header.top { div { p.brand { "reductio" } h1 { (title) } } (self.figures()) }
            @if let Some(shard) = &self.shard {
                p.callout { strong { "Note " } "This is only shard " (shard) " of the class." }
            }
            (self.histogram())
            (self.map())
            (self.adjusted())
            (self.groups("Misconceptions", &self.misconceptions))
            (self.groups("Not run in full", &self.unrun))
        };
        document(&title, &CLASS, body)
    }

    fn figures(&self) -> Markup {
        html! {
            dl.figures {
                div { dt { "students" } dd { (self.students.len()) } }
                @if let Some((mean, median)) = self.mean_and_median {
                    div { dt { "mean" } dd { (format!("{mean:.1}")) } }
                    div { dt { "median" } dd { (format!("{median:.1}")) } }
                }
                div { dt { "maximum" } dd { (self.max_score) } }
            }
        }
    }

    fn histogram(&self) -> Markup {
        let tallest = self.histogram.into_iter().max().unwrap_or(0).max(1);
        html! {
            section.card {
                header { h2 { "Scores" } p.footnote { "In percent. Choose a bar to list its students." } }
                div.histogram {
                    @for (band, &students) in self.histogram.iter().enumerate() {
                        @let from = band * 10;
                        @let range = if band == 10 { "100%".to_owned() } else { format!("{from}–{}%", from + 9) };
                        @let height = (students * 100).div_ceil(tallest);
                        button type="button" value=(band) data-range=(range) disabled[students == 0]
                            aria-label={ (range) ": " (count(students, "student")) } {
                            svg aria-hidden="true" {
                                rect y={ (100 - height) "%" } width="100%" height={ (height) "%" } {}
                                text x="50%" y={ (100 - height) "%" } dy="-6" { (students) }
                            }
                            span { (from) @if band < 10 { span.wide { "–" (from + 9) } } }
                        }
                    }
                }
            }
        }
    }

    fn adjusted(&self) -> Markup {
        let Adjusted { title, remarks, columns, rows } = &self.adjusted;
        html! {
            @if !remarks.is_empty() || !rows.is_empty() {
                section.card.adjusted {
                    h2 { (title) }
                    @for remark in remarks { p { (remark) } }
                    @if !rows.is_empty() {
                        div role="region" aria-label=(title) tabindex="0" {
                            table {
                                thead { tr { @for column in columns { th scope="col" { (column) } } } }
                                tbody {
                                    @for [student, cells @ ..] in rows {
                                        tr { th scope="row" { bdi { (student) } } @for cell in cells { td { (cell) } } }
                                    }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    fn groups(&self, title: &str, groups: &[Group]) -> Markup {
        html! {
            @if !groups.is_empty() {
                section.card {
                    h2 { (title) }
                    ul.sharing { @for group in groups { li { (self.group(group)) } } }
                }
            }
        }
    }

    fn group(&self, Group { name, exercise, hints, members }: &Group) -> Markup {
        let (first, others) = members.split_at(members.len().min(NAMES_SHOWN));
        html! {
            p.share {
                strong { (members.len()) }
                progress value=(members.len()) max=(self.students.len()) aria-hidden="true" {}
            }
            div {
                h3 {
                    (name)
                    @if let Some(exercise) = exercise.as_ref().filter(|_| self.exercises.len() > 1) {
                        " " small { (exercise) }
                    }
                }
                @for hint in hints { p.muted { q { (prose(hint)) } } }
                (self.links(first))
                @if !others.is_empty() {
                    details { summary { (others.len()) " more" } (self.links(others)) }
                }
            }
        }
    }

    fn links(&self, places: &[usize]) -> Markup {
        html! {
            p.members {
                @for Student { name, page, .. } in places.iter().map(|&place| &self.students[place]) {
                    a href=[page] dir="auto" { (name) }
                }
            }
        }
    }

    fn map(&self) -> Markup {
        use RuleStatus::{Ok, Todo, Unchecked, Wrong};
        html! {
            section.card #map {
                header {
                    h2 { "Students by rules" }
                    p.legend {
                        @for status in [Ok, Wrong, Todo, Unchecked] {
                            span { span.sign.(status) data-status=(status) { (sign(status)) } " " (status) }
                        }
                    }
                }
                div.tools {
                    input type="search" placeholder="Find a student" aria-label="Find a student";
                    select #exercise aria-label="Exercise" hidden[self.exercises.len() == 1] {
                        @for exercise in &self.exercises { option { (exercise.name) } }
                    }
                    select #order aria-label="Order" {
                        option value="name" { "By name" }
                        option value="score" { "Lowest score first" }
                        option value="pattern" { "Like mistakes together" }
                    }
                    button #filter type="button" hidden {}
                    p.footnote { "Under a rule is how many have it wrong. Choose it to list them." }
                }
                div.scroller role="region" aria-label="Students by rules" tabindex="0" { table { thead {} tbody {} } }
                noscript { p { "The map needs JavaScript. The scores are in grades.csv." } }
                div.pager {
                    p.muted aria-live="polite" {}
                    button type="button" value="-1" { "Previous" }
                    button type="button" value="1" { "Next" }
                }
                (data(self))
            }
        }
    }
}

pub fn link(path: &str) -> String {
    utf8_percent_encode(path, IN_PATHS).to_string()
}
