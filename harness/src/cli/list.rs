//! `reductio list`

use anyhow::Result;

use super::Status;
use super::check::Selection;
use crate::common::console::print;
use crate::course::Course;
use crate::judge::Depth;
use crate::render::human::page::{DIM, GREEN, RED, YELLOW, paint};
use crate::report::{ExerciseReport, RuleStatus};

/// List the exercises, and how far you are with each
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Status> {
    let course = Course::here(&Default::default())?;
    let text: String = if course.workspace.is_none() {
        course
            .catalogue
            .all()
            .iter()
            .map(|exercise| format!("{:<16}{}\n", exercise.name, exercise.topic))
            .collect()
    } else {
        let report = Selection::default().check(&course, Depth::Findings)?;
        let header = paint(
            DIM,
            &format!("{:<16}{:<15}{:>9}  {:>8}  topic", "exercise", "state", "points", "rules ok"),
        );
        let rows: String = report
            .exercises
            .iter()
            .zip(course.exercises(&[])?)
            .map(|(report, it)| row(report, &it.topic))
            .collect();
        format!("{header}\n{rows}total: {}/{} points\n", report.score(), report.max_score())
    };
    print(&text)?;
    Ok(Status::Passed)
}

fn row(report: &ExerciseReport, topic: &str) -> String {
    let (style, state) = match &report.problem {
        Some(problem) => (RED, problem.verdict.to_string()),
        None if report.passes() => (GREEN, "done".to_owned()),
        None if report.is_untouched() => (DIM, "not started".to_owned()),
        None => (YELLOW, "in progress".to_owned()),
    };
    let right = report.rules.iter().filter(|rule| rule.status == RuleStatus::Ok).count();
    format!(
        "{:<16}{}{:>9}  {:>8}  {}\n",
        report.name,
        paint(style, &format!("{state:<15}")),
        format!("{}/{}", report.score(), report.max_score()),
        format!("{right}/{}", report.rules.len()),
        topic,
    )
}
