//! `reductio list`

use std::sync::Arc;

use anstyle::Style;
use anyhow::Result;
use itertools::Itertools;

use super::Status;
use super::check::Selection;
use crate::common::console::print;
use crate::common::prose::{count, printable};
use crate::common::wrap::width;
use crate::course::Course;
use crate::exercise::Exercise;
use crate::judge::Depth;
use crate::languages;
use crate::render::human::page::{DIM, GREEN, RED, YELLOW, paint};
use crate::report::{ExerciseReport, RuleStatus};

/// List the exercises, and how far you are with each
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Status> {
    let course = Course::here(&Default::default())?;
    print(&match course.workspace {
        None => catalogue(&course),
        Some(_) => progress(&course)?,
    })?;
    Ok(Status::Passed)
}

/// Scripts take each line's first word for an exercise, so the remark goes to the other stream.
fn catalogue(course: &Course) -> String {
    let row = |exercise: &Arc<Exercise>| {
        let offered = languages::ALL.iter().filter(|language| language.has(exercise));
        let only = match &offered.map(|language| language.title()).collect::<Vec<_>>()[..] {
            all if all.len() == languages::ALL.len() => String::new(),
            some => format!(" (only {})", some.join(", ")),
        };
        [bare(&exercise.name), bare(&format!("{}{only}", exercise.topic))]
    };
    anstream::eprintln!("Nothing was checked, since this folder is in no workspace.");
    aligned(&course.catalogue.all().iter().map(row).collect::<Vec<_>>(), &[])
}

fn progress(course: &Course) -> Result<String> {
    let report = Selection::default().check(course, Depth::Findings)?;
    let rows = report.exercises.iter().zip(course.exercises(&[])?);
    let rows = rows.map(|(report, exercise)| row(report, &exercise.topic));
    let table = table(["exercise", "state", "points", "rules ok", "topic"], &[2, 3], rows);
    let mut text = format!("{table}total: {}/{} points\n", report.score(), report.max_score());
    let unchecked =
        report.exercises.iter().map(|it| [format!("  {}", bare(&it.name)), unchecked(it)]);
    let unchecked: Vec<_> = unchecked.filter(|[_, what]| !what.is_empty()).collect();
    if !unchecked.is_empty() {
        text += &format!("\nnot checked:\n{}", aligned(&unchecked, &[]));
    }
    Ok(text)
}

fn row(report: &ExerciseReport, topic: &str) -> [String; 5] {
    let state = match &report.problem {
        Some(problem) => paint(RED, &problem.verdict.to_string()),
        None if report.passes() => paint(GREEN, "done"),
        None if report.is_untouched() => paint(DIM, "not started"),
        None => paint(YELLOW, "in progress"),
    };
    let right = report.rules.iter().filter(|rule| rule.status == RuleStatus::Ok).count();
    let points = format!("{}/{}", report.score(), report.max_score());
    [bare(&report.name), state, points, format!("{right}/{}", report.rules.len()), bare(topic)]
}

/// What a row's figures leave out.
fn unchecked(report: &ExerciseReport) -> String {
    let rules = report.rules.iter().filter(|row| row.status == RuleStatus::Unchecked);
    let rules: Vec<_> = rules.map(|row| printable(&row.rule.name)).collect();
    let rules = match &report.problem {
        Some(_) => Some("every case and rule, since the file did not run".to_owned()),
        None if rules.is_empty() => None,
        None => Some(format!(
            "{} that nothing reached ({})",
            count(rules.len(), "rule"),
            rules.join(" ")
        )),
    };
    let hidden = report.unchecked.hidden;
    (hidden > 0).then(|| count(hidden, "hidden case")).into_iter().chain(rules).join("; ")
}

fn bare(text: &str) -> String {
    paint(Style::new(), &text.split_whitespace().join(" "))
}

fn table<const N: usize>(
    titles: [&str; N],
    figures: &[usize],
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let titles = titles.map(|title| paint(DIM, title));
    aligned(&[titles].into_iter().chain(rows).collect::<Vec<_>>(), figures)
}

/// The columns whose places are in `figures` stand to the right.
fn aligned<const N: usize>(rows: &[[String; N]], figures: &[usize]) -> String {
    let cell = |(column, cell): (usize, &String)| {
        let widest = rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
        let gap = " ".repeat(widest - width(cell));
        if figures.contains(&column) { gap + cell } else { format!("{cell}{gap}") }
    };
    let line = |row: &[String; N]| row.iter().enumerate().map(cell).join("  ");
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}
